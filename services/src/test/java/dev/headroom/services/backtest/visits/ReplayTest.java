package dev.headroom.services.backtest.visits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.clinic.Costs;
import dev.headroom.planning.event.Visit;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
    private static final Instant FIRST_DAY = Instant.parse("2024-01-01T09:00:00Z");
    private static final int DAYS = 12;

    /** Six visits back to back each day, long and short in turn; {@code pace} scales a day's short ones. */
    private static List<Visit> days(String provider, Duration offset, IntToDoubleFunction pace) {
        Random random = new Random(7);
        List<Visit> visits = new ArrayList<>();
        for (int day = 0; day < DAYS; day++) {
            Instant start = FIRST_DAY.plus(Duration.ofDays(day)).plus(offset);
            for (int i = 0; i < 6; i++) {
                double minutes = (i % 2 == 0 ? 20 : 8 * pace.applyAsDouble(day)) * (0.5 + random.nextDouble());
                Instant end = start.plusSeconds(Math.round(60 * minutes));
                visits.add(new Visit(
                        provider + day + "-" + i,
                        "c",
                        provider,
                        i % 2 == 0 ? "long" : "short",
                        Visit.Status.COMPLETED,
                        start,
                        end,
                        null));
                start = end;
            }
        }
        return visits;
    }

    private static List<List<Double>> starts(List<Visit> visits, Integer history, String policy) {
        Replay replay = new Replay(visits, new Setup(3, history, 1.1, 1, 0, 120, 10));
        List<ShiftOutcome> outcomes = replay.run(Policy.named(policy), Costs.DEFAULT, () -> {});
        assertThat(outcomes).allMatch(ShiftOutcome::planned);
        return outcomes.stream().map(ShiftOutcome::starts).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "equal-slots",
                "slots-by-type",
                "bailey",
                "balanced",
                "scenarios",
                "moments",
                "chain",
                "covariance",
                "covariance:reach=1:nonnegative=true",
                "range",
                "range:coverage=0.9:maxWaiting=500:limitLevel=0.5:idleCost=0.2",
                "marginals"
            })
    void aPlanDependsOnEarlierShiftsButNotOnItsOwnOrLaterOnes(String policy) {
        List<List<Double>> ordinary = starts(days("a", Duration.ZERO, day -> 1), null, policy);
        List<List<Double>> changed = starts(days("a", Duration.ZERO, day -> day >= DAYS - 2 ? 3 : 1), null, policy);

        assertThat(changed.subList(0, 2)).isEqualTo(ordinary.subList(0, 2));
        assertThat(changed.get(2)).isNotEqualTo(ordinary.get(2));
    }

    @Test
    void aColleaguesVisitThatIsStillGoingOnIsNotLearnedFrom() {
        List<Visit> visits = days("a", Duration.ZERO, day -> 1);
        List<List<Double>> alone = starts(visits, null, "slots-by-type");
        Instant last = FIRST_DAY.plus(Duration.ofDays(DAYS - 1));
        visits.add(new Visit(
                "x", "c", "b", "short", Visit.Status.COMPLETED, last.minusSeconds(3000), last.plusSeconds(1), null));

        assertThat(starts(visits, null, "slots-by-type")).isEqualTo(alone);
    }

    @Test
    void aShortHistoryForgetsWhatCameBeforeIt() {
        List<Visit> ordinary = days("a", Duration.ZERO, day -> 1);
        List<Visit> slowAtFirst = days("a", Duration.ZERO, day -> day < 7 ? 3 : 1);

        assertThat(starts(slowAtFirst, 12, "slots-by-type")).isEqualTo(starts(ordinary, 12, "slots-by-type"));
        assertThat(starts(slowAtFirst, 18, "slots-by-type")).isNotEqualTo(starts(ordinary, 18, "slots-by-type"));
    }

    @Test
    void stressLengthensTheDayButNotThePlan() {
        List<Visit> visits = days("a", Duration.ZERO, day -> 1);
        ShiftOutcome calm = new Replay(visits, new Setup(2, null, 1.1, 1, 1, 120, 10))
                .run(RuleOfThumb.BAILEY, Costs.DEFAULT, () -> {})
                .get(1);
        ShiftOutcome stressed = new Replay(visits, new Setup(2, null, 1.1, 2, 1, 120, 10))
                .run(RuleOfThumb.BAILEY, Costs.DEFAULT, () -> {})
                .get(1);

        assertThat(stressed.starts()).isEqualTo(calm.starts()).startsWith(0.0, 0.0);
        double firstVisit = visits.get(visits.size() - 6).minutes();
        assertThat(calm.waits().get(1)).isCloseTo(firstVisit, within(1e-9));
        assertThat(stressed.waits().get(1)).isCloseTo(2 * firstVisit, within(1e-9));
    }

    @Test
    void providersWhoWorkSideBySideHaveShiftsOfTheirOwn() {
        List<Visit> visits = days("a", Duration.ZERO, day -> 1);
        visits.addAll(days("b", Duration.ofMinutes(5), day -> 1));

        List<PastShift> shifts = PastShift.gather(visits, Duration.ofHours(2));

        assertThat(shifts).allMatch(shift -> shift.visits().size() == 6);
        assertThat(shifts.stream().map(shift -> shift.first().provider()))
                .isEqualTo(IntStream.range(0, 2 * DAYS)
                        .mapToObj(i -> i % 2 == 0 ? "a" : "b")
                        .toList());
    }

    @Test
    void aLimitOnWaitingSpreadsTheTimesAndOneThatCannotHoldLeavesEqualSlots() {
        List<Visit> visits = days("a", Duration.ZERO, day -> 1);
        Replay replay = new Replay(visits, new Setup(3, null, 1.1, 1, 1, 120, 10));
        Costs dearOvertime = new Costs(0.01, 0, 1);
        List<ShiftOutcome> free = replay.run(Policy.named("range"), dearOvertime, () -> {});
        List<ShiftOutcome> limited = replay.run(Policy.named("range:maxWaiting=4"), dearOvertime, () -> {});

        assertThat(limited).allMatch(ShiftOutcome::planned);
        assertThat(limited.get(0).starts().get(5))
                .isGreaterThan(free.get(0).starts().get(5));
        assertThat(replay.run(Policy.named("range:maxIdle=0"), dearOvertime, () -> {}))
                .noneMatch(ShiftOutcome::planned);
    }
}
