package dev.headroom.model.grid;

import static dev.headroom.model.grid.Grids.MOMENTS;
import static dev.headroom.model.grid.Grids.TRIANGLE;
import static dev.headroom.model.grid.Grids.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Status;
import dev.headroom.model.grid.Dispatch.BindingLine;
import dev.headroom.model.grid.Dispatch.GeneratorPlan;
import dev.headroom.model.grid.Infeasibility.Conflict;
import dev.headroom.model.grid.network.Network;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Cases small enough to work out by hand. */
class DispatchSolverTest {
    private static final double K = Math.sqrt(19);

    /** The triangle, and apart from it a generator at bus 70 that feeds 40 MW at bus 90. */
    private static final String TWO_ISLANDS = TRIANGLE.replace(
                    "0.9;\n];", "0.9;\n70 2 0 0 0 0 1 1 0 230 1 1.1 0.9;\n90 1 40 0 0 0 1 1 0 230 1 1.1 0.9;\n];")
            .replace("300 0;\n];", "300 0;\n70 0 0 0 0 1 100 1 80 0;\n];")
            .replace("0 0 1;\n];", "0 0 1;\n70 90 0 0.1 0 0 0 0 0 0 1;\n];")
            .replace("30 0;\n];", "30 0;\n2 0 0 2 55 0;\n];");

