package dev.headroom.model.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.grid.network.Network;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TieTest {
    /** Buses 3, 4 and 5 are one station, whose ties form a loop. */
    private static DispatchProblem station(double tieRating) {
        return new CaseText(0, 0, 0, 0, 210)
                .unit(1, 300, 10)
                .unit(2, 300, 30)
                .unit(5, 300, 80)
                .line(1, 2, 0.1, 0)
                .line(2, 3, 0.1, 0)
                .line(1, 4, 0.1, 100)
                .line(3, 4, 0, 0, 0, 0, 30)
                .line(4, 5, 0, tieRating)
                .line(3, 5, 0, 0)
                .problem();
    }

    @Test
    void aLoopOfTiesGivesTheFlowsCostAndPricesOfTheMergedBus() {
        DispatchProblem merged = DispatchProblem.of(Network.read(Grids.TRIANGLE));
        Dispatch expected = Grids.checked(merged);
        Dispatch dispatch = Grids.checked(station(0));
        assertThat(dispatch.objective()).isCloseTo(expected.objective(), within(1e-5 * expected.objective()));
        dispatch.prices()
                .forEach((bus, price) ->
                        assertThat(price).isCloseTo(expected.prices().get(Math.min(bus, 3)), within(1e-5 * price)));
        double[] outside = merged.network().flows(new double[] {90, 120, -210});
        double[] flows = station(0).network().flows(new double[] {90, 120, 0, 0, -210});
        assertThat(Arrays.copyOf(flows, 3)).containsExactly(outside, within(1e-5));
        assertThat(Arrays.copyOfRange(flows, 3, 6))
                .containsExactly(new double[] {10 / 3.0, 310 / 3.0, 320 / 3.0}, within(1e-5));
    }

    /** Tie 4-5 carries 5/9 of generator 1's output and 4/9 of generator 2's. */
    @Test
    void aRatedTieInALoopBindsAndPartsThePrices() {
        Dispatch dispatch = Grids.checked(station(50));
        assertThat(dispatch.objective()).isCloseTo(10 * 90 + 80 * 120, within(1e-5 * 10_500));
        assertThat(dispatch.lines()).singleElement().satisfies(line -> {
            assertThat(line.mw()).isCloseTo(50, within(1e-5 * 50));
            assertThat(line.price()).isCloseTo(126, within(1e-5 * 126));
        });
        Map.of(1, 10.0, 2, 24.0, 3, 38.0, 4, -4.0, 5, 80.0)
                .forEach((bus, price) -> assertThat(dispatch.prices().get(bus)).isCloseTo(price, within(1e-5 * 80)));
    }

    @Test
    void theCheckHoldsTiedBusesToTheirOtherNeighbours() {
        DispatchProblem problem = new CaseText(0, 0, 0, 50)
                .unit(1, 300, 10)
                .line(1, 2, 0, 0)
                .line(2, 3, 0.1, 0)
                .line(3, 4, 0, 0)
                .problem();
        Dispatch good = Grids.checked(problem);
        Dispatch bad = new Dispatch(
                good.status(),
                null,
                good.objective(),
                good.gap(),
                good.generators(),
                good.loads(),
                good.lines(),
                Map.of(1, 10.0, 2, 10.0, 3, 40.0, 4, 40.0),
                null,
                good.solve());
        assertThat(DispatchCheck.fault(problem, bad).orElseThrow()).contains("does not follow");
    }

    @Test
    void refusesATieWhoseAngleLimitsCannotHold() {
        assertThatThrownBy(() -> new CaseText(0, 1)
                        .unit(1, 9, 1)
                        .line(1, 2, 0, 0, 0, 5, 30)
                        .problem())
                .hasMessageContaining("mpc.branch row 1, SHIFT is 0; where BR_X is 0");
    }
}
