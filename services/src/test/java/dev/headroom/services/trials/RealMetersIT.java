package dev.headroom.services.trials;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.model.estimate.errors.ErrorHistory;
import dev.headroom.planning.grid.meters.HeapIntervals;
import dev.headroom.planning.grid.meters.MeterRecord;
import dev.headroom.planning.grid.meters.ScreenedHistory;
import dev.headroom.planning.grid.meters.SetAside;
import dev.headroom.services.backtest.grid.history.PastInterval;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.layout.SeriesRole;
import dev.headroom.services.files.rows.TableReader;
import dev.headroom.services.testing.Needs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** Real series have calms, storms and long tails, and next to none of that may be set aside. */
class RealMetersIT {
    @ParameterizedTest
    @CsvSource({
        "errors/bpa-wind/forecasts.csv, errors/bpa-wind/measurements.csv",
        "errors/nyiso-load/forecasts.csv, errors/nyiso-load/measurements.csv",
        "rts-gmlc/DAY_AHEAD_wind.csv, rts-gmlc/REAL_TIME_wind.csv"
    })
    void atMostOneErrorInAThousandIsSetAside(String forecasts, String measurements) throws IOException {
        FileOptions files = new FileOptions();
        PrintWriter quiet = new PrintWriter(Writer.nullWriter());
        new CommandLine(files).parseArgs("--zone", "UTC");
        List<PastInterval> intervals = PastInterval.of(
                PastInterval.forecasts(
                        new TableReader(files, quiet).readSeries(Needs.data(forecasts), SeriesRole.FORECAST),
                        List.of(),
                        1),
                new TableReader(files, quiet).readSeries(Needs.data(measurements), SeriesRole.ACTUAL));
        ScreenedHistory errors = new ScreenedHistory(
                new ErrorHistory(Duration.ofDays(30)), new MeterRecord(), new HeapIntervals(), start -> {});
        intervals.forEach(interval -> errors.settle(interval.start(), interval.actual(), interval.errors()));
        errors.screenAll();
        List<SetAside> setAside =
                errors.record().setAside(intervals.get(0).forecast().values().keySet());
        int all = intervals.stream()
                .mapToInt(interval -> interval.errors().size())
                .sum();
        System.out.println(forecasts + ": of " + all + " errors, " + setAside);
        assertThat(all).isGreaterThan(5000);
        assertThat(setAside.stream().mapToInt(SetAside::intervals).sum()).isLessThanOrEqualTo(all / 1000);
    }
}
