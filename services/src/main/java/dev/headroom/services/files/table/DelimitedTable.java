package dev.headroom.services.files.table;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.text.BoundedReader;
import dev.headroom.services.files.InputFile;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** CSV and its kin. The separator is the one that gives the best header. */
final class DelimitedTable implements Iterator<Line> {
    private static final int LONGEST_ROW = 4_000_000;

    private final BoundedReader text;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private long nextLine = 1;
    private boolean broken;

    private DelimitedTable(Reader text, char separator, boolean cutShort) throws IOException {
        this.text = new BoundedReader(text, LONGEST_ROW);
        parser = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .setLenientEof(cutShort)
                .get()
                .parse(this.text);
        records = parser.iterator();
    }

    static void read(InputFile file, String opening, Vocabulary vocabulary, LineHandler handler) throws IOException {
        char separator = ',';
        Header header = header(opening, separator, vocabulary);
        for (char other : new char[] {';', '\t', '|'}) {
            Header next = header(opening, other, vocabulary);
            if (Header.QUALITY.compare(next, header) > 0) {
                header = next;
                separator = other;
            }
        }
        try (Reader text = file.text()) {
            DelimitedTable lines = new DelimitedTable(text, separator, false);
            if (MmsTable.isOne(opening)) {
                MmsTable.read(lines.untilFault(), file.name(), vocabulary, handler);
            } else {
                Heading.Form form = separator == ','
                        ? Heading.Form.COMMAS
                        : separator == '\t' ? Heading.Form.TABS : Heading.Form.OTHER_TEXT;
                new TableBody(lines.untilFault(), file.name(), form, vocabulary, handler).readBelow(header);
            }
            if (lines.broken) {
                handler.unreadable(
                        lines.nextLine,
                        new InvalidInputException(
                                "the row",
                                "does not end within the file or within " + LONGEST_ROW
                                        + " characters, so nothing after it was read; close its quotation mark"));
            }
        }
    }

    private static Header header(String opening, char separator, Vocabulary vocabulary) throws IOException {
        return Header.among(new DelimitedTable(new StringReader(opening), separator, true), vocabulary);
    }

    private Iterator<Line> untilFault() {
        return Stream.iterate(nextOrNull(), Objects::nonNull, line -> nextOrNull())
                .iterator();
    }

    private @Nullable Line nextOrNull() {
        try {
            return hasNext() ? next() : null;
        } catch (UncheckedIOException | InvalidInputException e) {
            broken = true;
            return null;
        }
    }

    @Override
    public boolean hasNext() {
        return records.hasNext();
    }

    @Override
    public Line next() {
        Line line = new Line(nextLine, records.next().stream().map(Cell::of).toList());
        nextLine = parser.getCurrentLineNumber() + 1;
        text.rowEnded();
        return line;
    }
}
