package dev.headroom.model.bounds.persistency;

import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.blocks.NonnegativeBlock;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.proof.GainEnvelope;
import dev.headroom.model.uncertainty.Ambiguity;
import java.util.List;
import java.util.Optional;

/**
 * One group's part of the program. Whatever pattern the group takes, its values gain no more than that pattern's gain plus
 * something whose expectation is at most the charge.
 */
public interface GroupCharge {
    Affine charge();

    /** Not to be changed by the caller. */
    Affine gain(int pattern);

    /** What proves the charge, for a model of moments. */
    default Optional<GainEnvelope> envelope(Solution solution) {
        return Optional.empty();
    }

    /** For values with the given means and the covariance {@code L L'}, where L is the factor. */
    static GroupCharge ofMoments(
            ProgramBuilder builder, double[][] factor, double[] mean, List<double[]> patterns, boolean nonnegative) {
        if (!nonnegative) {
            return new QuadraticCharge(builder, factor, mean, patterns);
        }
        NonnegativeBlock block = new NonnegativeBlock(builder, factor, mean, Ambiguity.NONE, patterns);
        return new GroupCharge() {
            @Override
            public Affine charge() {
                return block.expectation();
            }

            @Override
            public Affine gain(int pattern) {
                return block.gain(pattern);
            }

            @Override
            public Optional<GainEnvelope> envelope(Solution solution) {
                return Optional.of(block.envelope(solution));
            }
        };
    }
}
