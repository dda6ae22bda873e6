package dev.headroom.services.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;

class ExportFormatTest {
    private static final ZoneId OSLO = ZoneId.of("Europe/Oslo");
    private static final List<String> HOSTILE =
            List.of("=1+1", "+1", "-1", "@SUM(A1)", " =1", "＝1", "a;=1", "\"=1\",x", "007", "Løv");

    @Test
    void aScheduleIsInLocalTimeAndSaysWhomToCall() throws IOException {
        CSVRecord row = csv(ExportFormat.CSV.write(Stream.of(schedule("a1")), plans -> ScheduleSheets.of(plans, OSLO)))
                .get(0);

        assertThat(row.toMap())
                .containsAllEntriesOf(Map.of(
                        "Date",
                        "2027-07-01",
                        "Booked",
                        "00:10",
                        "Time",
                        "00:00",
                        "Call",
                        "yes",
                        "Move (min)",
                        "-10",
                        "Zone",
                        "Europe/Oslo",
                        "Notes",
                        "thin history"));
    }

    @Test
    void textThatLooksLikeAFormulaStaysTextInCsv() throws IOException {
        byte[] file = ExportFormat.CSV.write(
                HOSTILE.stream().map(ExportFormatTest::schedule), plans -> ScheduleSheets.of(plans, OSLO));

        assertThat(csv(file))
                .map(row -> row.get("Appointment"))
                .containsExactly("'=1+1", "'+1", "'-1", "'@SUM(A1)", "' =1", "'＝1", "a;'=1", "\"=1\",x", "007", "Løv");
        assertThat(file).startsWith(0xEF, 0xBB, 0xBF);
    }

    @Test
    void aWorkbookHoldsTextAsItIsAndTimesAsTimes() throws IOException {
        byte[] file = ExportFormat.XLSX.write(
                HOSTILE.stream().map(ExportFormatTest::schedule), plans -> ScheduleSheets.of(plans, OSLO));

        try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(file))) {
            var rows = book.getFirstSheet().read().subList(1, 1 + HOSTILE.size());
            assertThat(rows)
                    .allMatch(row -> row.getCell(2).getType() == CellType.STRING)
                    .map(row -> row.getCellText(2))
                    .isEqualTo(HOSTILE);
            assertThat(rows.get(0).getCell(0).asDate().toLocalDate()).isEqualTo("2027-07-01");
            assertThat(rows.get(0).getCell(4).asNumber().doubleValue() * 1440).isCloseTo(10, within(1e-9));
            assertThat(book.getSheets().map(sheet -> sheet.getName())).containsExactly("Times", "Shifts");
        }
    }

    @Test
    void aPlanThatDoesNotExistHasARowAndNoTotals() throws IOException {
        JsonNode dispatch = JsonText.parse("""
                {"start": "2027-01-01T00:00:00Z", "status": "infeasible", "message": "50 MW short", "objective": null,
                 "totals": {"demand": 150, "generation": 150}, "generators": [], "unplaced": [], "cases": [], "appointments": []}""");
        for (Function<Stream<JsonNode>, List<Sheet>> tables : List.<Function<Stream<JsonNode>, List<Sheet>>>of(
                plans -> DispatchSheets.of(plans, OSLO),
                plans -> ScheduleSheets.of(plans, OSLO),
                plans -> AllocationSheets.of(plans, OSLO))) {
            assertThat(csv(ExportFormat.CSV.write(Stream.of(dispatch), tables)))
                    .singleElement()
                    .satisfies(row -> assertThat(row.toList())
                            .contains("infeasible; 50 MW short")
                            .doesNotContain("150.0"));
        }
    }

    private static JsonNode schedule(String id) {
        ObjectNode schedule = (ObjectNode) JsonText.parse("""
                {"clinic": "c", "shift": "s", "provider": "p", "start": "2027-06-30T22:00:00Z", "status": "optimal",
                 "warnings": ["thin history"], "calls": [{"minutes": -10}],
                 "appointments": [{"start": "2027-06-30T22:00:00Z", "toldStart": "2027-06-30T22:10:00Z"}]}""");
        schedule.withObject("/calls/0").put("id", id);
        schedule.withObject("/appointments/0").put("id", id);
        return schedule;
    }

    private static List<CSVRecord> csv(byte[] file) throws IOException {
        return CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(Text.decode(file)))
                .getRecords();
    }
}
