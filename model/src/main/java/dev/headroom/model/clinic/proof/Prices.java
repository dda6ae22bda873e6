package dev.headroom.model.clinic.proof;

/** For the range model: prices on each duration and each show, and the threshold of the CVaR. */
public final class Prices {
    /** The cost per minute that counts as 1 in them. A limit has its own. */
    public final double unit;

    public final double[] duration;
    public final double[] show;
    public final double threshold;

    public Prices(double unit, double[] duration, double[] show, double threshold) {
        this.unit = unit;
        this.duration = duration;
        this.show = show;
        this.threshold = threshold;
    }
}
