package dev.headroom.model.grid.matlab;

import dev.headroom.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Cuts MATLAB text into statements, dropping comments and the insides of strings. */
final class StatementScanner {
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char END_OF_FILE_MARK = 0x1A;

    private final String source;
    private final StringBuilder text = new StringBuilder();
    private int position;
    private int line = 1;
    private int firstLine;
    private int depth;

    StatementScanner(String source) {
        this.source = source.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Null at the end of the text. */
    @Nullable
    Statement next() {
        text.setLength(0);
        while (position < source.length()) {
            char c = source.charAt(position++);
            if (c == '%' || c == '#') {
                skipComment();
            } else if (c == '.' && source.startsWith("..", position)) {
                position = Math.min(endOfLine(position) + 1, source.length());
                newLine(Statement.CONTINUED);
            } else if (depth == 0 && (c == '\n' || c == ';' || c == ',')) {
                line += c == '\n' ? 1 : 0;
                if (!text.isEmpty()) {
                    break;
                }
            } else if (c == '\n') {
                newLine(c);
            } else if (isBlank(c)) {
                appendBlank(' ');
            } else {
                appendCode(c);
            }
        }
        if (depth > 0) {
            throw statement().refused("a bracket that opens here never closes, so check that the file is complete");
        }
        return text.isEmpty() ? null : statement();
    }

    private Statement statement() {
        return new Statement(firstLine, text.toString().stripTrailing());
    }

    private void appendCode(char c) {
        if (text.isEmpty()) {
            firstLine = line;
        }
        if (c == '"' || (c == '\'' && !followsValue())) {
            skipString(c);
            text.append("''");
            return;
        }
        if (c == '[' || c == '{' || c == '(') {
            depth++;
        } else if ((c == ']' || c == '}' || c == ')') && --depth < 0) {
            throw new InvalidInputException(Statement.place(line), "closes a bracket that is not open; remove it");
        }
        text.append(c);
    }

    /** A quote straight after a value transposes it; anywhere else it opens a string. */
    private boolean followsValue() {
        char before = text.isEmpty() ? ' ' : text.charAt(text.length() - 1);
        return Character.isLetterOrDigit(before) || "_.)]}'".indexOf(before) >= 0;
    }

    private void skipString(char quote) {
        while (position < source.length() && source.charAt(position) != '\n') {
            if (source.charAt(position++) == quote) {
                if (position == source.length() || source.charAt(position) != quote) {
                    return;
                }
                position++;
            }
        }
        throw new InvalidInputException(Statement.place(line), "has a string that never ends; close its quote");
    }

    /** Stops before the line feed. A line of just <code>%{</code> opens a block of comments, and blocks nest. */
    private void skipComment() {
        int blocks = blockChange(source.lastIndexOf('\n', position - 1) + 1) > 0 ? 1 : 0;
        position = endOfLine(position);
        while (blocks > 0 && position < source.length()) {
            newLine(Statement.CONTINUED);
            blocks += blockChange(position + 1);
            position = endOfLine(position + 1);
        }
    }

    private int blockChange(int lineStart) {
        return switch (source.substring(lineStart, endOfLine(lineStart)).strip()) {
            case "%{", "#{" -> 1;
            case "%}", "#}" -> -1;
            default -> 0;
        };
    }

    private void newLine(char mark) {
        line++;
        appendBlank(mark);
    }

    private void appendBlank(char blank) {
        if (!text.isEmpty()) {
            text.append(blank);
        }
    }

    private int endOfLine(int from) {
        int end = source.indexOf('\n', from);
        return end < 0 ? source.length() : end;
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == BYTE_ORDER_MARK || c == END_OF_FILE_MARK;
    }
}
