package dev.headroom.services.importing;

import static dev.headroom.services.importing.Imports.clocks;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.layout.SeriesRole;
import dev.headroom.services.files.rows.TableReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class MappingTest {
    private static final String FILE = """
        ID,Arzt,Tag,Uhrzeit,Dauer,Ergebnis,Ort,Name
        p1,007,01/02/2026,09:00,10,No,Nord,Zyxwv
        p1,Dr 7,01/02/2026,09:10,10,LWBS,Nord,Zyxwv
        p2,007,01/02/2026,09:20,10,No,Süd,Zyxwv
        """;

    private static final String YAML = """
        clinic: c
        zone: Europe/Berlin
        dateOrder: dmy
        column: {provider: Arzt, start: [Tag, Uhrzeit], duration: Dauer, status: Ergebnis}
        value:
          status: {No: completed, LWBS: no-show}
          provider: {007: dr1, Dr 7: dr1}
        leave: [ID]
        where: {Ort: Nord}
        """;

    private static final String FLAGS =
            "--clinic c --zone Europe/Berlin --date-order dmy --column provider=Arzt --column start=Tag+Uhrzeit"
                    + " --column duration=Dauer --column status=Ergebnis --value status:No=completed --value status:LWBS=no-show"
                    + " --value provider:007=dr1 --value provider:Dr~7=dr1 --leave ID --where Ort=Nord";

    private Imports imports;

    @BeforeEach
    void useAFolder(@TempDir Path folder) {
        imports = new Imports(folder);
    }

    @Test
    void aMappingFileSaysWhatFlagsSayAndFlagsHoldOverIt() {
        CommandRun run = imports.table("visits", FILE, stored(YAML));

        assertThat(clocks(run, "id", "status")).isEqualTo("dr1@08:00 completed, dr1@08:10 no-show");
        assertThat(run.err())
                .contains("1 row left out by --where", "1 column not read: \"Name\"")
                .doesNotContain("Zyxwv");
        assertThat(imports.table("visits", FILE, FLAGS)).isEqualTo(run);
        assertThat(clocks(
                        imports.table("visits", FILE, "--zone UTC " + stored(YAML) + " --value status:lwbs=cancelled"),
                        "start",
                        "status"))
                .isEqualTo("09:00 completed, 09:10 cancelled");
        assertThat(clocks(imports.table("visits", FILE, FLAGS.replace("Ort=", "Ort!=")), "start"))
                .isEqualTo("08:20");
    }

    @Test
    void theJournalKnowsNewFlagsAndStillKnowsOldOnes() {
        assertThat(described("--clinic c --zone UTC --column id=Nr --interval 5"))
                .isEqualTo("[c, null, UTC, {id=Nr}, {}, null, null, null, null, 5.0, null, null]");
        assertThat(described(stored(YAML))).isEqualTo(described(FLAGS));
        assertThat(Stream.of("", "--keep a", "--leave a", "--where a=b", "--value a:b=c")
                        .map(MappingTest::described))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        colum: {a: b}          ; did you mean "column"
        zone: Mars             ; Mars
        zone: [                ; is not valid at line
        value: {status: [[a]]} ; nested too deep
        value: {state: {a: b}} ; --value is "state"
        where: Ort             ; give HEADER=VALUE
        keep: a                ; --keep is for the points
        """)
    void aBadMappingIsNamed(String yaml, String message) {
        CommandRun run = imports.table("visits", FILE, stored(yaml));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message).doesNotContain("\tat ");
    }

    @Test
    void everyMissingColumnIsNamedAtOnceAndOnce() {
        assertThat(imports.table("visits", FILE, "--column type=Art --column status=Stand --where Haus=1")
                        .err())
                .contains("no column for clinic, provider, start, end", "\"Art\"", "\"Stand\"", "\"Haus\"", "\"Arzt\"")
                .hasLineCount(2);
        assertThat(imports.table("visits", "{\"id\":1}\n".repeat(3), "--clinic c")
                        .err())
                .containsOnlyOnce("no column for provider, start")
                .contains("3 faults");
        assertThat(imports.table("visits", "provider,start" + "|d,2026-01-02T09:00Z".repeat(3), "--clinic c")
                        .err())
                .containsOnlyOnce("end is missing");
        assertThat(imports.table("forecasts", "Hour Ending,a|01:00,1|02:00,2", "--grid g")
                        .err())
                .containsOnlyOnce("no column for date");
        assertThat(imports.table("measurements", "tag,when,amount|a,b,1", null).err())
                .contains("no column for grid, time, mw");
    }

    @Test
    void aRowThatIsTakenForTheHeaderIsNotQuoted() {
        assertThat(imports.table("visits", "Zyxwv,dr1,patient,2026-03-02 09:00,10|", "--clinic c")
                        .err())
                .contains("no column for provider")
                .doesNotContain("Zyxwv");
    }

    @Test
    void repeatsAreToldFromReplacementsAcrossFilesAndInBacktests() throws IOException {
        Path other = imports.write("other.csv", "time,a,b\n2026-01-02T09:00Z,1,3\n".getBytes(UTF_8));
        Path twice = imports.write(
                "twice.csv", "time,a,Model\n2026-01-02T09:00Z,1,A\n2026-01-02T09:00Z,2,B\n".getBytes(UTF_8));
        StringWriter said = new StringWriter();
        new TableReader(new FileOptions(), new PrintWriter(said)).readSeries(twice, SeriesRole.ACTUAL);

        assertThat(imports.print("measurements", "time,a,b\n2026-01-02T09:00Z,1,2\n", other.toString(), "--grid", "g")
                        .err())
                .contains("1 value given again with no change", "1 value was replaced", "an earlier file by line 2");
        assertThat(said.toString()).contains("line 2 by line 3", "--where \"Model=");
    }

    private String stored(String yaml) {
        return "--mapping " + imports.write("site.yaml", yaml.getBytes(UTF_8));
    }

    private static String described(String flags) {
        FileOptions options = new FileOptions();
        new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(Imports.words(flags));
        return options.describe();
    }
}
