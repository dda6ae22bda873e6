package dev.headroom.model.conic.cones;

import dev.headroom.model.linear.Vectors;

/**
 * The cone {@code head >= norm(tail)}. Its scaling is {@code eta} times the hyperbolic rotation that takes the identity
 * to {@code w}, where {@code w'Jw = 1} and {@code J = diag(1, -1, ..., -1)}.
 */
final class SecondOrderCone implements Cone.Block {
    private final int head;
    private final int size;
    private final double[] w;
    private double inverseEta;

    SecondOrderCone(int head, int size) {
        this.head = head;
        this.size = size;
        w = new double[size];
    }

    @Override
    public int degree() {
        return 1;
    }

    @Override
    public void addIdentity(double multiple, double[] v) {
        v[head] += multiple;
    }

    @Override
    public double leastEigenvalue(double[] v) {
        return v[head] - Math.sqrt(tailDot(v, v));
    }

    @Override
    public void centre(double[] s, double[] z, double mu) {
        Vectors.add(s, -1, z, head, head + size);
        double norm = Math.sqrt(tailDot(s, s));
        double high = Cone.centred(s[head] + norm, mu);
        double low = Cone.centred(s[head] - norm, mu);
        s[head] = (high + low) / 2;
        z[head] = (mu / high + mu / low) / 2;
        for (int i = head + 1; i < head + size; i++) {
            double unit = norm > 0 ? s[i] / norm : 0;
            s[i] = unit * (high - low) / 2;
            z[i] = unit * (mu / high - mu / low) / 2;
        }
    }

    @Override
    public boolean scale(double[] s, double[] z, double[] lambda) {
        double sNorm = Math.sqrt(determinant(s));
        double zNorm = Math.sqrt(determinant(z));
        if (!(sNorm > 0 && zNorm > 0 && s[head] > 0 && z[head] > 0)) {
            return false;
        }
        double gamma = Math.sqrt((1 + (s[head] * z[head] + tailDot(s, z)) / (sNorm * zNorm)) / 2);
        double s0 = s[head] / sNorm;
        double z0 = z[head] / zNorm;
        double root = Math.sqrt(sNorm * zNorm);
        inverseEta = Math.sqrt(zNorm / sNorm);
        w[0] = (s0 + z0) / (2 * gamma);
        lambda[head] = root * gamma;
        for (int i = 1; i < size; i++) {
            double si = s[head + i] / sNorm;
            double zi = z[head + i] / zNorm;
            w[i] = (si - zi) / (2 * gamma);
            lambda[head + i] = root * ((gamma + z0) * si + (gamma + s0) * zi) / (s0 + z0 + 2 * gamma);
        }
        return true;
    }

    @Override
    public void addWeights(int a, double multiple, int last, double[] out) {
        for (int b = 0; b <= last; b++) {
            out[b] += multiple * weight(a, b);
        }
    }

    private double weight(int a, int b) {
        double outer = 2 * w[a] * w[b];
        double entry = a == b ? outer + (a == 0 ? -1 : 1) : a == 0 || b == 0 ? -outer : outer;
        return entry * inverseEta * inverseEta;
    }

    @Override
    public void scalePrimal(double[] v, double[] out) {
        double along = 0;
        for (int i = 1; i < size; i++) {
            along += w[i] * v[head + i];
        }
        double multiple = along / (1 + w[0]) - v[head];
        out[head] = inverseEta * (w[0] * v[head] - along);
        for (int i = 1; i < size; i++) {
            out[head + i] = inverseEta * (v[head + i] + multiple * w[i]);
        }
    }

    @Override
    public void unscaleDual(double[] v, double[] out) {
        scalePrimal(v, out);
    }

    @Override
    public void corrector(double[] lambda, double[] ds, double[] dz, double mu, double[] out) {
        for (int i = head + 1; i < head + size; i++) {
            out[i] = -ds[head] * dz[i] - dz[head] * ds[i];
        }
        double target = mu - ds[head] * dz[head] - tailDot(ds, dz);
        out[head] = (lambda[head] * target - tailDot(lambda, out)) / determinant(lambda);
        for (int i = head + 1; i < head + size; i++) {
            out[i] = (out[i] - out[head] * lambda[i]) / lambda[head];
        }
    }

    @Override
    public double longestStep(double[] lambda, double[] direction, double limit) {
        // Rotate lambda onto the identity; the least eigenvalue of the rotated direction then gives the step.
        double norm = Math.sqrt(determinant(lambda));
        double rotatedHead = (lambda[head] * direction[head] - tailDot(lambda, direction)) / norm;
        double multiple = (rotatedHead + direction[head]) / (lambda[head] + norm);
        double squares = 0;
        for (int i = head + 1; i < head + size; i++) {
            double entry = direction[i] - multiple * lambda[i];
            squares += entry * entry;
        }
        double least = (rotatedHead - Math.sqrt(squares)) / norm;
        return 1 + limit * least < 0 ? -1 / least : limit;
    }

    private double determinant(double[] v) {
        double norm = Math.sqrt(tailDot(v, v));
        return (v[head] - norm) * (v[head] + norm);
    }

    private double tailDot(double[] a, double[] b) {
        return Vectors.dot(a, b, head + 1, head + size);
    }
}
