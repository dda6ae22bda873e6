package dev.headroom.model.grid.data;

import dev.headroom.model.uncertainty.RiskModel;
import java.util.List;

/**
 * An interval's errors, as its short and over states need them. Nobody changes the arrays.
 *
 * @param shortMargin in standard deviations, like {@code overMargin}
 * @param tail tells the risk that goes with a margin other than these
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record StateErrors(
        List<String> points,
        double[] mean,
        double[][] covariance,
        double shortMargin,
        double overMargin,
        RiskModel tail) {
    /** The margins are NaN where they are the model's. */
    public static StateErrors of(
            List<String> points, KnownErrors.Moments moments, double risk, double shortMargin, double overMargin) {
        boolean given = !Double.isNaN(shortMargin);
        double margin =
                given || points.isEmpty() ? 0 : Math.max(0, moments.model().margin(risk));
        return new StateErrors(
                points,
                moments.mean(),
                moments.covariance(),
                given ? shortMargin : margin,
                given ? overMargin : margin,
                given ? new RiskModel.Gaussian() : moments.model());
    }

    public boolean any() {
        return !points.isEmpty();
    }

    /** A point's mean error, which is 0 if it is not listed. */
    public double mean(String point) {
        int at = points.indexOf(point);
        return at < 0 ? 0 : mean[at];
    }

    public double covariance(String point, String other) {
        int at = points.indexOf(point);
        int otherAt = points.indexOf(other);
        return at < 0 || otherAt < 0 ? 0 : covariance[at][otherAt];
    }
}
