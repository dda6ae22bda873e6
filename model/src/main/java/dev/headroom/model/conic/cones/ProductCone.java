package dev.headroom.model.conic.cones;

import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.Program;

/** All of a program's cones, acting together. The methods are those of {@link Cone}; equalities are left alone. */
public final class ProductCone {
    public final Orthant orthant;
    public final Cone.Block[] blocks;
    public final int degree;

    /** Whether some semidefinite cone has a large order. */
    public final boolean hasLargeBlock;

    private final Cone[] all;

    public ProductCone(Program program) {
        orthant = new Orthant(program.equalities, program.inequalities);
        blocks = new Cone.Block[program.blocks.size()];
        all = new Cone[blocks.length + 1];
        all[0] = orthant;
        int sum = orthant.degree();
        for (int k = 0; k < blocks.length; k++) {
            Constraint block = program.blocks.get(k);
            blocks[k] = block.kind == Constraint.Kind.SEMIDEFINITE
                    ? new SemidefiniteCone(program.firstRow(block), block.order)
                    : new SecondOrderCone(program.firstRow(block), block.order);
            all[k + 1] = blocks[k];
            sum += blocks[k].degree();
        }
        degree = sum;
        hasLargeBlock = program.blocks.stream()
                .anyMatch(block -> block.kind == Constraint.Kind.SEMIDEFINITE && block.order >= SemidefiniteCone.LARGE);
    }

    public void addIdentity(double multiple, double[] v) {
        for (Cone cone : all) {
            cone.addIdentity(multiple, v);
        }
    }

    public double leastEigenvalue(double[] v) {
        double least = Double.POSITIVE_INFINITY;
        for (Cone cone : all) {
            least = Math.min(least, cone.leastEigenvalue(v));
        }
        return least;
    }

    public void centre(double[] s, double[] z, double mu) {
        for (Cone cone : all) {
            cone.centre(s, z, mu);
        }
    }

    public boolean scale(double[] s, double[] z, double[] lambda) {
        for (Cone cone : all) {
            if (!cone.scale(s, z, lambda)) {
                return false;
            }
        }
        return true;
    }

    public void scalePrimal(double[] v, double[] out) {
        for (Cone cone : all) {
            cone.scalePrimal(v, out);
        }
    }

    public void unscaleDual(double[] v, double[] out) {
        for (Cone cone : all) {
            cone.unscaleDual(v, out);
        }
    }

    public void corrector(double[] lambda, double[] ds, double[] dz, double mu, double[] out) {
        for (Cone cone : all) {
            cone.corrector(lambda, ds, dz, mu, out);
        }
    }

    public double longestStep(double[] lambda, double[] ds, double[] dz, double limit) {
        double step = limit;
        for (Cone cone : all) {
            step = cone.longestStep(lambda, dz, cone.longestStep(lambda, ds, step));
        }
        return step;
    }
}
