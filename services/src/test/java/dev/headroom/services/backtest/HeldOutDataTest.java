package dev.headroom.services.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On made-up rows in the sources' layouts. */
class HeldOutDataTest {
    @TempDir
    Path folder;

    private void convert(String source, String text) throws IOException {
        HeldOutData.main(
                source, Files.writeString(folder.resolve("source.csv"), text).toString(), folder.toString());
    }

    @Test
    void eachSessionBecomesADayOfVisitsInOrder() throws IOException {
        convert("hangu", "ID,Session,Visit.No,ServTime\na,1,1,600\nb,1,11,90\nc,3,2,60\n");

        assertThat(Files.readAllLines(folder.resolve("visits.csv")))
                .endsWith(
                        "v1,hangu,doctor,first,completed,2018-01-03T08:30:00Z,2018-01-03T08:40:00Z",
                        "v2,hangu,doctor,return,completed,2018-01-03T08:40:00Z,2018-01-03T08:41:30Z",
                        "v3,hangu,doctor,return,completed,2018-01-05T08:30:00Z,2018-01-05T08:31:00Z");
    }

    @Test
    void hoursInThePeriodAreMovedFromTheirEndsToTheirStarts() throws IOException {
        convert("eia", """
                date_time,demand (MW),forecast demand (MW)
                2020-03-10 23:00:00,1,MISSING
                2020-03-11 00:00:00,20,30
                2020-07-01 00:00:00,4,5
                """);

        assertThat(Files.readAllLines(folder.resolve("forecasts.csv")))
                .containsExactly("start,demand", "2020-03-10T23:00:00Z,30");
        assertThat(Files.readAllLines(folder.resolve("measurements.csv")))
                .containsExactly("time,demand", "2020-03-10T23:30:00Z,20");
    }
}
