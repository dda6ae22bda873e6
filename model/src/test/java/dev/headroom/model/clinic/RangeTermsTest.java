package dev.headroom.model.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.model.Status;
import dev.headroom.model.WorstMixture;
import dev.headroom.model.clinic.AppointmentModel.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The range model's own prices, limits and coverage. */
class RangeTermsTest {
    private static final Costs OVERTIME = new Costs(0, 0, 1);

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 10));
    }

    /** Over days on which each appointment comes or not, at one end of its range. An outcome is 2 for coming plus 1 for the top. */
    private static double worst(AppointmentProblem problem, List<Double> starts) {
        Range model = (Range) problem.model();
        List<Appointment> all = problem.appointments();
        int run = Objects.requireNonNullElse(model.maxConsecutiveNoShows(), all.size());
        WorstMixture days = new WorstMixture(
                WorstMixture.product(Collections.nCopies(all.size(), List.of(0.0, 1.0, 2.0, 3.0))).stream()
                        .filter(day -> longestRun(Arrays.stream(day)
                                        .map(outcome -> outcome < 2 ? 0 : 1)
                                        .toArray())
                                <= run)
                        .toList());
        for (int i = 0; i < all.size(); i++) {
            int place = i;
            Appointment own = all.get(i);
            days.expect(day -> day[place] < 2 ? 0 : 1, own.showProbability());
            days.expect(day -> day[place] % 2 == 0 ? own.min() : own.max(), own.mean());
        }
        return days.mostInTail(day -> cost(problem, starts, day), model.cvarLevel());
    }

    private static double cost(AppointmentProblem problem, List<Double> starts, double[] day) {
        Costs costs = problem.costs();
        double cost = costs.idle() * starts.get(0);
        double clock = starts.get(0);
        for (int i = 0; i < day.length; i++) {
            Appointment own = problem.appointments().get(i);
            double price = Objects.requireNonNullElse(own.waitingCost(), costs.waiting());
            double absent =
                    Objects.requireNonNullElse(own.absentWaitingCost(), costs.waitingOnlyIfPresent() ? 0 : price);
            cost += (day[i] < 2 ? absent : price) * (clock - starts.get(i));
            clock += day[i] < 2 ? 0 : day[i] == 2 ? own.min() : own.max();
            double next = i + 1 < day.length ? starts.get(i + 1) : problem.horizon();
            cost += Objects.requireNonNullElse(own.idleCost(), costs.idle()) * Math.max(0, next - clock);
            clock = Math.max(clock, next);
        }
        return cost + costs.overtime() * (clock - problem.horizon());
    }

    private static int longestRun(double[] comes) {
        int longest = 0;
        for (int i = 0, run = 0; i < comes.length; i++) {
            run = comes[i] == 0 ? run + 1 : 0;
            longest = Math.max(longest, run);
        }
        return longest;
    }

    private static AppointmentProblem priced(Random random, int n, Range model) {
        AppointmentProblem problem = RandomProblems.ordinary(random, n, model);
        List<Appointment> priced = new ArrayList<>();
        for (Appointment own : problem.appointments()) {
            priced.add(own.withShowProbability(random.nextDouble(0.6, 0.9))
                    .withWaitingCost(1.0 + random.nextInt(2))
                    .withAbsentWaitingCost(0.5 + 2 * random.nextInt(2))
                    .withIdleCost(0.25 * random.nextInt(3))
                    .withWindow(priced.isEmpty() ? 3.0 * random.nextInt(2) : 0, null));
        }
        return problem.withAppointments(priced);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void ownPricesCostWhatTheWorstListedDaysDo(int seed) {
        AppointmentProblem problem = priced(new Random(seed), 3, new Range(seed % 2 == 0 ? null : 1, 0.4 * (seed % 3)));
        Schedule schedule = Checked.solve(problem);

        assertThat(schedule.objective())
                .isCloseTo(worst(problem, schedule.starts()), Checked.near(schedule.objective()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aLimitHoldsAndNoStartThatKeepsItIsCheaper(int seed) {
        AppointmentProblem free = priced(new Random(seed), 2, new Range(null, 0));
        CostLimit limit = CostLimit.of(seed % 2 == 0 ? new Costs(0, 0.5, 1) : new Costs(1, 0, 0, true), 0)
                .withCvarLevel(0.3 * (seed % 3));
        AppointmentProblem other = free.withCosts(limit.costs())
                .withModel(new Range(null, limit.cvarLevel()))
                .withAppointments(free.appointments().stream()
                        .map(own -> own.withWaitingCost(null)
                                .withAbsentWaitingCost(null)
                                .withIdleCost(null))
                        .toList());
        double least = Checked.solve(other).objective();
        double max = (least + worst(other, Checked.solve(free).starts())) / 2 + 1e-4;
        Schedule schedule = Checked.solve(limited(free, limit.withMax(max)));
        double first = schedule.starts().get(0);

        assertThat(worst(other, schedule.starts())).isLessThan(max + 1e-5);
        for (int step = 0; step <= 20; step++) {
            List<Double> starts = List.of(first, first + (free.horizon() - first) * step / 20);
            assertThat(worst(other, starts) > max || worst(free, starts) > schedule.objective() - 1e-5)
                    .isTrue();
        }
        assertThat(new AppointmentSolver()
                        .solve(limited(free, limit.withMax(least - 0.2)))
                        .message())
                .contains(String.format(
                        Locale.ROOT,
                        "limits[0] cannot be met: no schedule holds that cost below its max. A max of %.1f",
                        Math.abs(Math.ceil(least * 10 - 1e-4) / 10)));
        assertThat(ScheduleCheck.fault(limited(free, limit.withMax(least - 0.2)), schedule)
                        .orElseThrow())
                .contains("limits[0] does not hold");
    }

    private static AppointmentProblem limited(AppointmentProblem problem, CostLimit... limits) {
        return problem.withModel(((Range) problem.model()).withLimits(List.of(limits)));
    }

    @Test
    void aLimitBindsOnAGraphThatIsGrown() {
        AppointmentProblem free =
                RandomProblems.ordinary(new Random(3), 40, new Range(6, 0)).withCosts(new Costs(1, 0, 1));
        CostLimit overtime = CostLimit.of(OVERTIME, 0);
        Schedule unlimited = Checked.solve(free);
        double max = 0.9
                * Checked.solve(overtime.costing(free).pinnedAt(unlimited.starts()))
                        .objective();
        Schedule schedule = Checked.solve(limited(free, overtime.withMax(max)));

        assertThat(schedule.objective()).isGreaterThan(unlimited.objective() * 1.0001);
        assertThat(Checked.solve(overtime.costing(free).pinnedAt(schedule.starts()))
                        .objective())
                .isCloseTo(max, Checked.near(max));
    }

    @Test
    void limitsThatHoldOnlyAloneAreSaidToClash() {
        AppointmentProblem free = RandomProblems.ordinary(new Random(1), 4, new Range(null, 0));
        CostLimit[] tight = Stream.of(OVERTIME, new Costs(1, 0, 0))
                .map(costs ->
                        CostLimit.of(costs, Checked.solve(free.withCosts(costs)).objective() + 0.01))
                .toArray(CostLimit[]::new);
        Schedule none = new AppointmentSolver().solve(limited(free, tight));

        assertThat(none.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(none.message()).contains("each can hold alone");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void coveragePicksTheLeastRunThatListedDaysKeep(int seed) {
        Random random = new Random(seed);
        double[] shows = random.doubles(8, 0.2, 1).toArray();
        double coverage = List.of(0.1, 0.8, 0.99).get(seed % 3);
        List<double[]> days = WorstMixture.product(Collections.nCopies(8, List.of(0.0, 1.0)));
        int least = IntStream.rangeClosed(0, 8)
                .filter(run -> IntStream.range(0, 8 - run)
                        .allMatch(first ->
                                Arrays.stream(shows, first, first + run + 1).sum() >= 1))
                .filter(run -> days.stream()
                                .filter(day -> longestRun(day) <= run)
                                .mapToDouble(day -> IntStream.range(0, 8)
                                        .mapToDouble(i -> day[i] == 1 ? shows[i] : 1 - shows[i])
                                        .reduce(1, (a, b) -> a * b))
                                .sum()
                        >= coverage)
                .findFirst()
                .orElseThrow();

        assertThat(new Range(null, 0)
                        .withCoverage(coverage)
                        .longestRun(Arrays.stream(shows)
                                .mapToObj(Appointment.of(1, 1)::withShowProbability)
                                .toList()))
                .isEqualTo(least);
    }

    @Test
    void anIdlePriceThatWouldPayToKeepSomeoneWaitingIsRefused() {
        Appointment visit = Appointment.of(10, 2).withRange(5, 15);
        AppointmentProblem problem = AppointmentProblem.of(
                30, List.of(visit, visit.withAbsentWaitingCost(0.25).withIdleCost(0.5)), new Range(null, 0));

        assertThatThrownBy(() -> Checked.solve(problem))
                .hasMessageStartingWith("appointments[1].idleCost is 0.5; give at most 0.25");
        assertThatThrownBy(() -> Checked.solve(problem.withModel(AppointmentModel.Moments.PAIRS)))
                .hasMessageStartingWith("appointments[1].absentWaitingCost cannot be used with the moments model");
    }
}
