package dev.headroom.model.estimate.calibration;

/** The least and the most that a point was ever forecast to be. */
record ForecastRange(double leastMw, double mostMw) {
    static final ForecastRange EMPTY = new ForecastRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    ForecastRange with(double mw) {
        return mw < leastMw || mw > mostMw ? new ForecastRange(Math.min(leastMw, mw), Math.max(mostMw, mw)) : this;
    }

    double widthMw() {
        return Math.max(mostMw - leastMw, 0);
    }

    /** In [-0.5, 0.5], so that no fit is extrapolated. */
    double scaled(double mw) {
        return widthMw() > 0 ? Math.max(0, Math.min(1, (mw - leastMw) / widthMw())) - 0.5 : 0;
    }

    /** Moves sums over {@code 1, u, u^2, ...} from an earlier range's {@code u} to this one's, {@code a u + b}. */
    void rescale(RidgeSums sums, ForecastRange earlier) {
        if (!equals(earlier) && !earlier.equals(EMPTY)) {
            double a = widthMw() > 0 ? earlier.widthMw() / widthMw() : 1;
            double b = scaled(earlier.leastMw + earlier.widthMw() / 2);
            sums.substitute(2, b * b, 2 * a * b, a * a);
            sums.substitute(1, b, a);
        }
    }
}
