package dev.headroom.model.conic.blocks;

import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.linear.SmallMatrices;
import dev.headroom.model.linear.Vectors;
import dev.headroom.model.proof.GainEnvelope;
import dev.headroom.model.uncertainty.Ambiguity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Bounds the gain {@code c'y} on each of a list of patterns y, for values c that cannot be negative, after Li, Natarajan,
 * Teo and Zheng. Each pattern has a lift {@code nu >= 0} and a matrix
 *
 * <pre>
 * [ Q   d  ]
 * [ d'  2h ]  positive semidefinite, with  d = L'(y + nu) - b,
 * </pre>
 *
 * and gains {@code h + mean'(y + nu)}. The covariance {@code L L'} is an upper limit. See {@link GainEnvelope}.
 */
public final class NonnegativeBlock {
    private final double[][] factor;
    private final double[] mean;
    private final Ambiguity ambiguity;
    private final List<double[]> patterns;
    private final int rank;

    /** The size of a typical {@code L'y}, in which the variables count. */
    private final double size;

    private final int[][] q;
    private final int[] b;
    private final List<Affine[]> lifts = new ArrayList<>();
    private final List<Affine> gains = new ArrayList<>();
    private final List<Constraint> cones = new ArrayList<>();
    private final Affine expectation = Affine.constant(0);

    /** {@code factor} is L, by rows. No mean may be negative. */
    public NonnegativeBlock(
            ProgramBuilder builder, double[][] factor, double[] mean, Ambiguity ambiguity, List<double[]> patterns) {
        this.factor = factor;
        this.mean = mean;
        this.ambiguity = ambiguity;
        this.patterns = patterns;
        rank = factor[0].length;
        double largest = patterns.stream()
                .mapToDouble(y -> Vectors.largest(Vectors.combination(y, factor)))
                .max()
                .orElse(0);
        size = largest > 0 ? largest : 1;
        q = new int[rank][];
        Arrays.setAll(q, i -> builder.variables(i + 1));
        b = builder.variables(rank);
        for (int i = 0; i < rank; i++) {
            expectation.plus(size * ambiguity.gamma2() / 2, q[i][i]);
        }
        if (rank > 0 && ambiguity.gamma1() > 0) {
            int norm = builder.variable();
            builder.secondOrder(
                    Affine.of(norm), Arrays.stream(b).mapToObj(Affine::of).toArray(Affine[]::new));
            expectation.plus(size * Math.sqrt(ambiguity.meanBound()), norm);
        }
        patterns.forEach(y -> addPattern(builder, y));
    }

    private void addPattern(ProgramBuilder builder, double[] y) {
        Affine gain = Affine.constant(Vectors.dot(mean, y));
        Affine[] lift = new Affine[y.length];
        for (int i = 0; i < y.length; i++) {
            double spread = Vectors.largest(factor[i]);
            lift[i] = Affine.constant(0);
            if (spread > 0) {
                int nu = builder.variable();
                builder.nonnegative(Affine.of(nu));
                lift[i].plus(size / spread, nu);
            }
            gain.plus(mean[i], lift[i]);
        }
        lifts.add(lift);
        gains.add(gain);
        if (rank == 0) {
            return;
        }
        double[] projected = Vectors.combination(y, factor);
        Affine[][] matrix = new Affine[rank + 1][rank + 1];
        for (int j = 0; j < rank; j++) {
            for (int k = 0; k <= j; k++) {
                matrix[j][k] = Affine.of(q[j][k]);
            }
            matrix[rank][j] = Affine.constant(projected[j] / size).plus(-1, b[j]);
            for (int i = 0; i < y.length; i++) {
                matrix[rank][j].plus(factor[i][j] / size, lift[i]);
            }
        }
        int twiceH = builder.variable();
        matrix[rank][rank] = Affine.of(twiceH);
        gain.plus(size / 2, twiceH);
        cones.add(builder.semidefinite(matrix));
    }

    /** The worst expected value of the part that does not depend on the pattern. */
    public Affine expectation() {
        return expectation.times(1);
    }

    /** Not to be changed by the caller. */
    public Affine gain(int pattern) {
        return gains.get(pattern);
    }

    /** Q is raised by as much as it differs from the solver's own matrices, which are definite. */
    public GainEnvelope envelope(Solution solution) {
        double[][] curvature = new double[rank][rank];
        double error = 1e-12;
        for (int j = 0; j < rank; j++) {
            for (int k = 0; k <= j; k++) {
                double entry = solution.value(q[j][k]);
                curvature[j][k] = size * entry;
                curvature[k][j] = size * entry;
                for (Constraint cone : cones) {
                    error = Math.max(error, Math.abs(solution.slack(cone, j, k) - entry));
                }
            }
        }
        for (int j = 0; j < rank; j++) {
            curvature[j][j] += size * (rank + 1) * error;
        }
        return new GainEnvelope(
                factor,
                curvature,
                Arrays.stream(b)
                        .mapToDouble(entry -> size * solution.value(entry))
                        .toArray(),
                patterns,
                lifts.stream()
                        .map(lift -> Arrays.stream(lift)
                                .mapToDouble(nu -> Math.max(0, solution.value(nu)))
                                .toArray())
                        .toList());
    }

    /** For each pattern, its gain plus the expectation, as the envelope proves them however rough the solution was. */
    public double[] provedGains(GainEnvelope envelope) {
        double[] root = Arrays.stream(envelope.curvature)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double expected = Math.sqrt(ambiguity.meanBound() * Vectors.dot(envelope.slope, envelope.slope));
        for (int j = 0; j < rank; j++) {
            expected += ambiguity.gamma2() * envelope.curvature[j][j] / 2;
        }
        double[] proved = new double[patterns.size()];
        Arrays.fill(proved, SmallMatrices.cholesky(root, rank) ? expected : Double.NaN);
        for (int p = 0; p < proved.length; p++) {
            double[] lifted = patterns.get(p).clone();
            Vectors.add(lifted, 1, envelope.lifts.get(p));
            double[] d = Vectors.combination(lifted, factor);
            Vectors.add(d, -1, envelope.slope);
            SmallMatrices.solveLower(root, rank, d);
            proved[p] += Vectors.dot(mean, lifted) + Vectors.dot(d, d) / 2;
        }
        return proved;
    }
}
