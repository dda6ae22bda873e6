package dev.headroom.model.conic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.Deadline;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.ProgramBuilder;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

class ConicSolverTest {

    @Property(tries = 100, seed = "1")
    void linearAndQuadraticProgramsAgreeWithOjAlgo(@ForAll long seed, @ForAll boolean quadratic) {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(12);
        ProgramBuilder builder = new ProgramBuilder();
        ExpressionsBasedModel peer = new ExpressionsBasedModel();
        Expression peerObjective = peer.addExpression().weight(1);
        int[] x = builder.variables(n);
        Variable[] peerX = new Variable[n];
        for (int j = 0; j < n; j++) {
            double cost = random.nextGaussian();
            peerX[j] = peer.addVariable().lower(-3).upper(3);
            builder.nonnegative(Affine.of(x[j]).plus(3));
            builder.nonnegative(Affine.of(-1, x[j]).plus(3));
            builder.minimise(Affine.of(cost, x[j]));
            peerObjective.set(peerX[j], cost);
            if (quadratic) {
                double square = random.nextDouble(0.1, 1);
                builder.minimiseSquare(square, x[j]);
                peerObjective.set(peerX[j], peerX[j], square);
            }
        }
        double[] inside = random.doubles(n, -1, 1).toArray();
        for (int i = 0; i < n; i++) {
            Affine row = Affine.constant(0);
            Expression peerRow = peer.addExpression();
            double level = 0;
            for (int j = i % 2; j < n; j += 1 + random.nextInt(3)) {
                double coefficient = random.nextGaussian();
                row.plus(coefficient, x[j]);
                peerRow.set(peerX[j], coefficient);
                level += coefficient * inside[j];
            }
            if (i < n / 3) {
                builder.zero(row.plus(-level));
                peerRow.level(level);
            } else {
                builder.nonnegative(row.plus(0.5 - level));
                peerRow.lower(level - 0.5);
            }
        }
        double expected = peer.minimise().getValue();

        Solution solution = solve(builder);

        assertThat(solution.outcome()).isEqualTo(Outcome.SOLVED);
        assertThat(solution.objective()).isCloseTo(expected, within(1e-5));
        assertThat(solution.lowerBound()).isBetween(expected - 1e-5, expected + 1e-7);
    }

    @Property(tries = 50, seed = "2")
    void theDistanceToAPlaneMatchesItsFormula(@ForAll long seed) {
        Random random = new Random(seed);
        double[] normal = random.doubles(1 + random.nextInt(6), 0.5, 2).toArray();
        ProgramBuilder builder = new ProgramBuilder();
        int distance = builder.variable();
        int[] x = builder.variables(normal.length);
        Affine plane = Affine.constant(-7);
        for (int j = 0; j < x.length; j++) {
            plane.plus(normal[j], x[j]);
        }
        Constraint onPlane = builder.zero(plane);
        builder.secondOrder(
                Affine.of(distance), Arrays.stream(x).mapToObj(Affine::of).toArray(Affine[]::new));
        builder.minimise(Affine.of(distance));

        Solution solution = solve(builder);

        double length = Math.sqrt(Arrays.stream(normal).map(a -> a * a).sum());
        assertThat(solution.objective()).isCloseTo(7 / length, within(1e-5));
        assertThat(solution.dual(onPlane)).isCloseTo(1 / length, within(1e-5));
    }

    @Property(tries = 50, seed = "3")
    void theLeastShiftThatMakesAMatrixSemidefiniteIsItsLargestEigenvalue(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(9);
        double[][] matrix = new double[n][n];
        ProgramBuilder builder = new ProgramBuilder();
        int shift = builder.variable();
        Affine[][] entries = new Affine[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = random.nextGaussian();
                matrix[j][i] = matrix[i][j];
                entries[i][j] = Affine.constant(-matrix[i][j]).plus(i == j ? 1 : 0, shift);
            }
        }
        builder.semidefinite(entries);
        builder.minimise(Affine.of(shift));
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(n, true);
        eigen.decompose(RawStore.wrap(matrix));
        double largest = eigen.getEigenvalues().stream()
                .mapToDouble(v -> v.getReal())
                .max()
                .orElseThrow();

