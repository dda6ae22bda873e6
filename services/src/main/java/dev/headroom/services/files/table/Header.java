package dev.headroom.services.files.table;

import dev.headroom.model.InvalidInputException;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/** The row that names a table's columns. Titles and export details may stand above it. */
record Header(Line line, int fieldsNamed) {
    private static final int LINES_SEARCHED = 50;
    // A row of units may stand right under the header.
    private static final Pattern UNIT = Pattern.compile("(?i)[(\\[]?(|-|mw|min|minutes|yyyy.mm.dd.*|hh:mm.*)[)\\]]?");

    /** The better header names more fields, then has more cells. */
    static final Comparator<Header> QUALITY = Comparator.comparingInt(Header::fieldsNamed)
            .thenComparingLong(header ->
                    header.line.cells().stream().filter(cell -> !cell.isEmpty()).count())
            .thenComparingLong(header -> -header.line.number());

    static Header among(Iterator<Line> lines, Vocabulary vocabulary) {
        Header best = new Header(new Line(0, List.of()), 0);
        for (int i = 0; i < LINES_SEARCHED && lines.hasNext(); i++) {
            Line line = lines.next();
            Header next = new Header(line, vocabulary.fieldsNamed(line.texts()));
            best = QUALITY.compare(next, best) > 0 ? next : best;
        }
        return best;
    }

    void readBelow(Iterator<Line> lines, Vocabulary vocabulary, boolean commas, LineHandler handler) {
        if (fieldsNamed == 0) {
            throw new InvalidInputException(
                    "the file",
                    "has no header in its first " + LINES_SEARCHED + " rows; name the columns ("
                            + String.join(", ", vocabulary.fields()) + ") or map them with --column FIELD=HEADER");
        }
        Columns columns = vocabulary.columns(line.texts(), commas);
        vocabulary.requireMapped(columns);
        while (lines.hasNext()) {
            Line next = lines.next();
            // The header comes again where exports were joined end to end.
            if (next.number() <= line.number() || next.isBlank() || next.cells().equals(line.cells())) {
                continue;
            }
            if (next.number() == line.number() + 1
                    && next.cells().stream()
                            .allMatch(cell -> UNIT.matcher(cell.text()).matches())) {
                continue;
            }
            if (next.cells().stream().skip(line.cells().size()).allMatch(Cell::isEmpty)) {
                handler.row(columns, next);
            } else {
                handler.unreadable(
                        next.number(),
                        new InvalidInputException(
                                "the row",
                                "has more cells than the header; put quotes around a value that holds the separator"));
            }
        }
    }
}
