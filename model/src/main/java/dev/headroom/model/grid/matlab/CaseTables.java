package dev.headroom.model.grid.matlab;

import dev.headroom.model.InvalidInputException;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The tables that a case assigns. A statement that cannot change one of them is passed over. One that might is evaluated
 * or else refused, since reading on would give a different network from the one that MATLAB sees.
 */
public final class CaseTables {
    private static final int MOST_CHARACTERS = 32 << 20;
    private static final Set<String> HARMLESS = Set.of("endfunction", "clc");
    private static final Pattern FUNCTION =
            Pattern.compile("function\\b\\s*+\\[?+\\s*+(\\w*+)\\s*+(,?+).*", Pattern.DOTALL);
    private static final Pattern TARGET =
            Pattern.compile("(\\w++)\\s*+(?:\\.\\s*+(\\w++))?+\\s*+([.({].*)?", Pattern.DOTALL);
    private static final Pattern EVAL = Pattern.compile("eval(c|in)?\\b.*", Pattern.DOTALL);
    private static final Pattern NAMES = Pattern.compile("\\[([\\w\\s,~]{0,4000}+)]");
    private static final Pattern IDX_CALL = Pattern.compile("(idx_\\w++)(\\(\\))?");

    private final CaseScope scope = new CaseScope();
    private final Conditionals conditionals = new Conditionals(scope);
    private final LeftOutFields leftOut = new LeftOutFields();
    private boolean inFunction;

    private CaseTables() {}

    public static CaseTables read(String text) {
        if (text.length() > MOST_CHARACTERS) {
            throw new InvalidInputException("case", "has " + text.length() + " characters; give at most 32 MB");
        }
        CaseTables found = new CaseTables();
        StatementScanner scanner = new StatementScanner(text);
        for (Statement next = scanner.next(); next != null; next = scanner.next()) {
            if (found.conditionals.runs(next)) {
                if (next.text().equals("return")) {
                    return found;
                }
                found.take(next);
            }
        }
        found.conditionals.requireClosed();
        return found;
    }

    public List<TableRow> required(String name) {
        List<TableRow> rows = optional(name);
        if (!scope.tables.containsKey(name) || (rows.isEmpty() && !name.equals("branch"))) {
            throw new InvalidInputException(
                    "case", "has no mpc." + name + "; give a MATPOWER case with baseMVA, bus, gen and branch");
        }
        return rows;
    }

    public List<TableRow> optional(String name) {
        return scope.tables.getOrDefault(name, List.of());
    }

    /** One for each field that is left out and could matter. */
    public List<String> warnings() {
        return leftOut.warnings();
    }

    private void take(Statement statement) {
        String text = statement.text();
        Matcher function = FUNCTION.matcher(text);
        int equals = text.indexOf('=');
        if (function.matches() && !inFunction && scope.tables.isEmpty()) {
            inFunction = true;
            // A case of version 1 returns each table as a variable of its own.
            boolean versionOne = !function.group(2).isEmpty() || CaseScope.TABLES.contains(function.group(1));
            scope.struct = versionOne ? "" : equals < 0 ? scope.struct : function.group(1);
        } else if (equals > 0 && !function.matches() && !EVAL.matcher(text).matches()) {
            assign(statement, text.substring(0, equals).strip(), equals + 1);
        } else if (text.equals("define_constants")) {
            scope.defineConstants();
        } else if (!HARMLESS.contains(text)) {
            throw statement.notRun("this is not part of a MATPOWER case's data");
        }
    }

    private void assign(Statement statement, String left, int valueStart) {
        Matcher target = TARGET.matcher(left);
        String value = statement.text().substring(valueStart).strip();
        if (!target.matches()) {
            nameColumns(statement, left, value);
            return;
        }
        String variable = target.group(1);
        boolean versionOne = scope.struct.isEmpty();
        String field = versionOne ? variable : target.group(2);
        String part = target.group(3);
        if (versionOne ? !CaseScope.TABLES.contains(variable) : !variable.equals(scope.struct)) {
            scope.assign(statement, variable, left.equals(variable) ? valueIfKnown(value) : null);
        } else if (field == null || (versionOne && target.group(2) != null)) {
            if (!scope.tables.isEmpty() || !Set.of("struct", "struct()", "[]").contains(value)) {
                throw statement.notRun("this computes the case");
            }
        } else if (!CaseScope.TABLES.contains(field)) {
            leftOut.note(field, value);
        } else if (part == null) {
            scope.tables.put(field, new TableLiteral("mpc." + field, statement, scope).rows(valueStart));
        } else {
            try {
                ExpressionReader.selection(part, scope.table(field), scope).write(ExpressionReader.value(value, scope));
            } catch (NotUnderstood e) {
                throw statement.notRun("this changes mpc." + field + ", and " + e.getMessage());
            }
        }
    }

    private @Nullable Cells valueIfKnown(String expression) {
        try {
            return ExpressionReader.value(expression, scope);
        } catch (NotUnderstood e) {
            return null;
        }
    }

    /** Takes {@code [A, B] = idx_bus}, which gives its constants by position whatever they are called. */
    private void nameColumns(Statement statement, String left, String value) {
        Matcher names = NAMES.matcher(left);
        Matcher call = IDX_CALL.matcher(value);
        if (!names.matches() || !call.matches()) {
            throw statement.notRun("this may change the tables");
        }
        List<ColumnNames.Constant> constants = ColumnNames.BY_FUNCTION.getOrDefault(call.group(1), List.of());
        String[] given = names.group(1).strip().split("[\\s,]++", -1);
        for (int i = 0; i < given.length; i++) {
            scope.assign(
                    statement,
                    given[i],
                    i < constants.size() ? Cells.of(constants.get(i).value()) : null);
        }
    }
}
