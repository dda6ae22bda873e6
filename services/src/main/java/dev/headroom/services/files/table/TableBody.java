package dev.headroom.services.files.table;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.Remark;
import dev.headroom.services.files.stated.PowerUnit;
import dev.headroom.services.files.stated.TimeLabel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the rows under a header, and under each later one where exports were joined end to end. */
final class TableBody {
    private static final int SAMPLE = 50;
    private static final Pattern TIME_UNIT = Pattern.compile(
            "(?i)[(\\[]?(-|m?s|secs?|seconds|mins?|minutes|h|hrs?|hours|days|yyyy.mm.dd.*|hh:mm.*)[)\\]]?");
    private static final Remark SHORT =
            new Remark("row", "with fewer cells than the header, taken to lack the last ones");
    private static final Remark PADDED =
            new Remark("row", "padded with tabs, with values matched to the headers in their order");

    private final Iterator<Line> lines;
    private final Deque<Line> ahead = new ArrayDeque<>();
    private final String fileName;
    private final Heading.Form form;
    private final Vocabulary vocabulary;
    private final LineHandler handler;

    TableBody(Iterator<Line> lines, String fileName, Heading.Form form, Vocabulary vocabulary, LineHandler handler) {
        this.lines = lines;
        this.fileName = fileName;
        this.form = form;
        this.vocabulary = vocabulary;
        this.handler = handler;
    }

    void readBelow(Header first) {
        List<Line> titles = new ArrayList<>();
        for (Line line = next(); line != null && line.number() < first.line().number(); line = next()) {
            titles.add(line);
        }
        List<String> units = List.of();
        if (!titles.isEmpty()
                && titles.get(titles.size() - 1).cell(0).isEmpty()
                && isUnits(titles.get(titles.size() - 1))) {
            units = titles.remove(titles.size() - 1).texts();
        }
        List<String> texts = titles.stream()
                .map(title -> String.join(" ", title.texts()).strip())
                .toList();
        Line previous = first.line();
        for (Line header = previous; header != null; ) {
            lookAhead();
            if (!ahead.isEmpty() && isUnits(ahead.getFirst())) {
                units = ahead.removeFirst().texts();
            } else if (!header.cells().equals(previous.cells())) {
                units = List.of();
            }
            previous = header;
            header = readTable(header, texts, units);
        }
    }

    /** Returns the next header, if one comes. */
    private @Nullable Line readTable(Line header, List<String> titles, List<String> units) {
        List<Line> sample =
                ahead.stream().takeWhile(line -> !isHeader(line, header)).toList();
        boolean padded = form == Heading.Form.TABS && isPadded(header, sample);
        List<String> names = (padded ? closedUp(header) : header).texts();
        if (padded && !units.isEmpty()) {
            throw new InvalidInputException(
                    "the file", "is padded with tabs, so its units fit no column; save it with one tab between cells");
        }
        Heading heading = new Heading(
                fileName,
                form,
                titles,
                names,
                units,
                padded ? sample.stream().map(TableBody::closedUp).toList() : sample);
        Consumer<Line> rows = handler.table(vocabulary.columns(heading));
        int named =
                heading.positions().filter(i -> !names.get(i).isEmpty()).max().orElse(-1) + 1;
        for (Line line = next(); line != null; line = next()) {
            if (isHeader(line, header)) {
                return line;
            }
            if (padded) {
                readPadded(line, named, rows);
            } else if (hasCellsFrom(names.size(), line)) {
                handler.unreadable(
                        line.number(),
                        new InvalidInputException(
                                "the row",
                                "has more cells than the header; put quotes around a value that holds the separator"));
            } else {
                if (line.cells().size() < named && form != Heading.Form.SHEET) {
                    handler.remark(SHORT, line.number(), null);
                }
                rows.accept(line);
            }
        }
        return null;
    }

    private void readPadded(Line line, int named, Consumer<Line> rows) {
        Line closed = closedUp(line);
        if (closed.cells().size() == named) {
            handler.remark(PADDED, line.number(), null);
            rows.accept(closed);
        } else {
            handler.unreadable(
                    line.number(),
                    new InvalidInputException(
                            "the row",
                            "has " + closed.cells().size() + " values for " + named
                                    + " headers, and the tabs that pad it hide which is which; write n/a in each gap"));
        }
    }

    /** Tabs that line columns up on a screen put values under no header, and yet leave one value for each header. */
    private static boolean isPadded(Line header, List<Line> sample) {
        int named = header.filled().size();
        List<Line> whole =
                sample.stream().filter(line -> line.filled().size() == named).toList();
        long astray = whole.stream()
                .filter(line -> IntStream.range(0, line.cells().size())
                        .anyMatch(i -> header.cell(i).isEmpty() && !line.cell(i).isEmpty()))
                .count();
        return astray > 0
                && 2 * whole.size() >= sample.size()
                && sample.stream().allMatch(line -> line.filled().size() <= named);
    }

    private static Line closedUp(Line line) {
        return new Line(line.number(), line.filled());
    }

    private static boolean hasCellsFrom(int position, Line line) {
        return line.cells().size() > position
                && !line.cells().stream().skip(position).allMatch(Cell::isEmpty);
    }

    private boolean isHeader(Line line, Line header) {
        return line.cell(0).equals(header.cell(0))
                && (line.cells().equals(header.cells())
                        || (!line.cell(0).isEmpty()
                                && vocabulary.fieldsNamed(line.texts())
                                        >= Math.max(1, vocabulary.fieldsNamed(header.texts()))));
    }

    /** A row of units names one that is known, and holds no time or number. */
    private static boolean isUnits(Line line) {
        List<String> texts = line.filled().stream().map(Cell::text).toList();
        return texts.stream().noneMatch(text -> text.matches("[-+]?[\\d.,]+|\\d.*|.*\\d{4}.*"))
                && texts.stream()
                        .anyMatch(text -> PowerUnit.known(text) != null
                                || TIME_UNIT.matcher(text).matches()
                                || TimeLabel.of(text).name().isEmpty());
    }

    private void lookAhead() {
        while (ahead.size() <= SAMPLE && lines.hasNext()) {
            Line line = lines.next();
            if (!line.isBlank()) {
                ahead.addLast(line);
            }
        }
    }

    private @Nullable Line next() {
        if (ahead.isEmpty()) {
            lookAhead();
        }
        return ahead.pollFirst();
    }
}
