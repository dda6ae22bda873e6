package dev.headroom.model.estimate.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A calibrator that has seen other histories answers to the last bit as a fresh one does. The data is simulated. */
class CalibratorTest {
    private static final Duration HALF_LIFE = Duration.ofDays(30);
    private static final Map<String, Double> FORECAST = Map.of("east", 500.0, "west", 700.0, "town", 2000.0);
    private static final ErrorSeries GRID = SimulatedErrors.grid(430, 60, 1);

    private final Calibrator used = fresh();

    private static Calibrator fresh() {
        return new Calibrator(GRID.roles(), 0.05, HALF_LIFE);
    }

    private static List<PastErrors> first(int hours) {
        return new ArrayList<>(GRID.history().subList(0, hours));
    }

    private static String answer(Calibrator calibrator, List<PastErrors> history) {
        IntervalErrors errors = SimulatedErrors.after(
                new ErrorSeries(GRID.roles(), history), calibrator.calibrate(history), 12, FORECAST);
        return Arrays.deepToString(new Object[] {
            errors.mean(),
            errors.covariance(),
            errors.lowMw(),
            errors.highMw(),
            errors.floors().get("east")
        });
    }

    private String checked(List<PastErrors> history) {
        String answer = answer(used, history);
        assertThat(answer).isEqualTo(answer(fresh(), history));
        return answer;
    }

    private static PastErrors corrected(PastErrors past) {
        return new PastErrors(past.start(), past.end(), past.forecast(), Map.of("east", -2000.0, "town", 5.0));
    }

    @Test
    void followsAHistoryThatGrowsAndShrinks() {
        assertThat(IntStream.of(400, 401, 419, 420, 421, 445, 1500, 1499, 1450, 700, 1501)
                        .mapToObj(hours -> checked(first(hours)))
                        .toList())
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 700, 1427, 1428, 2000, 3190, 3199})
    void takesACorrectionARemovalAndALateInterval(int at) {
        List<PastErrors> history = first(3200);
        String original = checked(history);

        history.set(at, corrected(history.get(at)));
        assertThat(checked(history)).isNotEqualTo(original);
        history.remove(at);
        assertThat(checked(history)).isNotEqualTo(original);
        history.add(at, GRID.history().get(at));
        assertThat(checked(history)).isEqualTo(original);
    }

    @Test
    void takesACorrectedForecastAndTheLossOfWholeDays() {
        List<PastErrors> history = first(3200);
        String original = checked(history);

        PastErrors past = history.get(2000);
        history.set(2000, new PastErrors(past.start(), past.end(), FORECAST, past.errors()));
        assertThat(checked(history)).isNotEqualTo(original);
        history.subList(1600, 1900).clear();
        checked(history);
        history.subList(0, 100).clear();
        checked(history);
    }

    @Test
    void neverReadsPastItsMemoryAsTheWindowSlides() {
        for (int day = 335; day <= 430; day += 9) {
            List<PastErrors> history = first(24 * day);
            Instant oldest = history.get(history.size() - 1).start().minus(Calibrator.memory(HALF_LIFE));
            List<PastErrors> trimmed = history.stream()
                    .filter(past -> !past.start().isBefore(oldest))
                    .toList();
            history.replaceAll(past -> past.start().isBefore(oldest) ? corrected(past) : past);

            assertThat(answer(used, trimmed)).isEqualTo(answer(fresh(), history));
        }
    }

    @Test
    void retainsNoMoreForHavingBeenCalledOften() {
        for (int day = 1; day <= 130; day++) {
            used.calibrate(first(24 * day));
        }
        Calibrator once = fresh();
        once.calibrate(first(24 * 130));

        assertThat(used.retainedBytes()).isEqualTo(once.retainedBytes()).isBetween(100_000L, 1_000_000L);
        used.calibrate(List.of());
        assertThat(used.retainedBytes()).isZero();
    }

    @Test
    void leavesAnEarlierCalibrationAsItWas() {
        ErrorSeries early = new ErrorSeries(GRID.roles(), first(600));
        Calibration calibration = used.calibrate(early.history());
        double lowMw = SimulatedErrors.after(early, calibration, 1, FORECAST).lowMw();

        used.calibrate(first(900));

        assertThat(SimulatedErrors.after(early, calibration, 1, FORECAST).lowMw())
                .isEqualTo(lowMw);
    }

    @Test
    void refusesBadArguments() {
        List<PastErrors> unsorted = first(5);
        Collections.swap(unsorted, 1, 2);
        Instant now = SimulatedErrors.START;

        assertThatThrownBy(() -> used.calibrate(unsorted)).hasMessageContaining("Sort the history");
        assertThatThrownBy(() -> new Calibrator(GRID.roles(), 0, HALF_LIFE)).hasMessageContaining("risk");
        assertThatThrownBy(() -> new Calibrator(GRID.roles(), 0.05, Duration.ZERO))
                .hasMessageContaining("halfLife");
        assertThatThrownBy(() -> SimulatedErrors.farms("a", "a")).hasMessageContaining("named twice");
        assertThatThrownBy(() -> new PastErrors(now, now, Map.of(), Map.of())).hasMessageContaining("must end after");
    }
}
