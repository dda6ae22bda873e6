package dev.headroom.planning.grid.errors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.model.estimate.calibration.Calibrator;
import dev.headroom.model.grid.DayRules;
import dev.headroom.model.grid.Demand;
import dev.headroom.model.grid.Farm;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.meters.HeapIntervals;
import dev.headroom.planning.grid.meters.MeteredInterval;
import dev.headroom.planning.grid.meters.MeteredIntervals;
import dev.headroom.planning.json.ModelChoice;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class RecentErrorsTest {
    private static final GridSetup SETUP = new GridSetup(
            "",
            1,
            List.of(new Farm("w", 1, 100, true)),
            List.of(Demand.atBus("l", 1)),
            List.of(),
            10,
            0.05,
            ModelChoice.UNSET,
            null,
            DayRules.DEFAULT);
    private static final Duration HALF_LIFE = Duration.ofDays(30);

    @Test
    void afterAnyChangesItHoldsWhatAFreshCopyDoes() {
        Random random = new Random(3);
        MeteredIntervals outcomes = new HeapIntervals();
        Function<Instant, Forecast> forecasts = start ->
                new Forecast(start, start.plusSeconds(3600), Map.of("w", 5.0, "l", 9.0, "other", 1.0), List.of(), 1);
        RecentErrors kept = new RecentErrors(SETUP, HALF_LIFE, outcomes, forecasts);
        long days = Calibrator.memory(HALF_LIFE).toDays();
        Set<Instant> believed = new HashSet<>();
        for (int step = 0; step < 600; step++) {
            Instant start = Instant.EPOCH.plus(Duration.ofDays(random.nextInt(40) * days / 20));
            Map<String, Double> errors =
                    random.nextInt(3) == 0 ? Map.of() : Map.of(random.nextBoolean() ? "w" : "l", random.nextDouble());
            outcomes.put(start, new MeteredInterval(errors, errors, Map.of(), false));
            kept.changed(start);
            boolean unused = errors.isEmpty() ? believed.remove(start) : believed.add(start);

            if (step % 3 == 0) {
                assertThat(kept.history())
                        .isEqualTo(new RecentErrors(SETUP, HALF_LIFE, outcomes, forecasts).history())
                        .isSameAs(kept.history());
            }
        }
        assertThat(kept.history())
                .hasSizeBetween(5, believed.size() - 5)
                .allMatch(past -> past.forecast().equals(Map.of("w", 5.0, "l", 9.0)));
    }
}