        assertThat(solve(builder).objective()).isCloseTo(largest, within(1e-5));
    }

    @Test
    void conflictingRowsGiveACertificateThatSumsThemToAContradiction() {
        ProgramBuilder builder = new ProgramBuilder();
        int[] x = builder.variables(2);
        Constraint ball = builder.secondOrder(Affine.constant(1), Affine.of(x[0]), Affine.of(x[1]));
        Constraint far = builder.nonnegative(Affine.of(x[0]).plus(1, x[1]).plus(-2));
        builder.minimise(Affine.of(x[0]));

        Solution solution = solve(builder);

        assertThat(solution.outcome()).isEqualTo(Outcome.INFEASIBLE);
        double weight = solution.dual(far);
        assertThat(solution.dual(ball, 1) / weight).isCloseTo(-1, within(1e-6));
        assertThat(solution.dual(ball, 2) / weight).isCloseTo(-1, within(1e-6));
        assertThat(solution.dual(ball, 0) / weight).isBetween(Math.sqrt(2) - 1e-6, 2.0);
    }

    @Test
    void anObjectiveWithNoFloorGivesARay() {
        ProgramBuilder builder = new ProgramBuilder();
        int[] x = builder.variables(2);
        builder.nonnegative(Affine.of(x[0]).plus(-1, x[1]));
        builder.nonnegative(Affine.of(x[1]));
        builder.minimise(Affine.of(-1, x[1]));

        Solution solution = solve(builder);

        assertThat(solution.outcome()).isEqualTo(Outcome.UNBOUNDED);
        assertThat(solution.value(x[1])).isPositive().isLessThanOrEqualTo(solution.value(x[0]) + 1e-9);
    }

    @Test
    void repeatedEqualitiesAndAVariableInNoConeAreAccepted() {
        ProgramBuilder builder = new ProgramBuilder();
        int[] x = builder.variables(2);
        builder.nonnegative(Affine.of(x[0]).plus(-1));
        builder.zero(Affine.of(x[1]).plus(-2, x[0]));
        builder.zero(Affine.of(3, x[1]).plus(-6, x[0]));
        builder.minimise(Affine.of(x[1]));

        assertThat(solve(builder).value(x[1])).isCloseTo(2, within(1e-6));
    }

    @Test
    void aWarmStartSurvivesARowThatIsAddedBeforeTheOthers() {
        Solution first = solve(staircase(false));

        Solution cold = solve(staircase(true));
        Solution warm = new ConicSolver().solve(staircase(true).build(), first.warmStart(), Deadline.none());

        assertThat(warm.warm()).isTrue();
        assertThat(warm.objective()).isCloseTo(cold.objective(), within(1e-4));
        assertThat(warm.iterations()).isLessThan(cold.iterations());
    }

    @Test
    void aPassedDeadlineEndsTheSearch() {
        Solution solution = new ConicSolver().solve(staircase(false).build(), null, Deadline.after(Duration.ZERO));

        assertThat(solution.outcome()).isEqualTo(Outcome.OUT_OF_TIME);
    }

    private static ProgramBuilder staircase(boolean extraRow) {
        ProgramBuilder builder = new ProgramBuilder();
        int[] x = builder.variables(20);
        if (extraRow) {
            builder.section(1);
            builder.nonnegative(Affine.of(-1, x[19]).plus(100));
        }
        builder.section(2);
        for (int j = 0; j < x.length; j++) {
            builder.nonnegative(Affine.of(x[j]).plus(-1).plus(j > 0 ? -1 : 0, x[Math.max(j - 1, 0)]));
            builder.minimise(Affine.of(x[j]));
        }
        return builder;
    }

    private static Solution solve(ProgramBuilder builder) {
        return new ConicSolver().solve(builder.build(), null, Deadline.none());
    }
}
