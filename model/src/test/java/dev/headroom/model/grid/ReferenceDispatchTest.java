package dev.headroom.model.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.Deadline;
import dev.headroom.model.Fixtures;
import dev.headroom.model.Status;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.Bus;
import dev.headroom.model.grid.network.Cost;
import dev.headroom.model.grid.network.Generator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

class ReferenceDispatchTest {

    static List<Path> cases() {
        return Fixtures.cases("dispatch");
    }

    @ParameterizedTest
    @MethodSource("cases")
    void matchesTheReferenceAndBreaksNoLimit(Path file) {
        JsonNode expected = Fixtures.json(file).get("expected");
        DispatchProblem problem = Grids.reference(file);
        Dispatch dispatch = Grids.solve(problem);
        assertThat(dispatch.status().name())
                .isEqualToIgnoringCase(expected.get("status").asText());
        if (dispatch.status().hasPlan()) {
            assertThat(dispatch.objective()).isCloseTo(expected.get("objective").asDouble(), withinPercentage(1e-3));
            assertThat(DispatchCheck.fault(problem, dispatch)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"39-gaussian", "118", "300", "1354", "rts-unimodal"})
    void aWarmSolveGivesTheColdAnswerInFewerIterations(String name) {
        DispatchProblem first = Grids.reference(name);
        List<Wind> wind = first.wind().stream()
                .map(farm -> new Wind(farm.id(), farm.bus(), 1.01 * farm.forecastMw()))
                .toList();
        DispatchProblem next = DispatchProblem.of(first.network(), wind, first.loads(), first.errors())
                .withLineLimits(first.lineLimits());
        DispatchSolver solver = new DispatchSolver();
        solver.solve(first, Deadline.none());
        Dispatch warm = new DispatchSolver(solver.start()).solve(next, Deadline.none());
        Dispatch cold = Grids.solve(next);

        assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
        assertThat(warm.solve().warm()).isTrue();
        assertThat(warm.objective()).isCloseTo(cold.objective(), withinPercentage(1e-4));
        assertThat(warm.solve().iterations()).isLessThan(cold.solve().iterations());
        assertThat(DispatchCheck.fault(next, warm)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"9-congested", "39-moment-error", "certain-pglib5", "118"})
    void pricesAreTheCostOfOneMoreMegawatt(String name) {
        DispatchProblem problem = Grids.reference(name);
        Dispatch dispatch = Grids.solve(problem);
        assertThat(dispatch.lines()).isNotEmpty();
        List<Bus> buses = problem.network().buses();
        for (int i = 0; i < buses.size(); i += 1 + buses.size() / 10) {
            int bus = buses.get(i).number();
            // The cost is convex in the demand, so the price lies between the slopes on either side.
            double above = (costWithDemand(problem, bus, 0.5) - dispatch.objective()) / 0.5;
            double below = (dispatch.objective() - costWithDemand(problem, bus, -0.5)) / 0.5;
            assertThat(dispatch.prices().get(bus)).isBetween(below - 0.05, above + 0.05);
            assertThat(above - below).isCloseTo(0, within(1.0));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"certain-9", "certain-39", "certain-pglib5", "certain-rts"})
    void aCertainCaseAgreesWithOjAlgoOnTheFullProblemInAngles(String name) {
        DispatchProblem problem = Grids.reference(name);
        assertThat(Grids.solve(problem).objective()).isCloseTo(ojAlgoCost(problem), withinPercentage(1e-3));
    }

    private static double costWithDemand(DispatchProblem problem, int bus, double moreMw) {
        List<Wind> wind = new ArrayList<>(problem.wind());
        wind.add(new Wind("probe", bus, -moreMw));
        return Grids.solve(DispatchProblem.of(problem.network(), wind, problem.loads(), problem.errors())
                        .withLineLimits(problem.lineLimits()))
                .objective();
    }

    /** Angles are in hundredths of a radian, which keeps ojAlgo's coefficients near 1. */
    private static double ojAlgoCost(DispatchProblem problem) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Expression cost = model.addExpression().weight(1);
        Map<Integer, Variable> angles = new HashMap<>();
        Map<Integer, Expression> balances = new HashMap<>();
        for (Bus bus : problem.network().buses()) {
            double wind = problem.wind().stream()
                    .filter(w -> w.bus() == bus.number())
                    .mapToDouble(Wind::forecastMw)
                    .sum();
            angles.put(bus.number(), angles.isEmpty() ? model.addVariable().level(0) : model.addVariable());
            balances.put(bus.number(), model.addExpression().level(bus.demandMw() + bus.shuntMw() - wind));
        }
        for (Generator unit : problem.generators()) {
            Variable mw = model.addVariable().lower(unit.minMw()).upper(unit.maxMw());
            Variable pieces = model.addVariable().weight(1);
            balances.get(unit.bus()).add(mw, 1);
            if (unit.cost().quadratic() > 0) {
                cost.set(mw, mw, unit.cost().quadratic());
            }
            for (Cost.Piece piece : unit.cost().pieces()) {
                model.addExpression().set(pieces, 1).set(mw, -piece.slope()).lower(piece.intercept());
            }
        }
        for (Branch branch : problem.network().branches()) {
            Variable flow = model.addVariable().lower(-branch.ratingMw()).upper(branch.ratingMw());
            model.addExpression()
                    .set(flow, -1)
                    .set(angles.get(branch.from()), branch.mwPerRadian() / 100)
                    .set(angles.get(branch.to()), -branch.mwPerRadian() / 100)
                    .level(branch.mwPerRadian() * branch.shiftRadians());
            balances.get(branch.from()).add(flow, -1);
            balances.get(branch.to()).add(flow, 1);
        }
        Optimisation.Result result = model.minimise();
        assertThat(result.getState().isOptimal()).isTrue();
        return result.getValue();
    }
}
