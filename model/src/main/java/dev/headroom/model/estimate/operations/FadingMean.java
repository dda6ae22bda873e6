package dev.headroom.model.estimate.operations;

/** A weighted mean in which a value counts for half once {@code halfLife} of weight has followed it. */
final class FadingMean {
    private final double halfLife;
    private double weight;
    private double sum;

    FadingMean(double halfLife) {
        this.halfLife = halfLife;
    }

    void add(double value, double more) {
        double kept = StrictMath.pow(0.5, more / halfLife);
        weight = kept * weight + more;
        sum = kept * sum + more * value;
    }

    double weight() {
        return weight;
    }

    /** The mean, with {@code prior} counted as that much more weight. */
    double toward(double prior, double strength) {
        return (sum + strength * prior) / (weight + strength);
    }
}
