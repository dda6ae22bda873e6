package dev.headroom.model.estimate.errors;

import dev.headroom.model.uncertainty.Ambiguity;
import java.util.List;

/**
 * Sizes a grid's ambiguity set. Each chance constraint looks along one direction, so the bounds are two standard errors
 * of one mean and of one variance, whatever the number of points. The second grows by the factor by which the recent
 * errors have outgrown the long run's.
 */
final class ErrorAmbiguity {
    private static final double STANDARD_ERRORS = 2;
    private static final double WIDEST = 10;

    private ErrorAmbiguity() {}

    /** Points that still rest on the prior have no say once any other has enough history. */
    static Ambiguity of(List<PointEstimate> all) {
        List<PointEstimate> enough = all.stream().filter(PointEstimate::enough).toList();
        List<PointEstimate> points = enough.isEmpty() ? all : enough;
        double count =
                points.stream().mapToDouble(PointEstimate::effectiveCount).min().orElse(1);
        double gamma1 = Math.min(1, STANDARD_ERRORS * STANDARD_ERRORS / count);
        return new Ambiguity(gamma1, (1 + gamma1 + STANDARD_ERRORS * varianceError(count)) * growth(points));
    }

    /** Recent over long-run squared error, less the standard error that chance alone gives it; at least 1. */
    private static double growth(List<PointEstimate> points) {
        double recent = 0;
        double usual = 0;
        double count = 1;
        for (PointEstimate point : points) {
            recent += point.recentWeight() * point.recentMeanSquare();
            usual += point.recentWeight() * point.variance();
            count = Math.max(count, point.recentEffectiveCount());
        }
        return usual > 0 ? Math.max(1, Math.min(WIDEST, recent / usual - varianceError(count))) : 1;
    }

    private static double varianceError(double count) {
        return Math.sqrt(2 / count);
    }
}
