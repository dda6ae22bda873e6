package dev.headroom.model.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.grid.network.Network;
import dev.headroom.model.uncertainty.RiskModel;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Days whose answers can be worked out by hand. */
class DaySolverTest {
    /** Cheap power at bus 1 reaches the 200 MW at bus 2 over one line; both generators give 0 to 150 MW. */
    static final String PAIR = """
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0; 2 1 200 0 0];
            mpc.gen = [1 0 0 0 0 1 100 1 150 0; 2 0 0 0 0 1 100 1 150 0];
            mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1];
            mpc.gencost = [2 0 0 2 20 0; 2 0 0 2 50 0];
            """;

    @Test
    void reserveIsHeldWhereItIsCheapestToCallOnAndItsPriceIsThatOfOneMoreMegawatt() {
        DayInterval hour = windy(90, 10).withMargins(2, 3);

        IntervalDispatch plan = first(day(PAIR, false, hour));

        assertThat(plan.dispatch().generators())
                .containsExactly(
                        new Dispatch.GeneratorPlan(1, 1, 110, 1, 20, 30), new Dispatch.GeneratorPlan(2, 2, 0, 0, 0, 0));
        double cost = plan.dispatch().objective();
        assertThat(plan.reservePrices().up())
                .isCloseTo(
                        first(day(PAIR, false, hour.withMargins(2.1, 3)))
                                        .dispatch()
                                        .objective()
                                - cost,
                        within(1e-6));
        assertThat(plan.reservePrices().down())
                .isCloseTo(
                        first(day(PAIR, false, hour.withMargins(2, 3.1)))
                                        .dispatch()
                                        .objective()
                                - cost,
                        within(1e-6));
    }

    @Test
    void aLinesPriceIsWhatOneMoreMegawattOfItWouldSave() {
        DayProblem problem = day(PAIR, true, windy(60, 10));

        IntervalDispatch tight = first(problem.withLineLimits(List.of(new LineLimit(1, 2, 70))));
        IntervalDispatch wider = first(problem.withLineLimits(List.of(new LineLimit(1, 2, 71))));

        assertThat(tight.dispatch().lines()).singleElement().satisfies(line -> {
            assertThat(line.mw() + line.margin()).isCloseTo(70, within(1e-6));
            assertThat(line.price())
                    .isCloseTo(tight.dispatch().objective() - wider.dispatch().objective(), within(1e-6))
                    .isPositive();
        });
    }

    @Test
    void aShortReserveSaysWhatRiskIsReallyCovered() {
        // 300 MW of units and 40 of wind leave 10 MW, one standard deviation, above a demand of 330.
        IntervalDispatch plan = first(day(PAIR, true, windy(40, 10).withLoadScale(1.65)));

        assertThat(plan.shortfalls()).singleElement().satisfies(lack -> {
            assertThat(lack.kind()).isEqualTo(GridShortfall.Kind.RESERVE_UP);
            assertThat(lack.mw()).isCloseTo(6.44854, within(1e-4));
        });
        assertThat(plan.coveredRisk()).isCloseTo(0.158655, within(1e-6));
        assertThat(plan.dispatch().message())
                .isEqualTo(
                        "Reserve up is short by 6.4 MW in the whole grid. The chance that errors pass the reserves is about 15.9%, not 5%.");
    }

    @Test
    void aWorstCaseRiskIsWordedAsABound() {
        DayInterval hour = windy(40, 10)
                .withLoadScale(1.65)
                .withErrors(ForecastErrors.moments(
                        List.of("w"), new double[1], new double[][] {{100}}, new RiskModel.Unimodal()));

        assertThat(first(day(PAIR, true, hour)).dispatch().message()).contains("the reserves is up to ");
    }

    @Test
    void aUnitIsNotToBeSwitchedOffIfTheOthersCouldNotServeTheDemand() {
        String mustRun = PAIR.replace("150 0; 2", "150 60; 2");
        DayInterval hour = DayInterval.of(Map.of("w", 0.0)).withLoadScale(0.25);

        assertThat(first(day(mustRun, true, hour.withAvailable(Map.of(2, 49.0))))
                        .dispatch()
                        .message())
                .isEqualTo("There is more supply than can be used: 10 MW in the whole grid.");
        assertThat(first(day(mustRun, true, hour.withAvailable(Map.of(2, 50.0))))
                        .dispatch()
                        .message())
                .endsWith("Switching off generator 1 at bus 1 would mend this.");
    }

    @Test
    void aSurplusNamesTheFarmToCurtailOrTheUnitToSwitchOffAndTheAdviceHolds() {
        String mustRun = PAIR.replace("150 0; 2", "150 60; 2");
        DayInterval hour = DayInterval.of(Map.of("w", 170.0));

        assertThat(first(day(mustRun, false, hour)).dispatch().message())
                .isEqualTo(
                        "There is more supply than can be used: 30 MW in the whole grid. Curtailing w would mend this. Switching off generator 1 at bus 1 would mend this.");
        assertThat(first(day(mustRun, true, hour)).shortfalls()).isEmpty();
        assertThat(first(day(mustRun, false, hour.withOffline(Set.of(1)))).shortfalls())
                .isEmpty();
        assertThat(first(day(mustRun, false, DayInterval.of(Map.of("w", 250.0))))
                        .dispatch()
                        .message())
                .contains("bus 1 would ease this");
    }

