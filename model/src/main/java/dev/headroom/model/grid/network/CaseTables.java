package dev.headroom.model.grid.network;

import dev.headroom.model.InvalidInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The tables that a case assigns. A statement that cannot change one of them is passed over; one that might is refused,
 * since reading on would give a different network from the one that MATLAB sees.
 */
final class CaseTables {
    private static final int MOST_CHARACTERS = 32 << 20;
    private static final Set<String> TABLES = Set.of("baseMVA", "bus", "gen", "branch", "gencost", "dcline");
    private static final Set<String> HARMLESS = Set.of("define_constants", "end", "endfunction", "clc");
    private static final Pattern FUNCTION =
            Pattern.compile("function\\b\\s*+\\[?+\\s*+(\\w*+)\\s*+(,?+).*", Pattern.DOTALL);
    private static final Pattern TARGET =
            Pattern.compile("(\\w++)\\s*+(?:\\.\\s*+(\\w++))?+\\s*+([.({].*)?", Pattern.DOTALL);
    private static final Pattern CONTROL =
            Pattern.compile("(if|for|parfor|while|switch|try|eval\\w*+)\\b.*", Pattern.DOTALL);
    private static final String SAVE_IT = "Headroom runs no MATLAB, so load the case in MATPOWER and write it out"
            + " with savecase, or put plain numbers in the tables";

    private final Map<String, List<TableRow>> tables = new HashMap<>();
    private String struct = "mpc";
    private boolean inFunction;

    private CaseTables() {}

    static CaseTables read(String text) {
        if (text.length() > MOST_CHARACTERS) {
            throw new InvalidInputException("case", "has " + text.length() + " characters; give at most 32 MB");
        }
        CaseTables found = new CaseTables();
        StatementScanner scanner = new StatementScanner(text);
        for (Statement next = scanner.next(); next != null && !next.text().equals("return"); next = scanner.next()) {
            found.take(next);
        }
        return found;
    }

    List<TableRow> required(String name) {
        List<TableRow> rows = optional(name);
        if (!tables.containsKey(name) || (rows.isEmpty() && !name.equals("branch"))) {
            throw new InvalidInputException(
                    "case", "has no mpc." + name + "; give a MATPOWER case with baseMVA, bus, gen, branch and gencost");
        }
        return rows;
    }

    List<TableRow> optional(String name) {
        return tables.getOrDefault(name, List.of());
    }

    private void take(Statement statement) {
        String text = statement.text();
        Matcher function = FUNCTION.matcher(text);
        int equals = text.indexOf('=');
        if (function.matches() && !inFunction && tables.isEmpty()) {
            inFunction = true;
            // A case of version 1 returns each table as a variable of its own.
            boolean versionOne = !function.group(2).isEmpty() || TABLES.contains(function.group(1));
            struct = versionOne ? "" : equals < 0 ? struct : function.group(1);
        } else if (equals > 0 && !function.matches() && !CONTROL.matcher(text).matches()) {
            assign(statement, text.substring(0, equals).strip(), equals + 1);
        } else if (!HARMLESS.contains(text)) {
            throw statement.refused("this is not part of a MATPOWER case's data: " + SAVE_IT);
        }
    }

    private void assign(Statement statement, String left, int valueStart) {
        Matcher target = TARGET.matcher(left);
        if (!target.matches()) {
            boolean constants = statement.text().substring(valueStart).strip().matches("idx_\\w++(\\(\\))?");
            if (!constants) {
                throw statement.refused("this may change the tables: " + SAVE_IT);
            }
            return;
        }
        String table = struct.isEmpty() ? target.group(1) : target.group(2);
        if (!struct.isEmpty() && !target.group(1).equals(struct)) {
            return;
        }
        if (table == null) {
            String value = statement.text().substring(valueStart).strip();
            if (!tables.isEmpty() || !Set.of("struct", "struct()", "[]").contains(value)) {
                throw statement.refused("this computes the case: " + SAVE_IT);
            }
        } else if (TABLES.contains(table)) {
            if (target.group(3) != null) {
                throw statement.refused("this changes mpc." + table + ": " + SAVE_IT);
            }
            tables.put(table, new TableLiteral("mpc." + table, statement, SAVE_IT).rows(valueStart));
        }
    }
}
