package dev.headroom.model.grid.matlab;

import dev.headroom.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the right side of an assignment: one number, or rows in square brackets of numbers such as {@code 12/sqrt(3)}. */
final class TableLiteral {
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][+-]?+\\d++)?+");
    private static final int LONGEST_NUMBER = 64;
    private static final int MOST_ROWS = 500_000;

    private final String table;
    private final Statement statement;
    private final CaseScope scope;
    private final List<TableRow> rows = new ArrayList<>();
    private double[] values = new double[32];
    private int width;
    private int line;
    private int rowLine;

    TableLiteral(String table, Statement statement, CaseScope scope) {
        this.table = table;
        this.statement = statement;
        this.scope = scope;
        line = statement.line();
    }

    List<TableRow> rows(int valueStart) {
        String text = statement.text();
        int start = valueStart;
        while (start < text.length() && Character.isWhitespace(text.charAt(start))) {
            start++;
        }
        line += (int)
                text.chars().limit(start).filter(c -> c == Statement.CONTINUED).count();
        if (!text.startsWith("[", start) || !text.endsWith("]")) {
            return single(text.substring(start));
        }
        int end = text.length() - 1;
        int position = start + 1;
        while (position < end) {
            char c = text.charAt(position);
            if (separates(c)) {
                if (c == ';' || c == '\n') {
                    endRow();
                }
                line += c == '\n' || c == Statement.CONTINUED ? 1 : 0;
                position++;
            } else {
                int wordStart = position;
                while (position < end && !separates(text.charAt(position))) {
                    position++;
                }
                add(text.substring(wordStart, position));
            }
        }
        endRow();
        return rows;
    }

    private List<TableRow> single(String expression) {
        try {
            double value = ExpressionReader.value(expression, scope).number();
            return List.of(new TableRow(table, 1, line, new double[] {value}));
        } catch (NotUnderstood e) {
            throw statement.notRun("this computes " + table + ", and " + e.getMessage());
        }
    }

    private static boolean separates(char c) {
        return c == ' ' || c == ',' || c == ';' || c == '\n' || c == Statement.CONTINUED;
    }

    private void add(String word) {
        if (width == 0) {
            rowLine = line;
        } else if (width == values.length) {
            values = Arrays.copyOf(values, 2 * width);
        }
        values[width++] = switch (word) {
            case "0" -> 0;
            case "Inf", "inf", "+Inf", "+inf" -> Double.POSITIVE_INFINITY;
            case "-Inf", "-inf" -> Double.NEGATIVE_INFINITY;
            case "NaN", "nan" -> Double.NaN;
            default -> number(word);
        };
    }

    private double number(String word) {
        if (word.length() <= LONGEST_NUMBER && NUMBER.matcher(word).matches()) {
            return Double.parseDouble(word.replace('d', 'e').replace('D', 'e'));
        }
        try {
            return ExpressionReader.value(word, scope).number();
        } catch (NotUnderstood e) {
            throw new InvalidInputException(
                    Statement.place(line) + ": a value of " + table,
                    word,
                    "this is not a plain number: " + Statement.SAVE_IT);
        }
    }

    private void endRow() {
        if (width == 0) {
            return;
        }
        TableRow row = new TableRow(table, rows.size() + 1, rowLine, Arrays.copyOf(values, width));
        // A cost row states its own length; anywhere else a missing value would shift the columns after it.
        if (!rows.isEmpty() && width != rows.get(0).width() && !table.equals("mpc.gencost")) {
            throw row.refused("has " + width + " values where the first row has "
                    + rows.get(0).width() + "; give every row the same columns");
        }
        if (rows.size() == MOST_ROWS) {
            throw row.refused("is too many; give at most " + MOST_ROWS + " rows");
        }
        rows.add(row);
        width = 0;
    }
}
