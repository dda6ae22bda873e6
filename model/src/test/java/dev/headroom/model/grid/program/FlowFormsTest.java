package dev.headroom.model.grid.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.Deadline;
import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.budget.Budget;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.grid.CaseText;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchCheck;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.DispatchSolver;
import dev.headroom.model.grid.Grids;
import dev.headroom.model.grid.JoinedGrid;
import dev.headroom.model.grid.RandomDispatchTest;
import dev.headroom.model.grid.layout.Layout;
import dev.headroom.model.grid.network.MatpowerCase;
import dev.headroom.model.grid.network.Network;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shift factors and bus angles are two ways to write one program. */
class FlowFormsTest {
    private static final double DENSE = Double.POSITIVE_INFINITY;
    private static final double NODAL = -1;
    private static final int PROBLEMS = Integer.getInteger("headroom.random.problems", 150);

    @ParameterizedTest
    @ValueSource(strings = {"9-congested", "39-moment-error", "certain-pglib5", "118", "300", "certain-pglib300"})
    void agreeOnPublicCases(String name) {
        assertSamePrices(name, Grids.reference(name));
    }

    @Test
    void agreeWithTiesLinksAndAngleLimits() {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            DispatchProblem certain = CaseText.random(new Random(seed), 0.05).problem();
            assertSamePrices("seed " + seed, seed % 2 == 0 ? certain : Grids.windAt(certain.network(), 2, 1));
        }
    }

    /** A line that forces a small flow, and loops of rated ties. */
    @ParameterizedTest
    @ValueSource(ints = {697, 709, 867, 873, 928, 1175, 1241})
    void agreeOnCasesThatAreHardToScale(int seed) {
        DispatchProblem certain = CaseText.random(new Random(seed), 0.05).problem();
        assertSamePrices("certain", certain);
        assertSamePrices("uncertain", Grids.windAt(certain.network(), 2, 1));
    }

    @Test
    void agreeOnALoopOfStiffBranchesWithShifters() {
        CaseText text = new CaseText(0, 0, 90, 10, 10, 10, 10).unit(1, 300, 10).unit(3, 300, 30);
        text.line(1, 2, 1e-4, 0, 1e-3, -360, 360).line(3, 2, 2e-4, 0).line(1, 3, 3e-4, 40, 2e-3, -360, 360);
        text.line(3, 4, 0.1, 0)
                .line(4, 5, 0.1, 0)
                .line(5, 6, 0.1, 0)
                .line(6, 7, 0.1, 0)
                .line(7, 1, 0.1, 0);
        assertThat(sameCost("loop", text.problem()))
                .hasSize(2)
                .allMatch(plan -> plan.lines().size() == 1);
    }

    /** Equal costs leave these prices open, so they are checked and not compared. */
    @Test
    void agreeWithSamplesAndFlexibleLoads() {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            sameCost("seed " + seed, RandomDispatchTest.problem(new Random(seed)));
        }
    }

    /** Set {@code -Dheadroom.joined.copies=7} for a grid of 9,478 buses; the report then holds the times. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 3})
    void aLargeCongestedGridIsSolvedColdAndWarm(double sdMw) {
        int copies = Integer.getInteger("headroom.joined.copies", 2);
        MatpowerCase one = MatpowerCase.parse(Grids.text("pglib/pglib_opf_case1354_pegase.m"));
        Network network = JoinedGrid.of(one, copies, 0.4);
        DispatchProblem problem = sdMw == 0 ? DispatchProblem.of(network) : JoinedGrid.withErrors(network, sdMw);
        DispatchSolver solver = new DispatchSolver();
        Dispatch cold = solver.solve(problem, Deadline.none());
        Dispatch warm = solver.solve(problem, Deadline.none());

        assertThat(cold.status()).isEqualTo(Status.OPTIMAL);
        assertThat(cold.lines()).hasSizeGreaterThan(90 * copies);
        assertThat(DispatchCheck.fault(problem, cold)).isEmpty();
        assertThat(DispatchCheck.fault(problem, warm)).isEmpty();
        assertThat(warm.solve().iterations()).isLessThan(cold.solve().iterations());
    }

    private static void assertSamePrices(String name, DispatchProblem problem) {
        List<Dispatch> both = sameCost(name, problem);
        if (!both.isEmpty()) {
            assertThat(both.get(1).prices()).as(name).hasSameSizeAs(both.get(0).prices());
            both.get(0)
                    .prices()
                    .forEach((bus, price) -> assertThat(both.get(1).prices().get(bus))
                            .as("%s, bus %d", name, bus)
                            .isCloseTo(price, within(0.01 + 1e-3 * Math.abs(price))));
        }
    }

    /** Returns the two plans, or none where the forms agree on how far the limits must give way. */
    private static List<Dispatch> sameCost(String name, DispatchProblem problem) {
        Layout layout = new Layout(problem, Grids.known(problem));
        LineGeneration.End eased = run(layout, true, DENSE);
        double easedMw = eased.solution().objective();
        LineGeneration.End easedNodal = run(layout, true, NODAL);
        assertThat(easedNodal.solution().outcome()).as(name).isEqualTo(Outcome.SOLVED);
        assertThat(easedNodal.solution().objective()).as(name).isCloseTo(easedMw, within(1e-6 * (1 + easedMw)));
        if (easedMw > 1e-5) {
            return List.of();
        }
        Dispatch dense = plan(name, layout, DENSE);
        Dispatch nodal = plan(name, layout, NODAL);
        assertThat(nodal.objective()).as(name).isCloseTo(dense.objective(), within(1e-6 * (1 + dense.objective())));
        return List.of(dense, nodal);
    }

    private static Dispatch plan(String name, Layout layout, double form) {
        LineGeneration.End end = run(layout, false, form);
        assertThat(end.solution().outcome()).as(name).isEqualTo(Outcome.SOLVED);
        Dispatch dispatch =
                new Readout(end.program(), end.solution(), end.loading()).dispatch(() -> new SolveStats(0, 0, false));
        assertThat(DispatchCheck.fault(layout.problem, dispatch)).as(name).isEmpty();
        return dispatch;
    }

    private static LineGeneration.End run(Layout layout, boolean eased, double form) {
        DispatchProgram program = new DispatchProgram(layout, eased, form);
        LineGeneration.seed(program);
        assertThat(program.nodal()).isEqualTo(form == NODAL);
        return new LineGeneration().run(program, null, new Budget(Deadline.none()));
    }
}
