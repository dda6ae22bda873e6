package dev.headroom.model.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class HvdcTest {
    private static CaseText islands() {
        return new CaseText(0, 150).unit(1, 400, 10).unit(2, 100, 30);
    }

    @Test
    void aFullLinkDeliversItsFlowLessItsLosses() {
        Dispatch dispatch = Grids.checked(islands().link(1, 2, 0, 120, 2, 0.05).problem());
        assertThat(dispatch.links())
                .singleElement()
                .satisfies(link -> assertThat(link.mw()).isCloseTo(120, within(1e-4)));
        assertThat(dispatch.objective()).isCloseTo(10 * 120 + 30 * (150 - 112), within(1e-3));
    }

    @Test
    void anIslandWithNoGeneratorTakesItsPriceThroughTheLink() {
        Dispatch dispatch = Grids.checked(new CaseText(0, 150)
                .unit(1, 400, 10)
                .link(1, 2, 0, 200, 2, 0.05)
                .problem());
        assertThat(dispatch.links().get(0).mw()).isCloseTo(160, within(1e-4));
        assertThat(dispatch.prices().get(2)).isCloseTo(10 / 0.95, within(1e-5));
    }

    @Test
    void islandsThatNoGeneratorReachesHaveNoPrice() {
        Dispatch dispatch = Grids.checked(
                new CaseText(5, -20, 20).unit(1, 9, 10).link(2, 3, 0, 50, 0, 0).problem());
        assertThat(dispatch.links().get(0).mw()).isCloseTo(20, within(1e-4));
        assertThat(dispatch.prices()).containsOnlyKeys(1);
    }

    @Test
    void aLinkMayRunBackwardOrBeFixed() {
        Dispatch dispatch = Grids.checked(
                islands().link(1, 2, 25, 25, 0, 0).link(2, 1, -70, 70, 0, 0).problem());
        assertThat(dispatch.links().get(0)).isEqualTo(new LinkPlan(1, 1, 2, 25));
        assertThat(dispatch.links().get(1).mw()).isCloseTo(-70, within(1e-4));
    }

    @Test
    void errorsAreAnsweredWithinTheirOwnIsland() {
        Dispatch dispatch = Grids.checked(
                Grids.windAt(islands().link(1, 2, 0, 200, 0, 0).problem().network(), 2, 3));
        assertThat(dispatch.generators().get(0).reserveUp()).isZero();
        assertThat(dispatch.links().get(0).mw()).isCloseTo(150 - 3 * Math.sqrt(19), within(1e-3));
    }

    @Test
    void aShortfallCountsTheLinkAndNamesIt() {
        assertThat(Grids.solve(islands().link(1, 2, 0, 40, 2, 0).problem()).message())
                .contains("the generators and HVDC links give at most 138 MW, which is 12 MW short")
                .contains("the maximum of HVDC link 1-2 (mpc.dcline row 1)");
    }

    @Test
    void theCheckRefusesAPlanThatWasMadeForAnotherLink() {
        DispatchProblem problem = islands().link(1, 2, 0, 120, 0, 0).problem();
        assertThat(fault(problem, islands().link(1, 2, 0, 130, 0, 0)))
                .contains("range of HVDC link 1-2 is broken by 10");
        assertThat(fault(problem, islands().link(1, 2, 0, 120, 1, 0))).contains("the balance at bus 2");
        assertThat(fault(problem, islands().link(2, 1, -120, 0, 0, 0))).contains("the list of HVDC links");
        assertThat(fault(problem, islands().link(1, 2, 0, 110, 0, 0))).contains("link 1-2 would earn 200.00 more");
        assertThat(fault(
                        islands().link(1, 2, 125, 130, 0, 0).problem(),
                        islands().link(1, 2, 0, 120, 0, 0)))
                .contains("range of HVDC link 1-2 is broken by 5");
    }

    private static String fault(DispatchProblem problem, CaseText solved) {
        return DispatchCheck.fault(problem, Grids.solve(solved.problem())).orElseThrow();
    }
}