    @Test
    void aCongestedLineSplitsThePrices() {
        Dispatch dispatch = solve(certain(TRIANGLE));
        assertThat(dispatch.objective()).isCloseTo(90 * 10 + 120 * 30, within(1e-2));
        assertThat(dispatch.prices().get(1)).isCloseTo(10, within(1e-3));
        assertThat(dispatch.prices().get(3)).isCloseTo(50, within(1e-3));
        BindingLine line = dispatch.lines().get(0);
        assertThat(List.of(line.index(), line.from(), line.to())).containsExactly(3, 1, 3);
        assertThat(line.price()).isCloseTo(60, within(1e-3));
        assertThat(dispatch.generators().stream()
                        .mapToDouble(GeneratorPlan::share)
                        .sum())
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void reservesCoverTheMeanErrorPlusTheMargin() {
        Dispatch dispatch = solve(Grids.windyTriangle(2, 5, MOMENTS));
        assertThat(dispatch.reserveUpMw()).isCloseTo(5 * K - 2, within(1e-5));
        assertThat(dispatch.reserveDownMw()).isCloseTo(5 * K + 2, within(1e-5));
    }

    @Test
    void aBiasLargerThanTheMarginNeedsNoReserveOnTheOtherSide() {
        DispatchProblem problem = Grids.windyTriangle(20, 1, MOMENTS);
        Dispatch dispatch = solve(problem);
        assertThat(dispatch.reserveUpMw()).isZero();
        assertThat(DispatchCheck.fault(problem, dispatch)).isEmpty();
    }

    @Test
    void aCheapFlexibleLoadTakesTheShareThatItsRangeAllows() {
        DispatchProblem windy = Grids.windyTriangle(0, 5, MOMENTS);
        Load load = new Load("plant", 3, null, new Load.Flexible(200, 230, 1));
        Dispatch dispatch = solve(DispatchProblem.of(windy.network(), windy.wind(), List.of(load), windy.errors()));
        assertThat(dispatch.loads().get(0).share()).isCloseTo(10 / (5 * K), within(1e-5));
    }

    @Test
    void offlineLineLimitsShuntsAndLoadScaleAllApply() {
        Network network = Network.read(TRIANGLE.replace("3 1 210 0 0", "3 1 210 0 7"));
        List<LineLimit> unlimited = List.of(new LineLimit(3, 1, 0));
        Dispatch dispatch = solve(new DispatchProblem(
                network, List.of(), List.of(), ForecastErrors.none(), unlimited, List.of(2), 1.2, 10, 0.05));
        assertThat(dispatch.generators()).extracting(GeneratorPlan::index).containsExactly(1);
        assertThat(dispatch.objective()).isCloseTo(10 * (1.2 * 210 + 7), within(1e-2));
    }

    @Test
    void eachIslandBalancesAndCoversItsOwnErrors() {
        DispatchProblem problem = DispatchProblem.of(
                Network.read(TWO_ISLANDS),
                List.of(new Wind("w", 90, 10)),
                List.of(),
                ForecastErrors.moments(List.of("w"), new double[1], new double[][] {{4}}, MOMENTS));
        Dispatch dispatch = solve(problem);
        assertThat(dispatch.objective()).isCloseTo(4500 + 30 * 55 + 10 * 4 * K, within(1e-2));
        assertThat(dispatch.generators().get(2).reserveUp()).isCloseTo(2 * K, within(1e-5));
        assertThat(dispatch.prices().get(90)).isCloseTo(55, within(1e-3));
        assertThat(DispatchCheck.fault(problem, dispatch)).isEmpty();
    }

    @Test
    void anIslandWithDemandAndNoGeneratorIsNamed() {
        Dispatch dispatch = solve(certain(TWO_ISLANDS.replace("100 1 80", "100 0 80")));
        assertThat(dispatch.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(dispatch.message()).contains("island of bus 70", "by 40 MW");
    }

    @Test
    void tooMuchDemandIsExplainedInMegawatts() {
        Dispatch dispatch = solve(certain(TRIANGLE.replace("210", "650").replace("0.1 0 100", "0.1 0 0")));
        assertThat(dispatch.message()).contains("650 MW", "at most 600 MW", "50 MW short");
        assertThat(dispatch.infeasibility().totalMw()).isCloseTo(50, within(1e-2));
        assertThat(dispatch.infeasibility().lowestRisk()).isNull();
    }

    @Test
    void conflictingLinesAreNamedAndEasingThemAsToldIsEnough() {
        DispatchProblem problem = certain(TRIANGLE).withLineLimits(List.of(new LineLimit(2, 3, 90)));
        List<Conflict> conflicts = solve(problem).infeasibility().conflicts();
        assertThat(conflicts).hasSize(2).allMatch(conflict -> conflict.limit().contains("-3"));
        assertThat(conflicts.get(0).mw() + conflicts.get(1).mw()).isCloseTo(20, within(1e-3));
        List<LineLimit> eased = conflicts.stream()
                .map(c -> c.limit().contains("1-3")
                        ? new LineLimit(1, 3, 100.001 + c.mw())
                        : new LineLimit(2, 3, 90.001 + c.mw()))
                .toList();
        assertThat(solve(problem.withLineLimits(eased)).status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void theLowestRiskCanBeMetAndOneJustBelowCannot() {
        DispatchProblem problem = Grids.windyTriangle(0, 50, MOMENTS);
        Dispatch dispatch = solve(problem);
        double lowest = dispatch.infeasibility().lowestRisk();
        assertThat(dispatch.message()).contains("at risk 0.05", "lowest risk that can be met is " + lowest);
        assertThat(solve(problem.withRisk(lowest)).status()).isEqualTo(Status.OPTIMAL);
        assertThat(solve(problem.withRisk(0.98 * lowest)).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aLoadOutsideItsOwnRangeIsNamed() {
        Load load = new Load("plant", 3, null, new Load.Flexible(100, 205, 1));
        Dispatch dispatch =
                solve(DispatchProblem.of(Network.read(TRIANGLE), List.of(), List.of(load), ForecastErrors.none()));
        assertThat(dispatch.infeasibility().conflicts()).containsExactly(new Conflict("the maximum of load plant", 5));
    }

    @Test
    void aCovarianceThatIsIndefiniteOnlyByRoundingIsAcceptedAndARealOneIsNot() {
        List<String> points = List.of("a", "b");
        double nearly = 4 + 1e-15;
        ForecastErrors errors =
                ForecastErrors.moments(points, new double[2], new double[][] {{4, nearly}, {nearly, 4}}, MOMENTS);
        List<Wind> wind = List.of(new Wind("a", 2, 10), new Wind("b", 3, 10));
        assertThat(solve(DispatchProblem.of(Network.read(TRIANGLE), wind, List.of(), errors))
                        .reserveUpMw())
                .isCloseTo(4 * K, within(1e-5));
        assertThatThrownBy(() ->
                        ForecastErrors.moments(points, new double[2], new double[][] {{4, 5}, {5, 4}}, MOMENTS))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("covariance");
    }

    @Test
    void aPassedDeadlineFailsWithAMessage() {
        Dispatch dispatch = new DispatchSolver().solve(certain(TRIANGLE), Deadline.after(Duration.ZERO));
        assertThat(dispatch.status()).isEqualTo(Status.FAILED);
        assertThat(dispatch.message()).contains("time limit");
    }

    @Test
    void theCheckRefusesAPlanThatWasMadeForOtherData() {
        Dispatch dispatch = solve(Grids.windyTriangle(0, 5, MOMENTS));
        assertThat(DispatchCheck.breaches(Grids.windyTriangle(0, 5.01, MOMENTS), dispatch))
                .extracting(Breach::kind)
                .contains(Breach.Kind.RESERVE_UP, Breach.Kind.RESERVE_DOWN, Breach.Kind.LINE);
        assertThat(DispatchCheck.fault(certain(TRIANGLE), dispatch))
                .get()
                .asString()
                .contains("30.0000 MW");
    }

    private static DispatchProblem certain(String matpower) {
        return DispatchProblem.of(Network.read(matpower));
    }
}
