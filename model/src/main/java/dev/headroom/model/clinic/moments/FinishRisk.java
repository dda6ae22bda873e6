package dev.headroom.model.clinic.moments;

import dev.headroom.model.clinic.program.SchedulePart;
import dev.headroom.model.clinic.proof.Quadratic;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.blocks.MomentBlock;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.ProgramBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The worst-case CVaR of the time at which the day ends: the mean finish over the worst {@code probability} of days. No
 * more than that share of days can end after it. The finish is the largest {@code start[k] + work from k on}.
 */
public final class FinishRisk {
    private final WorkBlocks data;
    private final MomentBlock[] blocks;
    private final Affine cvar;

    public FinishRisk(ProgramBuilder builder, WorkBlocks data, IntFunction<Affine> start, double probability) {
        this.data = data;
        builder.section(SchedulePart.OVERTIME.of(0));
        int threshold = builder.variable();
        int excess = builder.variable();
        builder.nonnegative(Affine.of(excess));
        cvar = Affine.of(threshold).plus(1 / probability, excess);
        blocks = new MomentBlock[data.graph.blocks];
        Affine laterBlocks = Affine.constant(0);
        for (int b = blocks.length - 1; b >= 0; b--) {
            int first = data.first(b);
            Affine[] mean = new Affine[data.size(b)];
            Arrays.setAll(mean, i -> Affine.constant(data.work.mean[first + i]));
            blocks[b] = MomentBlock.add(builder, data.work.factor(first, mean.length), mean, data.ambiguity);
            cvar.plus(1 / probability, blocks[b].expectation());
            double[] counted = new double[mean.length];
            for (int i = mean.length - 1; i >= 0; i--) {
                counted[i] = 1;
                Affine finish = blocks[b].gain(counted).plus(1, laterBlocks).plus(1, start.apply(first + i));
                builder.nonnegative(Affine.of(excess).plus(1, threshold).plus(-1, finish));
            }
            laterBlocks.plus(1, blocks[b].gain(counted));
        }
    }

    public Affine cvar() {
        return cvar;
    }

    public List<Quadratic> quadratics(Solution solution) {
        return data.quadratics(blocks, solution);
    }
}
