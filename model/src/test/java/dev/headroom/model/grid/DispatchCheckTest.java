package dev.headroom.model.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.model.Status;
import dev.headroom.model.grid.Dispatch.GeneratorPlan;
import dev.headroom.model.grid.network.Network;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DispatchCheckTest {
    private static final DispatchProblem PROBLEM = DispatchProblem.of(Network.read(Grids.TRIANGLE));
    private static final Dispatch GOOD = Grids.solve(PROBLEM);

    @Test
    void acceptsThePricesWorkedOutByHand() {
        assertThat(fault(4500, 0, 90, Map.of(1, 10.0, 2, 30.0, 3, 50.0))).isEmpty();
    }

    @Test
    void refusesAWrongCost() {
        assertThat(fault(4499, 0, 90, GOOD.prices())).contains("costs 4500");
    }

    @Test
    void refusesABrokenLimit() {
        assertThat(fault(4300, 0, 100, GOOD.prices())).contains("line 1-3");
    }

    @Test
    void refusesAPlanThatIsFalselyCalledOptimal() {
        assertThat(fault(4500, 0.01, 90, GOOD.prices())).contains("called optimal");
        Dispatch dearer = Grids.solve(PROBLEM.withLineLimits(List.of(new LineLimit(1, 3, 80))));
        assertThat(DispatchCheck.breaches(PROBLEM, dearer)).isEmpty();
        assertThat(DispatchCheck.fault(PROBLEM, dearer).orElseThrow()).contains("does not bind");
    }

    @Test
    void refusesWrongPrices() {
        assertThat(fault(4500, 0, 90, Map.of(1, 11.0, 2, 31.0, 3, 51.0))).contains("generator 1 would earn");
        assertThat(fault(4500, 0, 90, Map.of(1, 10.0, 2, 30.0, 3, 49.9))).contains("does not follow");
    }

    private static String fault(double objective, double gap, double cheapMw, Map<Integer, Double> prices) {
        List<GeneratorPlan> units =
                List.of(new GeneratorPlan(1, 1, cheapMw, 0, 0, 0), new GeneratorPlan(2, 2, 210 - cheapMw, 0, 0, 0));
        return DispatchCheck.fault(
                        PROBLEM,
                        new Dispatch(
                                Status.OPTIMAL,
                                null,
                                objective,
                                gap,
                                units,
                                List.of(),
                                GOOD.lines(),
                                prices,
                                null,
                                GOOD.solve()))
                .orElse("");
    }
}
