package dev.headroom.services.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.text.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** The files that plans are saved as. JSON holds the plans as they are published, and the others their tables. */
public enum ExportFormat {
    CSV("text/csv; charset=UTF-8"),
    XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    JSON("application/json");

    /** What a spreadsheet takes for the start of a formula, in any width. */
    private static final Pattern FORMULA =
            Pattern.compile("[\\s\\h]*[-=+@\\x{ff0d}\\x{ff1d}\\x{ff0b}\\x{ff20}]|[\\t\\r\\n]");

    /** Where lists are parted by semicolons, a spreadsheet starts a new cell there, even inside quotes. */
    private static final Pattern INNER_FORMULA = Pattern.compile("([;\\t\\r\\n][\\s\"]*)([-=+@])");

    private static final int WIDEST_COLUMN = 40;
    private static final int LONGEST_CELL = 32_000;

    private final String mediaType;

    ExportFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    public static Optional<ExportFormat> named(String name) {
        return Stream.of(values())
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findFirst();
    }

    public String mediaType() {
        return mediaType;
    }

    public String ending() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** CSV holds the first of the tables alone. */
    public byte[] write(Stream<JsonNode> plans, Function<Stream<JsonNode>, List<Sheet>> tables) {
        try {
            return switch (this) {
                case CSV -> csv(tables.apply(plans).get(0));
                case XLSX -> workbook(tables.apply(plans));
                case JSON ->
                    plans.map(JsonNode::toString)
                            .collect(Collectors.joining(",\n", "[", "]\n"))
                            .getBytes(UTF_8);
            };
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Without a byte-order mark, Excel would garble what is not ASCII. */
    private static byte[] csv(Sheet sheet) throws IOException {
        StringBuilder text = new StringBuilder();
        List<String> columns = sheet.columns();
        try (CSVPrinter out = new CSVPrinter(text, CSVFormat.RFC4180)) {
            out.printRecord(columns.stream().map(ExportFormat::inert));
            for (Sheet.Entries row : sheet.rows()) {
                out.printRecord(columns.stream()
                        .map(column ->
                                row.get(column) instanceof String cell ? inert(cell) : Sheet.written(row.get(column))));
            }
        }
        return Text.marked(text.toString());
    }

    private static String inert(String text) {
        return (FORMULA.matcher(text).lookingAt() ? "'" : "")
                + INNER_FORMULA.matcher(text).replaceAll("$1'$2");
    }

    private static byte[] workbook(List<Sheet> sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "Headroom", null)) {
            for (Sheet sheet : sheets) {
                List<String> columns = sheet.columns();
                if (columns.size() > Worksheet.MAX_COLS) {
                    throw new InvalidInputException(
                            "the table",
                            "has " + columns.size() + " columns, and a workbook takes " + Worksheet.MAX_COLS
                                    + "; ask for csv or json");
                }
                Worksheet page = book.newWorksheet(sheet.name());
                page.freezePane(0, 1);
                for (int c = 0; c < columns.size(); c++) {
                    String column = columns.get(c);
                    page.value(0, c, column);
                    page.style(0, c).bold().format("@").set();
                    int width = column.length();
                    for (int r = 0; r < sheet.rows().size(); r++) {
                        Object cell = sheet.rows().get(r).get(column);
                        put(page, r + 1, c, cell);
                        width = Math.max(width, Sheet.written(cell).length());
                    }
                    page.width(c, 2 + Math.min(width, WIDEST_COLUMN));
                }
            }
        }
        return bytes.toByteArray();
    }

    /** Text is formatted as text too, so that editing its cell does not turn it into a formula. */
    private static void put(Worksheet page, int row, int column, @Nullable Object cell) {
        if (cell instanceof BigDecimal number) {
            page.value(row, column, number);
        } else if (cell instanceof LocalDate date) {
            page.value(row, column, date);
            page.style(row, column).format("yyyy-mm-dd").set();
        } else if (cell instanceof LocalTime time) {
            page.value(row, column, time.toSecondOfDay() / 86_400.0);
            page.style(row, column)
                    .format(time.getSecond() == 0 ? "hh:mm" : "hh:mm:ss")
                    .set();
        } else if (cell instanceof String text) {
            page.value(row, column, text.length() > LONGEST_CELL ? text.substring(0, LONGEST_CELL) + "..." : text);
            page.style(row, column).format("@").set();
        }
    }
}
