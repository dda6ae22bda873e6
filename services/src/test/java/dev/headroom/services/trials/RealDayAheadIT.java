package dev.headroom.services.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.json.JsonText;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.Needs;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The day-ahead backtest on public data, against the targets that the calibrated model is held to. */
class RealDayAheadIT {
    /** Per hour on every third day, from an independent implementation of the same model. */
    private static final double REFERENCE_COST = 65_400;

    @Test
    void theRtsYearIsPlannedInFullAndIsSeldomShortAtTheReferenceCost() {
        JsonNode model = calibrated("rts-year");

        assertThat(model.path("planned").asInt()).isEqualTo(8064);
        assertThat(model.path("scored").asInt()).isEqualTo(8064);
        assertThat(model.path("shortShare").asDouble()).isBetween(0.001, 0.055);
        JsonNode days = model.path("days");
        double cost = IntStream.iterate(0, day -> day < days.size(), day -> day + 3)
                .mapToDouble(day -> days.get(day).path("cost").asDouble())
                .average()
                .orElseThrow();
        assertThat(cost).isCloseTo(REFERENCE_COST, withinPercentage(2));
        assertBand(model, 0.85);
    }

    @ParameterizedTest
    @CsvSource({"errors/bpa-wind, 0.85", "errors/nyiso-load, 0.92"})
    void theBandHoldsOnRealErrorsAndBeatsTheHistogram(String set, double mostPinballRatio) {
        assertBand(calibrated(set), mostPinballRatio);
    }

    private static void assertBand(JsonNode model, double mostPinballRatio) {
        assertThat(model.at("/band/below").asDouble()).isBetween(0.001, 0.057);
        assertThat(model.at("/band/above").asDouble()).isBetween(0.001, 0.057);
        assertThat(model.at("/band/pinballRatio").asDouble()).isBetween(0.001, mostPinballRatio);
    }

    private static JsonNode calibrated(String set) {
        Path data = Needs.data(set);
        CommandRun run = CommandRun.of(
                "backtest",
                "grid",
                data.resolve("network.json"),
                data.resolve("forecasts.csv"),
                data.resolve("measurements.csv"),
                "--json");
        assertThat(run.status()).as(run.err()).isZero();
        return JsonText.parse(run.out()).at("/models/0");
    }
}
