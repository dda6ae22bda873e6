package dev.headroom.services.importing;

import static dev.headroom.services.importing.Imports.clocks;
import static dev.headroom.services.importing.Imports.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small files in the layouts of real exports, each with its right result. */
class ExportSamplesTest {
    private Imports imports;

    @BeforeEach
    void useAFolder(@TempDir Path folder) {
        imports = new Imports(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        unit-a.csv          ;            ; point mw   ; ridge 41.5, coast 1200.0, ridge 42.0, coast 1300.0 ; 4 values converted
        stated-zone-a.csv   ; --zone Europe/Berlin --column time=Time~(UTC); time; 08:00, 08:15; contradicts --zone
        quality-a.csv       ; --zone UTC ; quality mw ; ' 41.5, bad 0.0,  43.0'; 1 value whose quality is not good
        padded-tabs-a.txt   ;            ; point mw   ; GEOTHERMAL 900.0, BIOMASS 260.0, WIND TOTAL 2100.0, SOLAR 5.0; 1 row padded
        padded-tabs-b.txt   ;            ; point mw   ; NORTH RIDGE 10.0, SOUTH 20.0, NORTH RIDGE 11.0, SOUTH 21.0; 2 rows padded
        extra-columns-b.csv ; --column city=cleaned             ; point mw; city 7217.0, raw 7700.0, city 7787.0; --keep city
        extra-columns-b.csv ; --column city=cleaned --keep city ; point mw; city 7217.0, city 7787.0; not read: "raw"
        gap-words-a.csv     ;            ; mw         ; 41.5; 2 gaps
        """)
    void readings(String file, String flags, String fields, String expected, String said) throws IOException {
        CommandRun run = imports.sample("measurements", file, "--grid g " + Objects.toString(flags, ""));

        assertThat(clocks(run, fields.split(" "))).isEqualTo(expected);
        assertThat(run.err()).contains(said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        dst-hour-number-a.csv ; --zone America/Chicago --interval 60          ; 23 ; 2026-03-08T06:00:00Z ; 60
        autumn-end-a.csv      ; --zone Europe/Berlin --repeated-hour sequence ; 10 ; 2026-10-24T23:45:00Z ; 15
        autumn-label-a.csv    ; --zone Europe/Vienna                          ; 3  ; 2026-10-24T23:00:00Z ; 60
        interval-cell-b.csv   ; --zone Europe/Paris --column start=MTU~(CET/CEST) ; 3 ; 2026-10-24T23:00:00Z ; 60
        interval-ending-a.csv ; --zone +10:00 --column end=SETTLEMENTDATE --column point=REGION --column mw=DEMAND --interval 5 ; 2 ; 2026-01-12T14:00:00Z ; 5
        period-length-a.csv   ; --zone Europe/London                          ; 98 ; 2026-10-23T23:00:00Z ; 30
        period-length-b.csv   ; --zone America/Chicago                        ; 49 ; 2026-10-31T05:00:00Z ; 60
        """)
    void forecastsFollowEachOther(String file, String flags, int count, Instant first, int minutes) throws IOException {
        assertContiguous(imports.sample("forecasts", file, "--grid g " + flags), count, first, minutes);
    }

    static void assertContiguous(CommandRun run, int count, Instant first, int minutes) {
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).doesNotContain("replaced");
        assertThat(show(run, "start", "end"))
                .containsExactlyElementsOf(IntStream.range(0, count)
                        .mapToObj(i ->
                                first.plusSeconds(60L * minutes * i) + " " + first.plusSeconds(60L * minutes * (i + 1)))
                        .toList());
    }

    @Test
    void anIntervalWithOnlyAGapGivesNoForecast() throws IOException {
        CommandRun run =
                imports.sample("forecasts", "interval-cell-a.csv", "--grid g --zone UTC --column start=Time~(UTC)");

        assertThat(clocks(run, "start", "end")).isEqualTo("00:00 00:15, 00:30 00:45");
        assertThat(run.out()).contains("440.0", "452.0");
        assertThat(run.err()).contains("1 gap", "n/e");
    }

    @Test
    void replacedValuesAreSaidAndBothOffersWork() throws IOException {
        String flags = "--grid g --column mw=Forecast --column point=Region";

        assertThat(imports.sample("forecasts", "same-key-series-a.csv", flags).err())
                .contains(
                        "2 values were replaced by different ones",
                        "line 2 by line 3, line 4 by line 5",
                        "--where \"Site kind=",
                        "\"point=Region+Site kind\"");
        assertThat(show(
                        imports.sample("forecasts", "same-key-series-a.csv", flags + " --where Site~kind=transmission"),
                        "values"))
                .containsExactly("{\"Dunes\":130.0}", "{\"Dunes\":135.0}");
        assertThat(show(imports.sample("forecasts", "same-key-series-a.csv", flags + "+Site~kind"), "values"))
                .first()
                .isEqualTo("{\"Dunes.Transmission\":130.0,\"Dunes.Distribution\":430.0}");
    }

    @Test
    void aPatientsIdThatIsTakenForTheVisitsIsSaidAndCanBeLeft() throws IOException {
        assertThat(imports.sample("visits", "same-key-visits-a.csv", "--clinic c")
                        .err())
                .contains("5 rows hold 2 ids on different days, so 3 visits will be replaced", "--leave \"ID\"")
                .doesNotContain("P1");
        for (String flags : List.of("--leave ID", "--column patient=ID")) {
            CommandRun run = imports.sample("visits", "same-key-visits-a.csv", "--clinic c " + flags);
            assertThat(show(run, "id")).hasSize(5).doesNotHaveDuplicates();
            assertThat(run.err()).doesNotContain("replaced");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--keep ridge", "--leave Min,Max --leave cap*"})
    void onePointCanBeKept(String flags) throws IOException {
        assertThat(show(
                        imports.sample(
                                "forecasts", "extra-columns-a.csv", "--grid g --column ridge=Most~Likely " + flags),
                        "values"))
                .containsExactly("{\"ridge\":207.0}", "{\"ridge\":190.0}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        status-words-a.csv ; --column status=No-show ; completed, no-show ; yes is read as no-show
        status-words-a.csv ;                         ; completed, no-show ; yes is read as no-show
        status-words-b.csv ;                         ; completed, no-show, cancelled, cancelled ; 2 rows read as cancelled
        status-words-b.csv ; --value status:rescheduled=deleted ; completed, no-show, cancelled, entered-in-error ; 1 cell of status replaced
        """)
    void statuses(String file, String flags, String expected, String said) throws IOException {
        CommandRun run = imports.sample("visits", file, "--clinic c " + Objects.toString(flags, ""));

        assertThat(clocks(run, "status")).isEqualTo(expected);
        assertThat(run.err()).contains(said);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "--column provider=Doctor --column appointment=Booking --column type=Visit~Type --column shift=Doctor --column start=Time"
            })
    void aBookingSheetGivesShiftsWithToldTimes(String columns) throws IOException {
        String flags = "--clinic c --zone Europe/London " + columns;
        CommandRun run = imports.sample("bookings", "bookings-a.csv", flags);

        assertThat(clocks(run, "id", "start", "end")).isEqualTo("d1-20271222 09:00 10:00, d2-20271222 09:00 09:15");
        assertThat(run.out())
                .contains(
                        "{\"id\":\"b2\",\"type\":\"New\",\"bookedMinutes\":30.0,\"toldStart\":\"2027-12-22T09:30:00Z\"}");
        assertThat(run.err()).contains("from the bookings themselves");
        assertThat(imports.sample("shifts", "bookings-a.csv", flags).err()).contains("use import bookings");
    }
}
