package dev.headroom.model.estimate.calibration;

import dev.headroom.model.uncertainty.RiskModel;
import java.util.Arrays;

/** How many scales the band reaches below and above the mean surplus, by the position of the forecast. */
final class TailMargins {
    private final double[] below;
    private final double[] above;

    TailMargins(double[] below, double[] above) {
        this.below = below;
        this.above = above;
    }

    static TailMargins unimodal(double risk) {
        double[] flat = new double[SurplusScores.BINS];
        Arrays.fill(flat, new RiskModel.Unimodal().margin(risk) * Math.sqrt(PointFit.NORMAL_SQUARE));
        return new TailMargins(flat, flat);
    }

    TailMargins toward(TailMargins other, double share) {
        return new TailMargins(mix(below, other.below, share), mix(above, other.above, share));
    }

    private static double[] mix(double[] own, double[] other, double share) {
        double[] mixed = new double[own.length];
        Arrays.setAll(mixed, bin -> own[bin] + share * (other[bin] - own[bin]));
        return mixed;
    }

    double below(double position) {
        return below[SurplusScores.bin(position)];
    }

    double above(double position) {
        return above[SurplusScores.bin(position)];
    }
}
