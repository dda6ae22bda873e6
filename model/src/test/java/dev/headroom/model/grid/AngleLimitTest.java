package dev.headroom.model.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.grid.network.Network;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AngleLimitTest {
    private static final double MW_PER_DEGREE = 1000 * Math.PI / 180;

    private static DispatchProblem twoBuses(int from, double rating, double least, double most) {
        return new CaseText(100, 150)
                .unit(1, 400, 10)
                .unit(2, 400, 30)
                .line(from, 3 - from, 0.1, rating, 0, least, most)
                .problem();
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, -2, 5, 5",
        "2, 0, -2, 5, 2",
        "1, 100, -2, 5, 5",
        "2, 0, 0, 5, 0",
        "2, 0, 1, 5, -1",
        "1, 0, -5, -1, -1"
    })
    void theLimitOnTheSideOfTheFlowBinds(int from, double rating, double least, double most, double degrees) {
        Dispatch dispatch = Grids.checked(twoBuses(from, rating, least, most));
        assertThat(dispatch.objective()).isCloseTo(5500 - 20 * degrees * MW_PER_DEGREE, within(1e-3));
        assertThat(dispatch.lines()).singleElement().satisfies(line -> {
            assertThat(line.limit()).isCloseTo(degrees * MW_PER_DEGREE, within(1e-9));
            assertThat(line.price()).isCloseTo(20, within(1e-4));
        });
    }

    @ParameterizedTest
    @CsvSource({"0, 87.266", "500, 87.266", "87, 87"})
    void aNewRatingLeavesTheAngleLimitInPlace(double rating, double mw) {
        Dispatch dispatch = Grids.checked(twoBuses(1, 50, -5, 5).withLineLimits(List.of(new LineLimit(1, 2, rating))));
        assertThat(dispatch.lines())
                .singleElement()
                .satisfies(line -> assertThat(line.mw()).isCloseTo(mw, within(1e-3)));
    }

    @Test
    void keepsAMarginForErrors() {
        Network network = new CaseText(0, 80)
                .unit(1, 400, 10)
                .line(1, 2, 0.1, 0, 0, -1, 5)
                .problem()
                .network();
        assertThat(Grids.checked(Grids.windAt(network, 2, 1.6)).lines()).isEmpty();
        assertThat(Grids.solve(Grids.windAt(network, 2, 2)).infeasibility().totalMw())
                .isCloseTo(80 + 2 * Math.sqrt(19) - 5 * MW_PER_DEGREE, within(1e-3));
    }

    @Test
    void aConflictNamesEachLimitThatMustGiveWay() {
        Dispatch dispatch = Grids.solve(new CaseText(0, 150)
                .unit(1, 400, 10)
                .line(1, 2, 0.1, 100, 0, -5, 5)
                .problem());
        assertThat(dispatch.message())
                .contains("the angle limit of line 1-2 (mpc.branch row 1) by 62.7 MW")
                .contains("the rating of line 1-2 (mpc.branch row 1) by 50 MW");
    }

    @Test
    void theCheckRefusesAFlowPastEitherLimit() {
        assertThat(DispatchCheck.fault(twoBuses(1, 0, -9, 5), Grids.solve(twoBuses(1, 0, -9, 6)))
                        .orElseThrow())
                .contains("the angle limit of line 1-2 is broken by 17.45");
        assertThat(DispatchCheck.fault(twoBuses(2, 0, -5, 9), Grids.solve(twoBuses(2, 0, -6, 9)))
                        .orElseThrow())
                .contains("the angle limit of line 2-1 is broken by 17.45");
    }

    @Test
    void theCheckRefusesAPriceOnTheSideThatHasRoom() {
        Dispatch heldDown = Grids.solve(twoBuses(1, 0, -5, 2));
        assertThat(DispatchCheck.fault(twoBuses(1, 0, 2, 5), heldDown).orElseThrow())
                .contains("does not bind");
        Dispatch heldAtZero = Grids.solve(twoBuses(1, 0, -5, 0));
        assertThat(DispatchCheck.fault(twoBuses(1, 0, 0, 5), heldAtZero).orElseThrow())
                .contains("does not follow");
    }
}
