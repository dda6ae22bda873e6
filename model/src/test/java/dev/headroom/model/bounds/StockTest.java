package dev.headroom.model.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StockTest {
    private static Order solve(Stock stock) {
        Order order = new BoundSolver().solve(stock, Deadline.none());
        assertThat(BoundCheck.fault(stock, order)).isEmpty();
        return order;
    }

    @Test
    void oneItemFollowsScarfsRuleInAnyUnits() {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            double mean = Math.pow(10, random.nextDouble(-1, 6));
            double sd = mean * random.nextDouble(0.02, 0.3);
            double cost = Math.pow(10, random.nextDouble(-2, 4));
            var item = new Stock.Item(
                    null,
                    mean,
                    sd,
                    cost,
                    cost * random.nextDouble(1.3, 4),
                    cost * random.nextDouble(0.8),
                    cost * random.nextDouble());
            double under = item.price() + item.shortage() - cost;
            double over = cost - item.salvage();

            Order order = solve(new Stock(List.of(item), trial % 2 == 0 ? null : 1e12, List.of()));

            assertThat(order.status()).isEqualTo(Status.OPTIMAL);
            assertThat(order.quantities().get(0))
                    .isCloseTo(
                            mean + sd / 2 * (Math.sqrt(under / over) - Math.sqrt(over / under)),
                            withinPercentage(0.01));
            assertThat(order.objective())
                    .isCloseTo(sd * Math.sqrt(under * over) - (item.price() - cost) * mean, within(1e-6 * cost * mean));
        }
    }

    @Test
    void knownDemandIsMetInOrderOfMarginUntilTheBudgetRunsOut() {
        var items = List.of(new Stock.Item("g", 10, 0, 4, 6, 1, 0), new Stock.Item("g", 10, 0, 4, 9, 1, 0));

        Order order = solve(new Stock(items, 15.0, List.of()));

        assertThat(order.quantities().get(0)).isCloseTo(5, within(1e-4));
        assertThat(order.objective()).isCloseTo(-60, within(1e-4));
        assertThat(solve(new Stock(items, 0.0, List.of())).quantities()).containsOnly(0.0);
    }

    @Test
    void namesAGroupPastTheSizeLimit() {
        var items = Collections.nCopies(13, new Stock.Item("gloves", 10, 2, 4, 9, 1, 0));

        assertThatThrownBy(() -> solve(new Stock(items, 100.0, List.of())))
                .hasMessageContaining("13 entries in group \"gloves\"; at most 12");
    }

    @ParameterizedTest
    @CsvSource({"90,7,0", "60,7,73.8139", "90,2,167.5"})
    void withNoNegativeDemandOneItemFollowsScarfsRule(double sd, double cost, double units) {
        Stock stock = new Stock(List.of(new Stock.Item(null, 100, sd, cost, 10, 0, 0)), null, List.of())
                .withNonnegative(true);
        Order order = new BoundSolver().solve(stock, Deadline.none());

        assertThat(order.quantities().get(0)).isCloseTo(units, within(0.05));
        assertThat(order.objective())
                .isCloseTo(Math.min(0, sd * Math.sqrt(cost * (10 - cost)) - 100 * (10 - cost)), within(1e-3));
        assertThat(BoundCheck.fault(stock, order)).isEmpty();
        assertThat(BoundCheck.fault(stock.withNonnegative(false), order).isPresent())
                .isEqualTo(units == 0);
    }
}
