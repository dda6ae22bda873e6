package dev.headroom.model.check;

import dev.headroom.model.proof.GainEnvelope;
import dev.headroom.model.uncertainty.Ambiguity;
import java.util.Arrays;

/** Recomputes what a {@link GainEnvelope} proves of a group of values. One that is unsound gives NaN. */
public final class EnvelopeCheck {
    private final GainEnvelope envelope;
    private final double[] mean;
    private final boolean nonnegative;
    private final boolean sound;
    private final MatrixRoot axes;

    /** The mean and covariance are in the envelope's units. Only values that cannot be negative may be lifted. */
    public EnvelopeCheck(GainEnvelope envelope, double[] mean, double[][] covariance, boolean nonnegative) {
        this.envelope = envelope;
        this.mean = mean;
        this.nonnegative = nonnegative;
        sound = envelope.factor.length == mean.length && MatrixRoot.isFactor(envelope.factor, covariance, i -> true);
        axes = new MatrixRoot(envelope.curvature);
    }

    /** The worst expected value of {@code b'xi + xi'Q xi/2}. */
    public double expectation(Ambiguity ambiguity) {
        double trace = 0;
        double squares = 0;
        for (int j = 0; j < envelope.slope.length; j++) {
            trace += envelope.curvature[j][j];
            squares += envelope.slope[j] * envelope.slope[j];
        }
        return sound ? ambiguity.gamma2() * trace / 2 + Math.sqrt(ambiguity.meanBound() * squares) : Double.NaN;
    }

    /** The gain of y, under the lift that the envelope proposes for one of its patterns. */
    public double gain(double[] y, int pattern) {
        if (!sound) {
            return Double.NaN;
        }
        double[] d = Arrays.stream(envelope.slope).map(entry -> -entry).toArray();
        double gain = 0;
        for (int i = 0; i < y.length; i++) {
            double lifted = y[i] + (nonnegative ? Math.max(0, envelope.lifts.get(pattern)[i]) : 0);
            gain += mean[i] * lifted;
            for (int j = 0; j < d.length; j++) {
                d[j] += envelope.factor[i][j] * lifted;
            }
        }
        return gain + axes.productOverMatrix(d, d) / 2;
    }

    /** The gain of y, under the lift of the nearest pattern. */
    public double gain(double[] y) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int p = 0; sound && p < envelope.patterns.size(); p++) {
            double distance = 0;
            for (int i = 0; i < y.length; i++) {
                distance += Math.abs(y[i] - envelope.patterns.get(p)[i]);
            }
            if (distance < least) {
                least = distance;
                nearest = p;
            }
        }
        return gain(y, nearest);
    }
}
