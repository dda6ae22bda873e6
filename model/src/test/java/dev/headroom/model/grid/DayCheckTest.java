package dev.headroom.model.grid;

import static dev.headroom.model.grid.DaySolverTest.PAIR;
import static dev.headroom.model.grid.DaySolverTest.day;
import static dev.headroom.model.grid.DaySolverTest.solve;
import static dev.headroom.model.grid.DaySolverTest.windy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.model.Status;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The check is handed a good plan for a problem that it was not made for, or a plan that lies. */
class DayCheckTest {
    private static final String TWO_LINES = PAIR.replace(
            "[1 2 0 0.1 0 0 0 0 0 0 1]", "[1 2 0 0.1 0 90 0 0 0 0 1 -360 360; 1 2 0 0.1 0 90 0 0 0 0 1 -360 360]");
    private static final DayInterval WINDY = windy(150, 10);
    private static final DayInterval CALM = windy(80, 10);
    private static final DayProblem PROBLEM = day(TWO_LINES, true, WINDY, CALM);
    private final DayDispatch plan = solve(PROBLEM);

    static Stream<Arguments> tighterProblems() {
        return Stream.of(
                Arguments.of(
                        PROBLEM.withLineLimits(List.of(new LineLimit(1, 2, 65))), "interval 2, the limit of line 1-2"),
                Arguments.of(day(TWO_LINES.replace("-360 360]", "-2 2]"), true, WINDY, CALM), "the limit of line 1-2"),
                Arguments.of(PROBLEM.withRisk(0.01), "the output of w"),
                Arguments.of(day(TWO_LINES, true, WINDY.withLoadScale(1.01), CALM), "the balance at bus"),
                Arguments.of(day(TWO_LINES, false, WINDY, CALM), "the output of w"),
                Arguments.of(
                        day(TWO_LINES, true, WINDY, CALM.withAvailable(Map.of(1, 130.0))),
                        "the output range of generator 1"),
                Arguments.of(day(TWO_LINES, true, WINDY, CALM.withOffline(Set.of(2))), "not the problem's"),
                Arguments.of(day(TWO_LINES, true, WINDY), "2 intervals, not 1"),
                Arguments.of(PROBLEM.withRules(ramp(1)), "RAMP shortfalls"),
                Arguments.of(
                        PROBLEM.withRules(ramp(2)).withOutputsBefore(Map.of(1, 200.0)),
                        "interval 1, the sum of the RAMP"),
                Arguments.of(PROBLEM.withRules(ramp(2).withReserveMinutes(5)), "the reserve of generator 1"),
                Arguments.of(
                        PROBLEM.withRules(DayRules.DEFAULT.withContingencies(
                                new DayRules.Contingencies(false, List.of(2), false))),
                        "LINE_OUTAGE shortfalls"),
                Arguments.of(
                        PROBLEM.withRules(
                                DayRules.DEFAULT.withContingencies(new DayRules.Contingencies(false, List.of(), true))),
                        "UNIT_OUTAGE shortfalls"),
                Arguments.of(PROBLEM.withReserveCost(11), "an hour, not"));
    }

    @ParameterizedTest
    @MethodSource("tighterProblems")
    void aBrokenLimitOrAWrongCostIsNamed(DayProblem problem, String fault) {
        assertThat(DayCheck.fault(problem, plan)).get().asString().contains(fault);
    }

    @Test
    void aFalseStatusOrTotalIsRefused() {
        assertThat(DayCheck.fault(
                        PROBLEM,
                        DayDispatch.of(Status.OPTIMAL, plan.objective(), 0.01, plan.intervals(), plan.solve())))
                .get()
                .asString()
                .contains("called optimal");
        assertThat(DayCheck.fault(
                        PROBLEM,
                        DayDispatch.of(Status.OPTIMAL, plan.objective() - 1, 0, plan.intervals(), plan.solve())))
                .get()
                .asString()
                .contains("the plan costs");
    }

    @Test
    void aShortfallThatIsKeptQuietIsRefused() {
        DayProblem problem = day(PAIR, true, windy(40, 10).withLoadScale(2));
        DayDispatch honest = solve(problem);
        List<IntervalDispatch> quiet = List.of(honest.intervals().get(0).withShortfalls(List.of(), null));

        assertThat(DayCheck.fault(
                        problem, DayDispatch.of(Status.OPTIMAL, honest.objective(), 0, quiet, honest.solve())))
                .get()
                .asString()
                .contains("UNSERVED shortfalls");
    }

    @Test
    void aStateThatCallsOnMoreThanTheReserveIsRefused() {
        plan.intervals().get(0).states().get(1).generators()[0] += 1;
        plan.intervals().get(0).states().get(1).wind()[0] -= 1;

        assertThat(DayCheck.fault(PROBLEM, plan)).get().asString().contains("the reserve of generator 1");
    }

    private static DayRules ramp(double perMinute) {
        return DayRules.DEFAULT.withUnits(List.of(new DayRules.Unit(1, perMinute, null)));
    }
}
