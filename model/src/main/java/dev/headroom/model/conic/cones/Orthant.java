package dev.headroom.model.conic.cones;

/** The nonnegative rows. */
public final class Orthant implements Cone {
    private final int from;
    private final int to;
    /** The diagonal of {@code W^-1}, indexed by row. */
    public final double[] inverseScale;

    Orthant(int from, int size) {
        this.from = from;
        this.to = from + size;
        inverseScale = new double[to];
    }

    @Override
    public int degree() {
        return to - from;
    }

    @Override
    public void addIdentity(double multiple, double[] v) {
        for (int i = from; i < to; i++) {
            v[i] += multiple;
        }
    }

    @Override
    public double leastEigenvalue(double[] v) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            least = Math.min(least, v[i]);
        }
        return least;
    }

    @Override
    public void centre(double[] s, double[] z, double mu) {
        for (int i = from; i < to; i++) {
            s[i] = Cone.centred(s[i] - z[i], mu);
            z[i] = mu / s[i];
        }
    }

    @Override
    public boolean scale(double[] s, double[] z, double[] lambda) {
        for (int i = from; i < to; i++) {
            inverseScale[i] = Math.sqrt(z[i] / s[i]);
            lambda[i] = s[i] * inverseScale[i];
        }
        for (int i = from; i < to; i++) {
            if (!(lambda[i] > 0)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void scalePrimal(double[] v, double[] out) {
        for (int i = from; i < to; i++) {
            out[i] = v[i] * inverseScale[i];
        }
    }

    @Override
    public void unscaleDual(double[] v, double[] out) {
        scalePrimal(v, out);
    }

    @Override
    public void corrector(double[] lambda, double[] ds, double[] dz, double mu, double[] out) {
        for (int i = from; i < to; i++) {
            out[i] = (mu - ds[i] * dz[i]) / lambda[i];
        }
    }

    @Override
    public double longestStep(double[] lambda, double[] direction, double limit) {
        double step = limit;
        for (int i = from; i < to; i++) {
            if (lambda[i] + step * direction[i] < 0) {
                step = -lambda[i] / direction[i];
            }
        }
        return step;
    }
}
