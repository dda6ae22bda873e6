package dev.headroom.model.clinic;

import dev.headroom.model.Deadline;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.conic.ConicSolver;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.Correlation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.RawStore;

/** The moment models written straight from their formulas, with a row for each of the 2^n paths. */
final class ListedPaths {
    private final ProgramBuilder builder = new ProgramBuilder();
    private final AppointmentProblem problem;
    private final int n;
    private final int[] slots;

    private ListedPaths(AppointmentProblem problem) {
        this.problem = problem;
        n = problem.appointments().size();
        slots = builder.variables(n);
        for (int slot : slots) {
            builder.nonnegative(Affine.of(slot));
        }
        builder.zero(start(n).plus(-problem.horizon()));
    }

    /** The y of one path: bit i of {@code idles} says that the provider is idle after appointment i. */
    static double[] path(AppointmentProblem problem, double[] waiting, int idles) {
        int n = waiting.length;
        double[] y = new double[n];
        for (int i = n - 1; i >= 0; i--) {
            double carried = i == n - 1 ? problem.costs().overtime() : y[i + 1] + waiting[i + 1];
            y[i] = (idles >> i & 1) == 1 ? -problem.costs().idle() : carried;
        }
        return y;
    }

    static double[][] workCovariance(AppointmentProblem problem) {
        List<Appointment> all = problem.appointments();
        double[][] covariance = new double[all.size()][all.size()];
        for (int i = 0; i < all.size(); i++) {
            Appointment a = all.get(i);
            double mean = a.showProbability() * a.mean();
            covariance[i][i] = a.showProbability() * (a.sd() * a.sd() + a.mean() * a.mean()) - mean * mean;
        }
        for (Correlation c : problem.correlations()) {
            Appointment a = all.get(c.i());
            Appointment b = all.get(c.j());
            covariance[c.i()][c.j()] = a.showProbability() * b.showProbability() * c.r() * a.sd() * b.sd();
            covariance[c.j()][c.i()] = covariance[c.i()][c.j()];
        }
        return covariance;
    }

    static double[][] root(AppointmentProblem problem, int first, int size) {
        double[][] block = Arrays.stream(workCovariance(problem), first, first + size)
                .map(row -> Arrays.copyOfRange(row, first, first + size))
                .toArray(double[][]::new);
        Cholesky<Double> cholesky = Cholesky.R064.make(size, size);
        cholesky.decompose(RawStore.wrap(block));
        return cholesky.getL().toRawCopy2D();
    }

    /** The optimum of a moments or chain problem, or NaN when it has none. */
    static double optimum(AppointmentProblem problem) {
        return new ListedPaths(problem).solve();
    }

    private double solve() {
        Affine cost = Affine.of(builder.variable());
        Affine top = cost.times(1);
        List<Function<double[], Affine>> gains = blocks(cost);
        for (int idles = 0; idles < 1 << n; idles++) {
            double[] y = path(problem, new ScaledProblem(problem).waitingCosts, idles);
            Affine row = top.times(1).plus(-1, gain(gains, y));
            for (int i = 0; i < n; i++) {
                row.plus(y[i], slots[i]);
            }
            builder.nonnegative(row);
        }
        builder.minimise(cost);
        if (problem.overtimeRisk() != null) {
            limitOvertime(problem.overtimeRisk());
        }
        Solution solution = new ConicSolver().solve(builder.build(), null, Deadline.none());
        return solution.outcome() == Outcome.SOLVED ? solution.objective() : Double.NaN;
    }

    private void limitOvertime(OvertimeRisk risk) {
        int excess = builder.variable();
        int threshold = builder.variable();
        Affine expected = Affine.of(excess);
        List<Function<double[], Affine>> gains = blocks(expected);
        builder.nonnegative(Affine.of(excess));
        for (int k = 0; k < n; k++) {
            double[] x = new double[n];
            Arrays.fill(x, k, n, 1);
            Affine late = gain(gains, x).plus(1, start(k)).plus(-problem.horizon() - risk.minutes());
            builder.nonnegative(Affine.of(excess).plus(1, threshold).plus(-1, late));
        }
        builder.nonnegative(Affine.of(-1, threshold).plus(-1 / risk.probability(), expected));
    }

    private Affine gain(List<Function<double[], Affine>> gains, double[] y) {
        Affine sum = Affine.constant(0);
        gains.forEach(gain -> sum.plus(1, gain.apply(y)));
        for (int i = 0; i < n; i++) {
            Appointment a = problem.appointments().get(i);
            sum.plus(y[i] * a.mean() * a.showProbability());
        }
        return sum;
    }

    private List<Function<double[], Affine>> blocks(Affine expected) {
        List<Function<double[], Affine>> gains = new ArrayList<>();
        if (problem.model() instanceof AppointmentModel.Moments moments) {
            for (int first = 0; first < n; first += moments.blockSize()) {
                Affine[] shares = new Affine[Math.min(moments.blockSize(), n - first)];
                Arrays.fill(shares, Affine.constant(1));
                gains.add(block(first, shares, moments.ambiguity(), expected));
            }
        } else {
            Affine left = Affine.constant(1);
            for (int first = 0; first < n - 1; first++) {
                Affine right = first == n - 2 ? Affine.constant(1) : Affine.of(builder.variable());
                gains.add(block(first, new Affine[] {left, right}, Ambiguity.NONE, expected));
                left = Affine.constant(1).plus(-1, right);
            }
        }
        return gains;
    }

    private Function<double[], Affine> block(int first, Affine[] shares, Ambiguity ambiguity, Affine expected) {
        int k = shares.length;
        double[][] root = root(problem, first, k);
        Affine[][] matrix = new Affine[2 * k + 1][2 * k + 1];
        for (int i = 0; i <= 2 * k; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] =
                        i > k && j < k ? shares[i - k - 1].times(root[i - k - 1][j]) : Affine.of(builder.variable());
            }
            expected.plus(i < k ? ambiguity.gamma2() / 2 : i == k ? 0.5 : 0, matrix[i][i]);
        }
        builder.semidefinite(matrix);
        if (ambiguity.gamma1() > 0) {
            int norm = builder.variable();
            builder.secondOrder(Affine.of(norm), Arrays.copyOf(matrix[k], k));
            expected.plus(Math.sqrt(ambiguity.gamma1()), norm);
        }
        return y -> {
            Affine gain = Affine.constant(0);
            for (int i = 0; i < k; i++) {
                gain.plus(-y[first + i], matrix[k + 1 + i][k]);
                for (int j = 0; j <= i; j++) {
                    gain.plus(y[first + i] * y[first + j] * (i == j ? 0.5 : 1), matrix[k + 1 + i][k + 1 + j]);
                }
            }
            return gain;
        };
    }

    private Affine start(int k) {
        Affine start = Affine.constant(0);
        for (int i = 0; i < k; i++) {
            start.plus(1, slots[i]);
        }
        return start;
    }
}
