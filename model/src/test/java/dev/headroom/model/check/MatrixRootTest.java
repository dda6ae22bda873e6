package dev.headroom.model.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MatrixRootTest {
    @Test
    void findsTheRootOfASquare() {
        // The squares of [[2, 1], [1, 3]], and of that with a third diagonal entry of 4.
        double[][] three = {{5, 5, 0}, {5, 10, 0}, {0, 0, 16}};
        assertThat(MatrixRoot.trace(new double[][] {{5, 5}, {5, 10}})).isCloseTo(5, within(1e-12));
        assertThat(MatrixRoot.trace(three)).isCloseTo(9, within(1e-12));
        assertThat(new MatrixRoot(three).inverseForm(new double[] {1, 0, 2}, 0)).isCloseTo(0.6 + 1, within(1e-12));
    }
}
