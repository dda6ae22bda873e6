package dev.headroom.services.importing;

import static dev.headroom.services.importing.Imports.show;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.codec.PatientKeys;
import dev.headroom.services.cli.CommandRun;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportVisitsTest {
    private static final String CLEAN = """
            id,clinic,provider,type,status,start,end
            v1,north,Müller,new,completed,2025-03-02T09:00:00+01:00,2025-03-02T09:12:30+01:00
            v2,north,Müller,new,no-show,2025-03-13T14:00:00+01:00,
            """;
    private static final String EVENTS = """
            {"id":"v1","clinic":"north","provider":"Müller","type":"new","status":"completed","start":"2025-03-02T08:00:00Z","end":"2025-03-02T08:12:30Z"}
            {"id":"v2","clinic":"north","provider":"Müller","type":"new","status":"no-show","start":"2025-03-13T13:00:00Z"}
            """;
    private static final String GERMAN = """
            Termine März;;;;;;;
            "Export: ""Nord"", 2025"

            ID;Clinic;PROVIDER;Type ;Status;Date;Start Time;Duration (min);
            v1;north;Müller;new;Completed;02.03.2025;09:00;12,5;
            ;;;;;;;;
            v2;north;Müller;new;No Show;13.03.2025;14:00;n/a;
            """;

    private Imports imports;

    @BeforeEach
    void useAFolder(@TempDir Path folder) {
        imports = new Imports(folder);
    }

    static Stream<Named<byte[]>> savedFiles() throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
            out.write(CLEAN.getBytes(UTF_8));
        }
        return Stream.of(
                saved("clean", CLEAN, "UTF-8"),
                saved("byte-order mark and CRLF", (char) 0xFEFF + CLEAN.replace("\n", "\r\n"), "UTF-8"),
                saved("UTF-16 with tabs", CLEAN.replace(',', '\t'), "UTF-16"),
                saved("UTF-16 with no mark", CLEAN, "UTF-16LE"),
                saved("a German spreadsheet's", GERMAN, "windows-1252"),
                saved(
                        "from macOS",
                        Normalizer.normalize(CLEAN, Normalizer.Form.NFD).replace('\n', '\r'),
                        "UTF-8"),
                saved(
                        "two exports joined",
                        CLEAN.replace("v2,", "id,clinic,provider,type,status,start,end\nv2,"),
                        "UTF-8"),
                saved(
                        "JSON lines",
                        "// exported\n" + EVENTS.replace("provider", "Provider").replace("no-show", "NOSHOW"),
                        "UTF-8"),
                saved("a JSON list", "[\n" + EVENTS.replaceFirst("\n", ",\n") + "]", "UTF-8"),
                Named.of("gzipped", zipped.toByteArray()));
    }

    @ParameterizedTest
    @MethodSource("savedFiles")
    void aFileAsPeopleSaveItGivesTheEventsOfACleanOne(byte[] file) {
        assertThat(imports.print("visits", file, "--zone", "Europe/Berlin"))
                .isEqualTo(new CommandRun(0, EVENTS, "2 events printed" + System.lineSeparator()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-03-13 14:05",
                "2025-03-13T14:05:00.000",
                "2025/3/13 2:05 PM",
                "13/03/2025 14:05",
                "3/13/25 2:05:00 pm",
                "13.3.2025 14.05",
                "13-Mar-25 14:05",
                "March 13th, 2025 at 2:05 p.m.",
                "Thu, 13 Mar 2025 13:05:00 GMT",
                "20250313140500",
                "20250313T130500Z",
                "2025-03-13 15:05+0200",
                "2025-03-13 08:05 UTC-5",
                "2025-03-13T14:05+01:00[Europe/Berlin]",
                "1741871100",
                "1741871100000",
                "45729.586805556"
            })
    void readsOtherSpellingsOfATime(String time) {
        assertThat(show(startingAt(time, "--zone", "Europe/Berlin"), "start")).containsExactly("2025-03-13T13:05:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2025-03-13 14:05 |                      | no offset    | --zone UTC              | 2025-03-13T14:05:00Z
            01/02/2025 09:00 | --zone UTC           | day or the   | --date-order mdy        | 2025-01-02T09:00:00Z
            01/02/2025 09:00 | --zone UTC           | day or the   | --date-order dmy        | 2025-02-01T09:00:00Z
            2025-10-26 02:30 | --zone Europe/Berlin | came twice   | --repeated-hour earlier | 2025-10-26T00:30:00Z
            2025-10-26 02:30 | --zone Europe/Berlin | came twice   | --repeated-hour later   | 2025-10-26T01:30:00Z
            """)
    void anAmbiguousTimeNamesItsCauseAndTheFlagThatSettlesIt(
            String time, String given, String cause, String flag, String instant) {
        String flags = "--clinic c " + Objects.toString(given, "");
        CommandRun refused = startingAt(time, flags.split(" +"));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err())
                .contains("file.csv, line 2: start is \"" + time, cause, flag.substring(0, flag.indexOf(' ')));
        assertThat(show(startingAt(time, (flags + " " + flag).split(" +")), "start"))
                .containsExactly(instant);
    }

    @Test
    void aTimeThatTheClocksSkippedOrAZonesAbbreviationIsRefused() {
        assertThat(startingAt("2025-03-30 02:30", "--zone", "Europe/Berlin").err())
                .contains("does not exist in Europe/Berlin", "--zone +01:00");
        assertThat(startingAt("2025-03-13 14:05 IST").err()).contains("ambiguous", "--zone");
        assertThat(startingAt("2025-02-30 14:05Z").err()).contains("that exist");
    }

    @Test
    void aLaterRowSettlesTheOrderOfDayAndMonthUnlessRowsDisagree() {
        String file = "clinic,provider,start,minutes\nc,p,01/02/2025 09:00Z,10\nc,p,01/13/2025 09:00Z,10\n";
        assertThat(show(imports.print("visits", file), "start"))
                .containsExactly("2025-01-02T09:00:00Z", "2025-01-13T09:00:00Z");
        assertThat(imports.print("visits", file + "c,p,13/01/2025 09:00Z,10\n").err())
                .contains("line 2", "--date-order");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "duration|90",
                "duration|90 min",
                "duration|1h30",
                "duration|1,5 h",
                "duration|1:30:00",
                "duration|PT1H30M",
                "Duration (s)|5400",
                "duration_hours|1:30",
                "end|00:30"
            })
    void aDurationOrATimeOfDayStandsForTheEnd(String header, String value) {
        CommandRun run = imports.print(
                "visits", "clinic;provider;start;" + header + "\nc;p;2025-03-13 23:00;" + value, "--zone", "UTC");
        assertThat(show(run, "end")).containsExactly("2025-03-14T00:30:00Z");
    }

    @Test
    void columnsAreMappedAndFieldsFilledByFlags() {
        String file = "Patient,Nr,Type,Arzt,Beginn,Ende\nAnn Zyxwv,7,x,dr-a,2025-03-13 09:00Z,2025-03-13 09:10Z\n";
        CommandRun run = imports.print(
                "visits",
                file,
                "--clinic",
                "c",
                "--column",
                "id=nr",
                "--column",
                "provider=Arzt",
                "--column",
                "start=Beginn",
                "--column",
                "end=Ende",
                "--set",
                "type=new");
        assertThat(show(run, "id", "clinic", "provider", "type", "status")).containsExactly("7 c dr-a new completed");
        assertThat(run.out() + run.err()).doesNotContain("Zyxwv");
        assertThat(imports.print("visits", file).err()).contains("--column provider=HEADER");
        assertThat(imports.print("visits", file, "--column", "start=Anfang").err())
                .contains("\"Anfang\"; the file has no such header");
    }

    @Test
    void badRowsAreListedByLineAndTheRestGoOn() {
        String file = CLEAN + """

                v3,north,"two
                lines",new,no-show,2025-03-13T14:00:00Z,
                v4,north,p,new,maybe,2025-03-13T14:00:00Z,
                v5,north,p,new,completed,2025-03-13T14:00:00Z,2025-03-13T13:00:00Z
                v6,north,p,new,no-show,2099-03-13T14:00:00Z,
                v7,north,Smith, John,new,no-show,2025-03-13T14:00:00Z,2025-03-13T14:10:00Z
                v8,north,p,new,no-show,2025-03-13T14:00:00Z,
                v9,"north,p,new,no-show,2025-03-13T14:00:00Z,
                """;
        CommandRun run = imports.print("visits", file);
        assertThat(run.status()).isEqualTo(2);
        assertThat(show(run, "id")).containsExactly("v1", "v2", "v8");
        assertThat(run.err())
                .contains(
                        "line 5: provider",
                        "line 7: status is \"maybe\"",
                        "line 8: end",
                        "line 9: start",
                        "line 10: the row has more cells",
                        "line 12: the row does not end");
        assertThat(imports.print("visits", file, "--skip-bad-rows").status()).isZero();
    }

    @Test
    void aLongFileShowsProgressAndListsOneCauseBriefly() {
        CommandRun run = imports.print("visits", "clinic,provider,start\n" + "c,p,2025-03-13 09:00\n".repeat(10_000));
        assertThat(run.err())
                .contains("10000 rows read (100%)", "line 11:", "9990 more like that, on lines 12-10001")
                .hasLineCount(13);
    }

    @Test
    void anotherCodePageIsNamedRatherThanMisread() {
        byte[] file = CLEAN.replace("Müller", "Иванов").getBytes(Charset.forName("windows-1251"));
        assertThat(imports.print("visits", file).err()).contains("line 2", "--encoding");
        assertThat(show(imports.print("visits", file, "--encoding", "windows-1251"), "provider"))
                .containsOnly("Иванов");
    }

    @Test
    void aFileThatIsNoTableIsNamed() {
        assertThat(imports.print("visits", "").err()).contains("file.csv: the file is empty");
        assertThat(imports.print("visits", "a,b\n1,2\n").err()).contains("no header", "--column");
        assertThat(Imports.print("visits", imports.folder().resolve("none.csv")).err())
                .contains("none.csv does not exist");
    }

    private CommandRun startingAt(String time, String... flags) {
        return imports.print(
                "visits", "id,clinic,provider,type,status,start\nv1,c,p,t,no-show,\"" + time + "\"\n", flags);
    }

    private static Named<byte[]> saved(String name, String text, String encoding) {
        return Named.of(name, text.getBytes(Charset.forName(encoding)));
    }

    @Test
    void aPatientLeavesTheMachineOnlyAsADigestAndTagsAreSplit(@TempDir Path folder) {
        CommandRun run = new Imports(folder).print("visits", """
        clinic,provider,start,duration,status,Patient,Tags
        c,p,2026-03-02T09:00Z,10,completed, Zyxwv ,frail; cancer
        c,p,2026-03-02T09:10Z,,In progress,N/A,
        """);

        assertThat(Imports.show(run, "status", "patient", "tags"))
                .containsExactly(
                        "completed " + PatientKeys.digest("Zyxwv") + " [\"cancer\",\"frail\"]", "in-progress  ");
    }
}
