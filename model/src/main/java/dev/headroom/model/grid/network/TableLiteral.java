package dev.headroom.model.grid.network;

import dev.headroom.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the right side of an assignment: one number, or rows of plain numbers in square brackets. */
final class TableLiteral {
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][+-]?+\\d++)?+");
    private static final int LONGEST_NUMBER = 64;
    private static final int MOST_ROWS = 500_000;

    private final String table;
    private final Statement statement;
    private final String fix;
    private final List<TableRow> rows = new ArrayList<>();
    private double[] values = new double[32];
    private int width;
    private int line;
    private int rowLine;

    TableLiteral(String table, Statement statement, String fix) {
        this.table = table;
        this.statement = statement;
        this.fix = fix;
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
        boolean bracketed = text.startsWith("[", start) && text.endsWith("]");
        int end = bracketed ? text.length() - 1 : text.length();
        int position = bracketed ? start + 1 : start;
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
        if (!bracketed && width != 1) {
            throw statement.refused("this computes " + table + ": " + fix);
        }
        endRow();
        return rows;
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
        if (word.length() > LONGEST_NUMBER || !NUMBER.matcher(word).matches()) {
            throw new InvalidInputException(
                    Statement.place(line) + ": a value of " + table, word, "this is not a plain number: " + fix);
        }
        return Double.parseDouble(word.replace('d', 'e').replace('D', 'e'));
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
