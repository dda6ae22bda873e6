package dev.headroom.model.grid.matlab;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Evaluates one MATLAB expression as it parses it, by recursive descent. */
final class ExpressionReader {
    private static final int LONGEST = 10_000;
    private static final int DEEPEST = 30;
    private static final Pattern NAME = Pattern.compile("[A-Za-z]\\w*+");
    private static final Pattern NUMBER = Pattern.compile("(\\d++(\\.(?![*/^])\\d*+)?+|\\.\\d++)([eEdD][+-]?+\\d++)?+");

    /** From the loosest to the tightest. Signs bind tighter still, and then powers. */
    private static final List<List<String>> OPERATORS = List.of(
            List.of("||"),
            List.of("&&"),
            List.of("==", "~=", "!=", "<=", ">=", "<", ">"),
            List.of(":"),
            List.of("+", "-"),
            List.of("*", "/", ".*", "./"));

    private static final List<String> SIGNS = List.of("-", "+", "~", "!");
    private static final List<String> POWERS = List.of("^", ".^");

    private final String text;
    private final CaseScope scope;
    private final Arithmetic arithmetic;
    private int position;
    private int depth;

    /** What {@code end} stands for in the index being read. */
    private @Nullable Integer last;

    private ExpressionReader(String text, CaseScope scope) throws NotUnderstood {
        if (text.length() > LONGEST) {
            throw new NotUnderstood("an expression may have " + LONGEST + " characters at most");
        }
        this.text = text.replace(Statement.CONTINUED, ' ');
        this.scope = scope;
        arithmetic = new Arithmetic(scope);
    }

    static Cells value(String text, CaseScope scope) throws NotUnderstood {
        return new ExpressionReader(text, scope).whole();
    }

    /** The cells that text such as {@code (:, [PD QD])} picks from a table. */
    static Selection selection(String text, List<TableRow> table, CaseScope scope) throws NotUnderstood {
        ExpressionReader reader = new ExpressionReader(text, scope);
        reader.expect("(");
        Selection selection = reader.indices(table);
        reader.expectEnd();
        return selection;
    }

    private Cells whole() throws NotUnderstood {
        Cells value = binary(0);
        expectEnd();
        return value;
    }

    private Cells binary(int level) throws NotUnderstood {
        if (level == OPERATORS.size()) {
            return signed(true);
        }
        Cells left = binary(level + 1);
        for (String operator = take(OPERATORS.get(level)); operator != null; operator = take(OPERATORS.get(level))) {
            left = arithmetic.apply(operator, left, binary(level + 1));
            if (operator.equals(":")) {
                break;
            }
        }
        return left;
    }

    /** As in MATLAB, {@code -2^2} is -4, {@code 2^-1} is a half, and powers group from the left. */
    private Cells signed(boolean withPowers) throws NotUnderstood {
        if (++depth > DEEPEST) {
            throw new NotUnderstood("an expression may nest " + DEEPEST + " deep at most");
        }
        String sign = take(SIGNS);
        Cells value;
        if (sign == null) {
            value = withPowers ? powers() : operand();
        } else if (sign.equals("-") || sign.equals("+")) {
            value = arithmetic.apply(sign, Cells.of(0), signed(withPowers));
        } else {
            value = Cells.of(signed(withPowers).truth() ? 0 : 1);
        }
        depth--;
        return value;
    }

    private Cells powers() throws NotUnderstood {
        Cells value = operand();
        for (String operator = take(POWERS); operator != null; operator = take(POWERS)) {
            value = arithmetic.apply(operator, value, signed(false));
        }
        return value;
    }

