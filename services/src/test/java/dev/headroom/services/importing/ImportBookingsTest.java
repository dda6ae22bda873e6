package dev.headroom.services.importing;

import static dev.headroom.services.importing.Imports.clocks;
import static dev.headroom.services.importing.Imports.show;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.rows.BookingRows;
import dev.headroom.services.files.rows.TableReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportBookingsTest {
    private static final String SHEET = """
        Appt ID,Clinician,Appt Date,Appt Time,Length,Service,Status,Patient,Phone
        b2,dr1,2026-06-15,9:30 AM,20,review,Confirmed,Zyxwv,555
        b1,dr1,2026-06-15,9:00 AM,30,new,Seen,p2,555
        b3,dr1,2026-06-15,2:00 PM,15,new,Cancelled by patient,p3,555
        b4,dr1,2026-06-15,7:30 AM,15,new,,p4,555
        b5,dr1,2026-06-20,9:00 AM,15,new,Booked,p5,555
        """;

    private static final String HOURS = """
        clinicDefaults:
          workingHours:
            - {start: "08:00", end: "12:00"}
            - {start: "13:00", end: "17:00"}
        """;

    private Imports imports;

    @BeforeEach
    void useAFolder(@TempDir Path folder) {
        imports = new Imports(folder);
    }

    @ParameterizedTest
    @CsvSource({"'zone: Europe/Berlin', ''", "'', --zone Europe/Berlin"})
    void bookingsJoinTheConfiguredHoursUnderTheIdsOfAnEhrFeed(String zone, String flag) {
        Path config = imports.write("config.yaml", (HOURS + zone).getBytes(UTF_8));
        CommandRun run = imports.table("bookings", SHEET, "--clinic c --config " + config + " " + flag);

        assertThat(clocks(run, "id", "start", "end", "cancelled"))
                .isEqualTo(
                        "dr1-20260615T0600Z 06:00 10:00 , dr1-20260615T1100Z 11:00 15:00 true, dr1-20260620 07:00 07:15 ");
        assertThat(ids(run).get(0)).containsExactly("b4", "b1", "b2");
        assertThat(run.err())
                .contains(
                        "2 bookings placed in the configured",
                        "1 booking outside",
                        "1 booking with no configured",
                        "1 row cancelled",
                        "\"Phone\"");
        assertThat(run.out() + run.err()).doesNotContain("Zyxwv").contains("\"fulfilled\":true");
    }

    @Test
    void anEditedSheetKeepsItsShiftsIdsAndCancelsOneThatEmpties() {
        CommandRun edited =
                read(SHEET.replace("7:30 AM", "8:15 AM") + "b5,dr1,2026-06-15,3:00 PM,15,new,Booked,p5,555\n");

        assertThat(show(edited, "id")).isEqualTo(show(read(SHEET), "id"));
        assertThat(clocks(edited, "start", "end", "cancelled")).isEqualTo("08:15 15:15 , 09:00 09:15 true");
        assertThat(edited.err()).contains("1 booking will be replaced");
    }

    @Test
    void theOldRowOfAMovedBookingDoesNotCancelTheNewOne() {
        assertThat(ids(read(SHEET + "b5,dr1,2026-06-20,8:00 AM,15,new,Rescheduled,p5,555\n"))
                        .get(1))
                .containsExactly("b5");
    }

    @ParameterizedTest
    @CsvSource({"9:30 AM, soon", "Confirmed, maybe"})
    void aBadRowWithholdsItsDayAlone(String good, String bad) {
        CommandRun run = read(SHEET.replace(good, bad));

        assertThat(show(run, "id")).containsExactly("dr1-20260620");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("line 2", bad, "dr1-20260615 of c is left out");
    }

    @Test
    void aDateAtTheEndOfTimeIsABadRow() {
        assertThat(read("doctor,time|dr1,9999-12-31 24:00").err()).contains("line 2: start is", "check the year");
    }

    @Test
    void aBareSheetKeepsDoubleBookingsAndReadsACancelledColumn() {
        CommandRun run = read(
                "Doctor,Date,Slot,Cancelled|dr1,2026-06-15,09:00 - 09:20,|dr1,2026-06-15,09:00 - 09:10,no|dr1,2026-06-15,09:00 - 09:30,yes");

        assertThat(ids(run)).containsExactly(List.of("dr1@2026-06-15T09:00:00Z", "dr1@2026-06-15T09:00:00Z#2"));
        assertThat(clocks(run, "end")).isEqualTo("09:20");
    }

    @Test
    void aCommandGetsShiftsWithoutKafka() throws IOException {
        FileOptions options = new FileOptions();
        options.clinic = "c";
        options.zone = ZoneOffset.UTC;
        List<Shift> shifts = new ArrayList<>();
        new TableReader(options, new PrintWriter(new StringWriter()))
                .read(
                        imports.write("sheet.csv", SHEET.getBytes(UTF_8)),
                        options.zone,
                        new BookingRows(
                                Settings.DEFAULT, options.zone, event -> shifts.add(Shift.from(Fields.of(event)))));

        assertThat(shifts.get(1).appointments())
                .singleElement()
                .extracting(Booking::toldStart)
                .isEqualTo(Instant.parse("2026-06-20T09:00:00Z"));
    }

    private CommandRun read(String sheet) {
        return imports.table("bookings", sheet, "--clinic c --zone UTC");
    }

    private static List<List<String>> ids(CommandRun run) {
        return run.out()
                .lines()
                .map(line -> JsonText.parse(line).findValue("appointments").findValuesAsText("id"))
                .toList();
    }
}
