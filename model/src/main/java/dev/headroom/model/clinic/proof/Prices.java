package dev.headroom.model.clinic.proof;

/** For the range model: prices on each duration and each show, and the threshold of the CVaR. */
public final class Prices {
    public static final Prices NONE = new Prices(new double[0], new double[0], 0);

    public final double[] duration;
    public final double[] show;
    public final double threshold;

    public Prices(double[] duration, double[] show, double threshold) {
        this.duration = duration;
        this.show = show;
        this.threshold = threshold;
    }
}
