package dev.headroom.model.grid.network;

import static dev.headroom.model.grid.Grids.TRIANGLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.grid.Grids;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

class NetworkTest {
    private static final double[] ONE_TO_THREE = {90, 0, -90};

    @Test
    void splitsAFlowByReactance() {
        assertThat(Network.read(TRIANGLE).flows(ONE_TO_THREE)).containsExactly(new double[] {30, 30, 60}, within(1e-9));
    }

    @Test
    void aPhaseShiftDrivesALoopFlow() {
        Network network = Network.read(TRIANGLE.replace("100 0 0 0 0 1;", "100 0 0 0 3 1;"));
        double loop = Math.toRadians(3) * 100 / 0.3;
        assertThat(network.flows(ONE_TO_THREE))
                .containsExactly(new double[] {30 + loop, 30 + loop, 60 - loop}, within(1e-9));
    }

    @Test
    void acceptsANegativeReactanceThatCancelsItsNeighbour() {
        Network network = Network.read(TRIANGLE.replace("1 2 0 0.1", "1 2 0 -0.1"));
        assertThat(network.flows(ONE_TO_THREE)).containsExactly(new double[] {90, 90, 0}, within(1e-9));
    }

    @Test
    void refusesReactancesThatLeaveTheFlowsUndetermined() {
        assertThatThrownBy(() -> Network.read(TRIANGLE.replace("1 2 0 0.1", "1 2 0 -0.2")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("cancel around bus");
    }

    @Test
    void flowsAndShiftFactorsAgreeWithADenseSolveOnACaseWithGapsShiftersAndANegativeReactance() {
        Network network = Network.read(Grids.text("pglib/pglib_opf_case300_ieee.m"));
        int size = network.buses().size();
        double[] injections = new Random(1).doubles(size, -50, 50).toArray();
        injections[0] -= Arrays.stream(injections).sum();
        R064Store matrix = R064Store.FACTORY.make(size, size);
        R064Store driving = R064Store.FACTORY.column(injections);
        matrix.add(0, 0, 1000.0);
        for (Branch branch : network.branches()) {
            int[] ends = {network.position(branch.from()), network.position(branch.to())};
            for (int end = 0; end < 2; end++) {
                matrix.add(ends[end], ends[end], branch.mwPerRadian());
                matrix.add(ends[end], ends[1 - end], -branch.mwPerRadian());
                driving.add(ends[end], (1 - 2 * end) * branch.mwPerRadian() * branch.shiftRadians());
            }
        }
        LU<Double> dense = LU.R064.make(matrix);
        dense.decompose(matrix);
        MatrixStore<Double> angles = dense.getSolution(driving);

        double[] flows = network.flows(injections);
        double[] loops = network.flows(new double[size]);
        for (int k = 0; k < flows.length; k++) {
            Branch branch = network.branches().get(k);
            double across = angles.doubleValue(network.position(branch.from()))
                    - angles.doubleValue(network.position(branch.to()));
            assertThat(flows[k]).isCloseTo(branch.mwPerRadian() * (across - branch.shiftRadians()), within(1e-6));
            double[] factors = network.shiftFactors(k);
            Arrays.setAll(factors, bus -> factors[bus] * injections[bus]);
            assertThat(loops[k] + Arrays.stream(factors).sum()).isCloseTo(flows[k], within(1e-6));
        }
    }
}
