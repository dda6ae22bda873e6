package dev.headroom.services.importing;

import static dev.headroom.services.importing.Imports.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.cli.CommandRun;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
    private Imports imports;

    @BeforeEach
    void useAFolder(@TempDir Path folder) {
        imports = new Imports(folder);
    }

    @Test
    void findsTheSheetAndReadsTimesByTheirFormats() throws IOException {
        CommandRun run = imports.print("visits", workbook("March"), "--clinic", "c", "--zone", "Europe/Berlin");
        assertThat(show(run, "id", "start", "end"))
                .containsExactly(
                        "1234567890123 2025-03-13T08:05:00Z 2025-03-13T08:17:30Z",
                        "v2 2025-03-13T13:00:00Z 2025-03-13T13:01:15Z");
        assertThat(run.err()).contains("line 7: provider is missing");
    }

    @Test
    void twoSheetsOfVisitsNeedAChoice() throws IOException {
        assertThat(imports.print("visits", workbook("March", "April")).err()).contains("March, April", "--sheet");
        assertThat(imports.print(
                                "visits",
                                workbook("March", "April"),
                                "--sheet",
                                "april",
                                "--clinic",
                                "c",
                                "--zone",
                                "UTC")
                        .out())
                .hasLineCount(2);
    }

    @Test
    void aDamagedOrOldWorkbookIsNamed() throws IOException {
        assertThat(imports.print("visits", Arrays.copyOf(workbook("March"), 900))
                        .err())
                .contains("is damaged");
        assertThat(imports.print("visits", HexFormat.of().parseHex("d0cf11e0a1b11ae10000"))
                        .err())
                .contains("old .xls");
    }

    private static byte[] workbook(String... sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Read me").value(0, 0, "Type");
            for (String name : sheets) {
                fill(book.newWorksheet(name));
            }
        }
        return bytes.toByteArray();
    }

    private static void fill(Worksheet sheet) {
        sheet.value(0, 0, "Visits");
        List<String> header = List.of("ID", "Provider", "Date", "Start", "Duration");
        IntStream.range(0, header.size()).forEach(i -> sheet.value(2, 1 + i, header.get(i)));
        sheet.value(3, 1, 1_234_567_890_123L);
        sheet.value(3, 2, "dr-a");
        sheet.value(3, 4, LocalDateTime.of(2025, 3, 13, 9, 5));
        sheet.style(3, 4).format("dd/mm/yyyy hh:mm").set();
        sheet.value(3, 5, 12.5 / 1440);
        sheet.style(3, 5).format("[mm]:ss").set();
        sheet.value(5, 1, "v2");
        sheet.value(5, 2, "dr-a");
        sheet.value(5, 3, LocalDate.of(2025, 3, 13));
        sheet.style(5, 3).format("mm-dd-yy").set();
        sheet.value(5, 4, 14 / 24.0);
        sheet.style(5, 4).format("h:mm").set();
        sheet.value(5, 5, 1.25);
        sheet.style(5, 5).format("0.00 \"minutes\";[Red]0").set();
        sheet.value(6, 1, "Total");
    }
}
