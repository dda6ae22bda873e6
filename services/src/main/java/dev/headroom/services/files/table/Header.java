package dev.headroom.services.files.table;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/** The row that names a table's columns. Titles and export details may stand above it. */
record Header(Line line, int fieldsNamed) {
    private static final int LINES_SEARCHED = 50;

    /** The better header names more fields, then has more cells, then holds no number or date. */
    static final Comparator<Header> QUALITY = Comparator.comparingInt(Header::fieldsNamed)
            .thenComparingLong(header -> header.line.filled().size())
            .thenComparing(header -> header.line.filled().stream()
                    .noneMatch(cell -> Character.isDigit(cell.text().charAt(0))))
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
}