    private Cells operand() throws NotUnderstood {
        if (take("(")) {
            return closed();
        }
        if (take("[")) {
            return list();
        }
        String number = take(NUMBER);
        if (number != null) {
            return Cells.of(Double.parseDouble(number.replace('d', 'e').replace('D', 'e')));
        }
        String name = name();
        if (name.equals("end") && last != null) {
            return Cells.of(last);
        }
        if (name.equals(scope.struct)) {
            expect(".");
            return cells(scope.table(name()));
        }
        if (scope.struct.isEmpty() && CaseScope.TABLES.contains(name)) {
            return cells(scope.table(name));
        }
        DoubleUnaryOperator function = Arithmetic.FUNCTIONS.get(name);
        if (function != null && !scope.assigned(name)) {
            expect("(");
            return arithmetic.apply(function, closed());
        }
        return scope.variable(name);
    }

    private Cells closed() throws NotUnderstood {
        Cells value = binary(0);
        expect(")");
        return value;
    }

    /** One row or one column. Blanks part its entries, so each is read alone and may hold none. */
    private Cells list() throws NotUnderstood {
        int end = text.indexOf(']', position);
        String inside = end < 0 ? "" : text.substring(position, end).strip();
        if (inside.isEmpty()) {
            throw new NotUnderstood("rows and columns cannot be deleted");
        }
        boolean column = inside.contains(";") || inside.contains("\n");
        List<Cells> entries = new ArrayList<>();
        int count = 0;
        for (String word : inside.split(column ? "[;\n]" : "[ ,]", -1)) {
            if (word.strip().contains(" ")) {
                throw new NotUnderstood("a list must be one row or one column");
            }
            if (!word.isBlank()) {
                ExpressionReader reader = new ExpressionReader(word, scope);
                reader.depth = depth;
                reader.last = last;
                Cells entry = reader.whole();
                if ((column ? entry.columns : entry.rows) != 1) {
                    throw new NotUnderstood("a list must be one row or one column");
                }
                scope.spend(entry.values.length);
                entries.add(entry);
                count += entry.values.length;
            }
        }
        position = end + 1;
        Cells list = column ? new Cells(count, 1) : new Cells(1, count);
        int filled = 0;
        for (Cells entry : entries) {
            System.arraycopy(entry.values, 0, list.values, filled, entry.values.length);
            filled += entry.values.length;
        }
        return list;
    }

    private Cells cells(List<TableRow> table) throws NotUnderstood {
        if (take("(")) {
            return indices(table).read();
        }
        if (table.size() != 1 || table.get(0).width() != 1) {
            throw new NotUnderstood("a table needs rows and columns, as in mpc.bus(:, PD)");
        }
        return Cells.of(table.get(0).raw(1));
    }

    private Selection indices(List<TableRow> table) throws NotUnderstood {
        Cells rows = index(table.size());
        expect(",");
        Cells columns = index(table.isEmpty() ? 0 : table.get(0).width());
        expect(")");
        return new Selection(table, rows, columns, scope);
    }

    private Cells index(int size) throws NotUnderstood {
        if (take(":")) {
            return arithmetic.range(1, size);
        }
        Integer outer = last;
        last = size;
        Cells index = binary(0);
        last = outer;
        return index;
    }

    private String name() throws NotUnderstood {
        String name = take(NAME);
        if (name == null) {
            throw unexpected();
        }
        return name;
    }

    private void expect(String symbol) throws NotUnderstood {
        if (!take(symbol)) {
            throw unexpected();
        }
    }

    private void expectEnd() throws NotUnderstood {
        if (skipBlanks() < text.length()) {
            throw unexpected();
        }
    }

    private NotUnderstood unexpected() {
        return new NotUnderstood("only arithmetic on numbers and on cells of tables is understood");
    }

    private boolean take(String symbol) {
        boolean found = text.startsWith(symbol, skipBlanks());
        position += found ? symbol.length() : 0;
        return found;
    }

    private @Nullable String take(List<String> symbols) {
        for (String symbol : symbols) {
            if (take(symbol)) {
                return symbol;
            }
        }
        return null;
    }

    private @Nullable String take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(skipBlanks(), text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        position = matcher.end();
        return matcher.group();
    }

    private int skipBlanks() {
        while (position < text.length() && text.charAt(position) == ' ') {
            position++;
        }
        return position;
    }
}
