package dev.headroom.services.files.table;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.UnavailableException;
import dev.headroom.services.files.InputFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook: the one asked for, or else the only visible one with the best header. */
final class SheetTable {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?![hms]+])[^]]*]|general");
    private static final long LARGEST_SHARED_PART = 256L << 20;
    private static final int SECONDS_A_DAY = 86_400;

    private SheetTable() {}

    static void read(InputFile file, Vocabulary vocabulary, @Nullable String name, LineHandler handler) {
        try (ReadableWorkbook book = open(file)) {
            Sheet sheet = name == null ? best(book, vocabulary) : named(book, name);
            try (Stream<Line> lines = lines(sheet)) {
                new TableBody(lines.iterator(), file.name(), Heading.Form.SHEET, vocabulary, handler)
                        .readBelow(header(sheet, vocabulary));
            }
        } catch (InvalidInputException | UnavailableException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports a damaged workbook with exceptions of many kinds.
            throw new InvalidInputException(
                    "the file",
                    "is damaged or is not an xlsx workbook or a zip file; copy it again, or save it again as .xlsx or CSV");
        }
    }

    /** Rows are streamed, but the texts that they share are held in memory. */
    private static ReadableWorkbook open(InputFile file) throws IOException {
        try (ZipFile zip = new ZipFile(file.path().toFile())) {
            if (zip.stream()
                    .anyMatch(
                            part -> !part.getName().contains("worksheets/") && part.getSize() > LARGEST_SHARED_PART)) {
                throw new InvalidInputException(
                        "the workbook", "holds more than the limit of 256 MB of text; save it as CSV");
            }
        }
        return new ReadableWorkbook(file.path().toFile(), new ReadingOptions(true, true));
    }

    private static Sheet named(ReadableWorkbook book, String name) {
        return book.getSheets()
                .filter(sheet -> sheet.getName().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "--sheet", name, "give one of " + names(book.getSheets().toList())));
    }

    private static Sheet best(ReadableWorkbook book, Vocabulary vocabulary) throws IOException {
        TreeMap<Integer, List<Sheet>> byFieldsNamed = new TreeMap<>();
        for (Sheet sheet : book.getSheets().toList()) {
            boolean shown = sheet.getVisibility() == SheetVisibility.VISIBLE;
            byFieldsNamed
                    .computeIfAbsent(shown ? header(sheet, vocabulary).fieldsNamed() : 0, score -> new ArrayList<>())
                    .add(sheet);
        }
        List<Sheet> best = byFieldsNamed.lastEntry().getValue();
        if (best.size() > 1 && byFieldsNamed.lastKey() > 0) {
            throw new InvalidInputException(
                    "the workbook", "has such a table on each of " + names(best) + "; choose one with --sheet");
        }
        return best.get(0);
    }

    private static String names(List<Sheet> sheets) {
        return sheets.stream().map(Sheet::getName).collect(Collectors.joining(", "));
    }

    private static Header header(Sheet sheet, Vocabulary vocabulary) throws IOException {
        try (Stream<Line> lines = lines(sheet)) {
            return Header.among(lines.iterator(), vocabulary);
        }
    }

    private static Stream<Line> lines(Sheet sheet) throws IOException {
        return sheet.openStream()
                .map(row -> new Line(
                        row.getRowNum(), row.stream().map(SheetTable::cell).toList()));
    }

    /** A workbook stores times as numbers of days, and only the cell's format tells them from other numbers. */
    private static Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        if (cell == null || cell.getValue() == null) {
            return Cell.EMPTY;
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return Cell.of(cell.getText());
        }
        String format = LITERALS.matcher(
                        Objects.toString(cell.getDataFormatString(), "").toLowerCase(Locale.ROOT))
                .replaceAll("");
        int builtIn = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        boolean date =
                format.contains("y") || format.contains("d") || (builtIn >= 14 && builtIn <= 17) || builtIn == 22;
        boolean time = format.contains("h") || format.contains("ss") || (builtIn >= 18 && builtIn <= 22);
        double days = number.doubleValue();
        if (!(date || time) || days < 0 || days > 1e6) {
            return Cell.of(number);
        }
        long seconds = Math.round(days * SECONDS_A_DAY);
        if (days < 2) {
            return Cell.of(String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60));
        }
        LocalDateTime rounded = cell.asDate().plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS);
        return Cell.of(
                !time && seconds % SECONDS_A_DAY == 0 ? rounded.toLocalDate().toString() : rounded.toString());
    }
}
