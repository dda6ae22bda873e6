package dev.headroom.model.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.model.Deadline;
import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.bounds.Assignment.Pair;
import dev.headroom.model.bounds.Project.Activity;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BoundCheckTest {
    private static final Project TWO = new Project(
            List.of(new Activity("a", "b", 10, 3), new Activity("a", "b", 8, 4)), Project.Known.VARIANCES, List.of());
    private static final SolveStats STATS = new SolveStats(0, 0, false);

    @ParameterizedTest
    @EnumSource(Project.Known.class)
    void refusesAProjectsWrongCostOrChances(Project.Known known) {
        Project project = new Project(TWO.activities(), known, List.of());
        Bound good = new BoundSolver().solve(project, Deadline.none());
        assertThat(BoundCheck.fault(project, good)).isEmpty();
        for (double wrong : new double[] {9.9, 12.7}) {
            assertThat(BoundCheck.fault(project, optimal(wrong, good.persistency()))
                            .orElseThrow())
                    .contains("given as");
        }
        assertThat(BoundCheck.fault(project, optimal(good.objective(), List.of(0.7, 0.7)))
                        .orElseThrow())
                .contains("mixture");
    }

    @Test
    void refusesABoundThatIsAttainedButIsNotTheWorst() {
        // Even chances attain 9 + (3 + 4) / 2, and the worst case is 9 + sqrt(53) / 2.
        assertThat(BoundCheck.fault(TWO, optimal(12.5, List.of(0.5, 0.5))).orElseThrow())
                .contains("called optimal");
        Assignment jobs = new Assignment(
                List.of(new Pair("w", "x", 10, 3), new Pair("w", "y", 8, 4)), Assignment.Known.VARIANCES, List.of());
        assertThat(BoundCheck.fault(jobs, optimal(12.5, List.of(0.5, 0.5))).orElseThrow())
                .contains("called optimal");
        assertThat(BoundCheck.fault(jobs, optimal(12.6, List.of(0.5, 0.5))).orElseThrow())
                .contains("attain 12.5");
        assertThat(BoundCheck.fault(jobs, optimal(12.5, List.of(0.5, 0.4))).orElseThrow())
                .contains("mixture");
    }

    @Test
    void refusesAnOrdersWrongCostBrokenBudgetOrFalseStatus() {
        Stock stock = new Stock(List.of(new Stock.Item(null, 10, 0, 4, 9, 1, 0)), 8.0, List.of());
        assertThat(BoundCheck.fault(stock, order(Status.OPTIMAL, -40, 8))).isEmpty();
        assertThat(BoundCheck.fault(stock, order(Status.FEASIBLE, -25, 5))).isEmpty();
        assertThat(BoundCheck.fault(stock, order(Status.OPTIMAL, -41, 8)).orElseThrow())
                .contains("said to cost");
        assertThat(BoundCheck.fault(stock, order(Status.OPTIMAL, -50, 10)).orElseThrow())
                .contains("budget");
        assertThat(BoundCheck.fault(stock, order(Status.OPTIMAL, -25, 5)).orElseThrow())
                .contains("called optimal");
    }

    @Test
    void acceptsTheSolversOrdersForRandomStocks() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            List<Stock.Item> items = new ArrayList<>();
            for (int j = random.nextInt(6); j >= 0; j--) {
                items.add(new Stock.Item(
                        random.nextBoolean() ? null : "g",
                        50 * random.nextInt(4),
                        15 * random.nextInt(3),
                        4,
                        2 + random.nextInt(8),
                        random.nextInt(3),
                        random.nextInt(3)));
            }
            Stock stock = new Stock(items, trial % 3 == 0 ? null : Double.valueOf(40 * random.nextInt(8)), List.of());
            assertThat(BoundCheck.fault(stock, new BoundSolver().solve(stock, Deadline.none())))
                    .as("trial %d", trial)
                    .isEmpty();
        }
    }

    private static Bound optimal(double objective, List<Double> persistency) {
        return new Bound(Status.OPTIMAL, objective, 0, persistency, STATS);
    }

    private static Order order(Status status, double objective, double units) {
        return new Order(status, null, objective, 0, List.of(units), STATS);
    }
}
