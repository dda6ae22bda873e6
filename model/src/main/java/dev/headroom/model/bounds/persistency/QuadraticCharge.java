package dev.headroom.model.bounds.persistency;

import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.blocks.MomentBlock;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.linear.SmallMatrices;
import dev.headroom.model.linear.Vectors;
import dev.headroom.model.proof.GainEnvelope;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.CovarianceFactor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A group's {@link MomentBlock}. Where some entries of every pattern follow from the others, as when they sum to 1, the
 * block's best W would be infinite along that sum. So the block gets only the entries that are free, and the others'
 * values are folded into theirs.
 */
final class QuadraticCharge implements GroupCharge {
    private static final double DEPENDENT = 1e-9;

    private final double[][] factor;
    private final double[] mean;
    private final List<double[]> patterns;

    /** The entries that are free. */
    private final List<Integer> free = new ArrayList<>();

    /** For each, how a pattern moves when that entry does and the other free ones stay. */
    private final List<double[]> moves = new ArrayList<>();

    /** The factor of the free entries' values. */
    private final double[][] folded;

    private final MomentBlock block;
    private final Affine[] gains;

    QuadraticCharge(ProgramBuilder builder, double[][] factor, double[] mean, List<double[]> patterns) {
        this.factor = factor;
        this.mean = mean;
        this.patterns = patterns;
        double[] range = new double[mean.length];
        for (double[] pattern : patterns) {
            Arrays.setAll(range, i -> Math.max(range[i], Math.abs(pattern[i] - patterns.get(0)[i])));
        }
        patterns.forEach(pattern -> span(pattern, range));
        folded = moves.stream().map(move -> Vectors.combination(move, factor)).toArray(double[][]::new);
        block = MomentBlock.add(
                builder,
                Arrays.stream(folded).anyMatch(row -> Vectors.largest(row) > 0)
                        ? CovarianceFactor.of("correlations", Vectors.gram(folded))
                        : new double[free.size()][0],
                Stream.generate(() -> Affine.constant(0)).limit(free.size()).toArray(Affine[]::new),
                Ambiguity.NONE,
                free.stream().mapToDouble(i -> range[i]).toArray());
        gains = new Affine[patterns.size()];
    }

    /** One step of Gauss-Jordan elimination. */
    private void span(double[] pattern, double[] range) {
        double[] move = pattern.clone();
        Vectors.add(move, -1, patterns.get(0));
        for (int k = 0; k < free.size(); k++) {
            Vectors.add(move, -move[free.get(k)], moves.get(k));
        }
        int pivot = -1;
        double largest = DEPENDENT;
        for (int i = 0; i < move.length; i++) {
            if (Math.abs(move[i]) > largest * range[i]) {
                largest = Math.abs(move[i]) / range[i];
                pivot = i;
            }
        }
        if (pivot >= 0) {
            double size = move[pivot];
            Arrays.setAll(move, i -> move[i] / size);
            for (double[] earlier : moves) {
                Vectors.add(earlier, -earlier[pivot], move);
            }
            free.add(pivot);
            moves.add(move);
        }
    }

    @Override
    public Affine charge() {
        return block.expectation();
    }

    @Override
    public Affine gain(int pattern) {
        if (gains[pattern] == null) {
            double[] x = patterns.get(pattern);
            gains[pattern] = block.gain(free.stream()
                            .mapToDouble(i -> x[i] - patterns.get(0)[i])
                            .toArray())
                    .plus(Vectors.dot(mean, x));
        }
        return gains[pattern];
    }

    /** With F the folded factor, {@code Q = F'W^-1 F}, and b is where the gain is least. */
    @Override
    public Optional<GainEnvelope> envelope(Solution solution) {
        int size = free.size();
        int rank = factor[0].length;
        double[] root = Arrays.stream(block.curvature(solution))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        for (int i = 0; i < size; i++) {
            root[i * size + i] = root[i * size + i] == 0 ? 1 : root[i * size + i];
        }
        SmallMatrices.cholesky(root, size, 1e-15);
        double[] shift = block.shift(solution);
        SmallMatrices.solveLower(root, size, shift);
        double[][] columns = new double[rank][size];
        double[] slope = Vectors.combination(patterns.get(0), factor);
        double trace = 0;
        for (int j = 0; j < rank; j++) {
            for (int i = 0; i < size; i++) {
                columns[j][i] = folded[i][j];
            }
            SmallMatrices.solveLower(root, size, columns[j]);
            slope[j] += Vectors.dot(columns[j], shift);
            trace += Vectors.dot(columns[j], columns[j]);
        }
        double[][] curvature = Vectors.gram(columns);
        for (int j = 0; j < rank; j++) {
            curvature[j][j] += 1e-11 * (trace + Vectors.largest(slope)) + 1e-13;
        }
        return Optional.of(new GainEnvelope(factor, curvature, slope, patterns, List.of()));
    }
}