    @Test
    void anOutageThatWouldSplitTheNetworkIsSkippedWithAWarning() {
        DayProblem problem = day(PAIR, true, windy(60, 10))
                .withRules(DayRules.DEFAULT.withContingencies(new DayRules.Contingencies(true, List.of(), false)));

        assertThat(solve(problem).warnings()).singleElement().asString().contains("split the network", "1-2 (row 1)");
    }

    @Test
    void aTieOfNoReactanceCarriesItsRatingAndMayBeLost() {
        String tied = PAIR.replace("[1 2 0 0.1 0 0 0 0 0 0 1]", "[1 2 0 0 0 120 0 0 0 0 1; 1 2 0 0.1 0 80 0 0 0 0 1]");
        DayProblem problem = day(tied, true, DayInterval.of(Map.of("w", 0.0)));

        assertThat(solve(problem).objective()).isCloseTo(120 * 20 + 80 * 50, withinPercentage(1e-3));
        assertThat(solve(problem.withRules(
                                DayRules.DEFAULT.withContingencies(new DayRules.Contingencies(true, List.of(), false))))
                        .objective())
                .isCloseTo(80 * 20 + 120 * 50, withinPercentage(1e-3));
    }

    @Test
    void aLoopFlowThatNothingCanUndoStillGivesAPlan() {
        // A shift of 0.1 radians drives 50 MW round two lines of 10 MW.
        String shifted = PAIR.replace(
                "[1 2 0 0.1 0 0 0 0 0 0 1]",
                "[1 2 0 0.1 0 10 0 0 0 " + Math.toDegrees(0.1) + " 1; 1 2 0 0.1 0 10 0 0 0 0 1]");

        IntervalDispatch plan = first(day(shifted, true, windy(90, 5)));

        assertThat(plan.shortfalls()).allMatch(lack -> lack.kind() == GridShortfall.Kind.LINE);
        assertThat(plan.shortfalls().stream().mapToDouble(GridShortfall::mw).sum())
                .isCloseTo(80, within(1e-4));
    }

    @Test
    void aReplayMovesUnitsAndLoadsOnlyWithinTheirReserves() {
        Demand town = Demand.atBus("town", 2).flexible(1);
        DayInterval hour = DayInterval.of(Map.of("w", 90.0, "town", 200.0, "town.min", 195.0, "town.max", 200.0))
                .withErrors(windy(0, 10).errors())
                .withMargins(2, 2);
        DayProblem problem =
                DayProblem.of(Network.read(PAIR), List.of(new Farm("w", 2, 300, true)), List.of(town), List.of(hour));
        Dispatch plan = first(problem).dispatch();

        IntervalDispatch played = first(problem.replay(0, plan, Map.of("w", 62.0, "town", 200.0)));

        assertThat(played.shortfalls())
                .containsExactly(new GridShortfall(GridShortfall.Kind.UNSERVED, "the whole grid", 8));
        assertThat(played.dispatch().objective()).isCloseTo(125 * 20 + 8 * 5000, within(1e-6));
    }

    @Test
    void costsWithNoFloorAndATimeLimitEachGiveAReasonAndNoPlan() {
        String unbounded = PAIR.replace("150 0; 2", "Inf 0; 2").replace("150 0]", "0 -Inf]");

        assertThat(new DaySolver()
                        .solve(day(unbounded, true, windy(60, 10)), Deadline.none())
                        .message())
                .contains("finite PMIN and PMAX");
        DayDispatch late = new DaySolver().solve(day(PAIR, true, windy(60, 10)), Deadline.after(Duration.ZERO));
        assertThat(late.status()).isEqualTo(Status.FAILED);
        assertThat(late.message()).contains("time limit");
    }

    static DayInterval windy(double mw, double sd) {
        return DayInterval.of(Map.of("w", mw))
                .withErrors(ForecastErrors.moments(
                        List.of("w"), new double[1], new double[][] {{sd * sd}}, new RiskModel.Gaussian()));
    }

    static DayProblem day(String matpower, boolean curtailable, DayInterval... intervals) {
        return DayProblem.of(
                Network.read(matpower), List.of(new Farm("w", 2, 300, curtailable)), List.of(), List.of(intervals));
    }

    static DayDispatch solve(DayProblem problem) {
        DayDispatch plan = new DaySolver().solve(problem, Deadline.none());
        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
        assertThat(DayCheck.fault(problem, plan)).isEmpty();
        return plan;
    }

    private static IntervalDispatch first(DayProblem problem) {
        return solve(problem).intervals().get(0);
    }
}
