package dev.headroom.services.files.table;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.Remark;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A report of AEMO's market management system, which may hold several tables. A row starts with C for a comment, I for
 * a header or D for data, and then with three cells that name its table.
 */
final class MmsTable {
    private static final int PREFIX = 4;
    private static final Pattern START = Pattern.compile("(C,.*+\\R){0,5}I,\\w++,\\w*+,\\d++,");
    private static final Remark OTHER_TABLES = new Remark("row", "of other tables left out");
    private static final Remark UNFINISHED =
            new Remark("report", "with no END OF REPORT row after the last one", "check that the download is whole");

    private record Part(int width, @Nullable Consumer<Line> rows) {}

    private final Map<String, Part> parts = new HashMap<>();
    private final LineHandler handler;
    private @Nullable InvalidInputException refusal;
    private boolean anyRead;

    private MmsTable(LineHandler handler) {
        this.handler = handler;
    }

    static boolean isOne(String opening) {
        return START.matcher(opening).lookingAt();
    }

    static void read(Iterator<Line> lines, String fileName, Vocabulary vocabulary, LineHandler handler) {
        MmsTable report = new MmsTable(handler);
        Line last = new Line(0, List.of());
        while (lines.hasNext()) {
            Line line = lines.next();
            last = line.isBlank() ? last : line;
            String table = (line.cell(1).text() + " " + line.cell(2).text()).strip();
            Line own = new Line(
                    line.number(),
                    line.cells()
                            .subList(
                                    Math.min(PREFIX, line.cells().size()),
                                    line.cells().size()));
            if (line.cell(0).text().equals("I")) {
                report.open(
                        table,
                        vocabulary,
                        new Heading(fileName, Heading.Form.MMS, List.of(), own.texts(), List.of(), List.of()));
            } else if (!line.isBlank() && !line.cell(0).text().equals("C")) {
                report.row(table, own);
            }
        }
        if (!report.anyRead && report.refusal != null) {
            throw report.refusal;
        }
        if (!last.cell(1).text().equals("END OF REPORT")) {
            handler.remark(UNFINISHED, last.number(), null);
        }
    }

    private void open(String table, Vocabulary vocabulary, Heading heading) {
        try {
            parts.put(table, new Part(heading.names().size(), handler.table(vocabulary.columns(heading))));
            anyRead = true;
        } catch (InvalidInputException e) {
            refusal = refusal == null ? e : refusal;
            parts.put(table, new Part(0, null));
        }
    }

    private void row(String table, Line line) {
        Part part = parts.get(table);
        Consumer<Line> rows = part == null ? null : part.rows;
        if (part != null && rows == null) {
            handler.remark(OTHER_TABLES, line.number(), table);
        } else if (part == null
                || rows == null
                || line.cells().size() < part.width
                || line.filled().size() > part.width) {
            handler.unreadable(
                    line.number(),
                    new InvalidInputException("the row", "fits no I row above it; download the file again"));
        } else {
            rows.accept(line);
        }
    }
}
