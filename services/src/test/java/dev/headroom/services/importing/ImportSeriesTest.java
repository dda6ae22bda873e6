package dev.headroom.services.importing;

import static dev.headroom.services.importing.Imports.show;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.layout.SeriesRole;
import dev.headroom.services.files.rows.SeriesValue;
import dev.headroom.services.files.rows.TableReader;
import dev.headroom.services.testing.Needs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportSeriesTest {
    private static final String LONG = """
            Tag,Timestamp,Value,Quality
            w1,2025-03-13 09:00,1234.5,Good
            w2,2025-03-13 09:00,-3,192
            w1,2025-03-13 10:00,7,Good
            """;
    private static final String WIDE = """
            Exported:;13.03.2025
            Date;Time;w1 (MW);w2;Remark
            ;;MW;MW;
            13.03.2025;09:00;1.234,5;−3;gusty
            13.03.2025;10:00;7;I/O Timeout;
            """;

    private Imports imports;

    @BeforeEach
    void useAFolder(@TempDir Path folder) {
        imports = new Imports(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {LONG, WIDE})
    void longAndWideSeriesGiveTheSameEvents(String file) {
        assertThat(show(print("measurements", file), "grid", "point", "time", "mw"))
                .containsExactly(
                        "g w1 2025-03-13T09:00:00Z 1234.5",
                        "g w2 2025-03-13T09:00:00Z -3.0",
                        "g w1 2025-03-13T10:00:00Z 7.0");
        CommandRun forecasts = print("forecasts", file);
        assertThat(show(forecasts, "start", "end", "values"))
                .containsExactly(
                        "2025-03-13T09:00:00Z 2025-03-13T10:00:00Z {\"w1\":1234.5,\"w2\":-3.0}",
                        "2025-03-13T10:00:00Z 2025-03-13T11:00:00Z {\"w1\":7.0}");
        assertThat(print("forecasts", forecasts.out()).out()).isEqualTo(forecasts.out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
            start,w,available.74,Available 5 (MW),offline
            2025-03-13 09:00,7,25.2,0,18 33 39
            2025-03-13 10:00,8,,3,
            """, """
            start,point,mw,offline
            2025-03-13 09:00,w,7,18 33 39
            2025-03-13 09:00,available.74,25.2,
            2025-03-13 09:00,available.5,0,18 33 39
            2025-03-13 10:00,w,8,
            2025-03-13 10:00,available.5,3,
            """, """
            {"start":"2025-03-13 09:00","values":{"w":7},"available":{"74":25.2,"5":0},"offline":[18,33,39]}
            {"start":"2025-03-13 10:00","values":{"w":8},"available":{"5":3}}
            """})
    void availabilityAndUnitsThatAreOffAreNoPoints(String file) {
        assertThat(show(print("forecasts", file), "values", "available", "offline"))
                .containsExactly("{\"w\":7.0} {\"74\":25.2,\"5\":0.0} [18,33,39]", "{\"w\":8.0} {\"5\":3.0} ");
    }

    @ParameterizedTest
    @CsvSource({
        "available.G1, 5, such as available.74",
        "available.0, 5, counted from 1",
        "available.3, -5, available.3 is -5"
    })
    void aBadAvailabilityWithholdsItsForecast(String header, String mw, String message) {
        CommandRun run = print("forecasts", "start,duration,w," + header + "\n2025-03-13 09:00,60,7," + mw + "\n");
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("line 2", message);
    }

    @Test
    void aPointKeepsItsQualityAndCanBeRenamed() {
        CommandRun run =
                print("measurements", "time,PI.77,w2,w2.quality\n2025-03-13 09:00,1,2,Suspect", "--column", "w1=PI.77");
        assertThat(show(run, "point", "quality")).containsExactly("w1 ", "w2 suspect");
    }

    @Test
    void aMarkThatCouldGroupThousandsIsSettledByTheFileOrTheFlag() {
        String file = "time;w1\n2025-03-13 09:00;1.234\n";
        assertThat(print("measurements", file).err()).contains("line 2: w1 is \"1.234\"", "--decimal");
        assertThat(show(print("measurements", file, "--decimal", "point"), "mw"))
                .containsExactly("1.234");
        assertThat(show(print("measurements", file + "2025-03-13 09:05;0,5"), "mw"))
                .containsExactly("1234.0", "0.5");
    }

    @Test
    void aSeriesIsFollowedThroughTheRepeatedHour() {
        String file = "time,w1\n2025-10-26 02:00,1\n2025-10-26 02:30,2\n2025-10-26 02:15,3\n2025-10-26 02:45,4\n";
        CommandRun run = imports.print(
                "measurements", file, "--grid", "g", "--zone", "Europe/Berlin", "--repeated-hour", "sequence");
        assertThat(show(run, "time"))
                .containsExactly(
                        "2025-10-26T00:00:00Z", "2025-10-26T00:30:00Z", "2025-10-26T01:15:00Z", "2025-10-26T01:45:00Z");
    }

    @Test
    void numberedPeriodsNeedAWholeDayOrALength() {
        String day = IntStream.rangeClosed(1, 48)
                .mapToObj(period -> "2020,1,1," + period + ",5\n")
                .collect(Collectors.joining("", "Year,Month,Day,Period,w1\n", ""));
        assertThat(print("forecasts", day).err()).contains("--interval");
        assertThat(show(print("forecasts", day, "--interval", "5"), "start", "end"))
                .last()
                .isEqualTo("2020-01-01T03:55:00Z 2020-01-01T04:00:00Z");
        assertThat(show(print("forecasts", day + "2020,1,2,1,5"), "start", "end"))
                .element(47)
                .isEqualTo("2020-01-01T23:30:00Z 2020-01-02T00:00:00Z");
    }

    @Test
    void aFileForEachPointMakesOneForecast() {
        Path other = imports.write("w2.csv", "start,w2\n2025-03-13 09:00,2".getBytes(UTF_8));
        assertThat(show(
                        print("forecasts", "start,w1\n2025-03-13 09:00,1", other.toString(), "--interval", "60"),
                        "values"))
                .containsExactly("{\"w1\":1.0,\"w2\":2.0}");
    }

    @Test
    void aForecastWithABadRowIsWithheldWhole() {
        CommandRun run = print("forecasts", LONG.replace("-3", "3x"));
        assertThat(show(run, "start")).containsExactly("2025-03-13T10:00:00Z");
        assertThat(run.err()).contains("line 3: mw is \"3x\"", "from 2025-03-13T09:00:00Z is left out");
    }

    @Test
    void anotherUnitIsNotTakenForMegawatts() {
        CommandRun run = print("measurements", "time,w1 (kW)\n2025-03-13 09:00,1");

        assertThat(run.err()).contains("its unit is not MW");
        assertThat(show(run, "point", "mw")).containsExactly("w1 0.001");
    }

    @Test
    void readsTheRtsGmlcForecastYear() throws IOException {
        List<SeriesValue> values = new TableReader(new FileOptions(), new PrintWriter(new StringWriter()))
                .readSeries(Needs.data("rts-gmlc/DAY_AHEAD_wind.csv"), SeriesRole.FORECAST);
        assertThat(values).hasSize(366 * 24 * 4);
        assertThat(values.get(4))
                .isEqualTo(new SeriesValue(
                        "309_WIND_1",
                        Instant.parse("2020-01-01T01:00:00Z"),
                        Instant.parse("2020-01-01T02:00:00Z"),
                        139.1));
    }

    private CommandRun print(String kind, String file, String... flags) {
        return imports.print(
                kind,
                file,
                Stream.concat(Stream.of(flags), Stream.of("--grid", "g", "--zone", "UTC"))
                        .toArray(String[]::new));
    }
}
