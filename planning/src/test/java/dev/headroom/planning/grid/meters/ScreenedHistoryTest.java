package dev.headroom.planning.grid.meters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.model.estimate.errors.ErrorHistory;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScreenedHistoryTest {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    private record Hour(int number, double forecast, double actual) {}

    @Test
    void verdictsAndEstimatesDoNotDependOnOrderBatchesOrEarlierVersions() {
        int doubted = 0;
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            List<Hour> hours = faultySeries(random);
            ScreenedHistory inOrder = learn(hours, hours.size());
            Collections.shuffle(hours, random);
            List<Hour> withDrafts = new ArrayList<>(faultySeries(random).stream()
                    .filter(draft -> hours.stream().anyMatch(hour -> hour.number == draft.number))
                    .toList());
            withDrafts.addAll(hours);
            ScreenedHistory shuffled = learn(withDrafts, 1 + random.nextInt(9));
            assertThat(shuffled.record().setAside(List.of("w")))
                    .as("seed %d", seed)
                    .isEqualTo(inOrder.record().setAside(List.of("w")));
            assertThat(variance(shuffled)).as("seed %d", seed).isCloseTo(variance(inOrder), withinPercentage(1e-7));
            doubted += inOrder.record().setAside(List.of("w")).size();
        }
        assertThat(doubted).isGreaterThan(40);
    }

    @Test
    void aMeterThatRepeatsAChangingForecastIsFrozen() {
        List<Hour> hours = IntStream.range(0, 100)
                .mapToObj(i -> new Hour(i, 50 + i, 50 + i + (i < 70 ? 1 + i % 3 : 0)))
                .toList();
        assertThat(learn(hours, 1).record().setAside(List.of("w")))
                .containsExactly(new SetAside("w", Doubt.FROZEN, 30, LocalDate.parse("2026-01-05")));
    }

    /** Simulated noise with gaps, spikes, storms, and runs on either side of the limits. */
    private static List<Hour> faultySeries(Random random) {
        List<Hour> hours = new ArrayList<>();
        for (int i = 0; i < 400; ) {
            int kind = random.nextInt(8);
            double stuck = random.nextBoolean() ? 0 : 100 * random.nextDouble();
            for (int end = i + 1 + random.nextInt(kind == 1 ? 3 : 30); i < end; i++) {
                double forecast = 50 + 30 * Math.sin(i / 9.0);
                double noise = random.nextGaussian();
                double actual = switch (kind) {
                    case 0 -> stuck;
                    case 1 -> forecast + Math.pow(10, 1 + 4 * random.nextDouble());
                    case 2 -> forecast + (i % 5 == 0 ? 90 : 3) * noise;
                    default -> forecast + 3 * noise;
                };
                if (random.nextInt(12) > 0) {
                    hours.add(new Hour(i, forecast, actual));
                }
            }
        }
        return hours;
    }

    private static ScreenedHistory learn(List<Hour> hours, int batch) {
        ScreenedHistory errors = new ScreenedHistory(
                new ErrorHistory(Duration.ofDays(30)), new MeterRecord(), new HeapIntervals(), start -> {});
        for (int i = 0; i < hours.size(); i++) {
            Hour hour = hours.get(i);
            errors.settle(
                    START.plusSeconds(3600L * hour.number),
                    Map.of("w", hour.actual),
                    Map.of("w", hour.actual - hour.forecast));
            if ((i + 1) % batch == 0 || i + 1 == hours.size()) {
                errors.screenAll();
            }
        }
        return errors;
    }

    private static double variance(ScreenedHistory errors) {
        return errors.history().estimate(List.of("w")).covariance()[0][0];
    }
}
