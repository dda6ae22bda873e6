package dev.headroom.model.bounds.persistency;

import dev.headroom.model.bounds.PersistencyProblem;
import dev.headroom.model.bounds.UncertainItem;
import dev.headroom.model.bounds.hull.LiftedPacking;
import dev.headroom.model.bounds.hull.Witness;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.blocks.LiftedBlock;
import dev.headroom.model.conic.blocks.ProductBound;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.Program;
import dev.headroom.model.conic.program.ProgramBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A relaxed packing with all covariances known, as a {@link LiftedBlock}. The program is the worst distribution's, so the
 * adjustments are the multipliers of the rows that charge it for each persistency above its item's price.
 */
final class LiftedProgram implements BoundProgram {
    private final ProgramBuilder builder = new ProgramBuilder();
    private final LiftedPacking packing;
    private final double unit;
    private final Affine total;
    private final LiftedBlock block;
    private final @Nullable Constraint[] adjustments;

    LiftedProgram(PersistencyProblem problem, double unit, Goal goal) {
        packing = LiftedPacking.of(problem, unit);
        this.unit = unit;
        double typicalPrice = goal.typicalPrice(problem.items());
        total = goal.kind() == Goal.Kind.TARGET ? Affine.of(builder.variable()) : Affine.constant(1);
        block = new LiftedBlock(builder, packing.gain(), total);
        builder.minimise(block.value().negated());
        Affine worth = Affine.constant(goal.kind() == Goal.Kind.BUDGET ? 0 : 1);
        if (goal.kind() == Goal.Kind.TARGET) {
            builder.minimise(total.times(goal.amount() / unit));
        } else if (goal.limitsSpending()) {
            worth = Affine.of(builder.variable());
            builder.nonnegative(worth);
            builder.minimise(worth.times(goal.amount() / (unit * typicalPrice)));
        }
        adjustments = new Constraint[problem.items().size()];
        for (int k = 0; k < packing.items().size(); k++) {
            UncertainItem item = problem.items().get(packing.items().get(k));
            double most = goal.most(item) / unit;
            if (most > 0) {
                Affine row = worth.times(Goal.price(item) / typicalPrice).plus(-1, block.expected(k));
                if (Double.isFinite(most)) {
                    int above = builder.variable();
                    builder.nonnegative(Affine.of(above));
                    builder.minimise(Affine.of(most, above));
                    row.plus(1, above);
                }
                adjustments[packing.items().get(k)] = builder.nonnegative(row);
            }
        }
    }

    @Override
    public Program program() {
        return builder.build();
    }

    @Override
    public Outcome endless() {
        return Outcome.INFEASIBLE;
    }

    @Override
    public Reading read(Solution solution) {
        double[] persistency = new double[adjustments.length];
        double[] bought = new double[adjustments.length];
        double[] price = new double[packing.items().size()];
        for (int k = 0; k < price.length; k++) {
            int j = packing.items().get(k);
            Constraint row = adjustments[j];
            persistency[j] = Math.max(0, Math.min(1, solution.value(block.expected(k)) / solution.value(total)));
            price[k] = row == null ? 0 : solution.dual(row);
            bought[j] = unit * price[k];
        }
        ProductBound bound = ProductBound.of(packing.gain(), price, block.products(solution));
        return new Reading(unit * bound.value, persistency, bought, new Witness.Lifted(unit, bound.products));
    }
}
