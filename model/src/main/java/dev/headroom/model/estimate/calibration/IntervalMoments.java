package dev.headroom.model.estimate.calibration;

import dev.headroom.model.estimate.errors.PlanningErrors;
import dev.headroom.model.linear.Vectors;
import java.util.List;

/**
 * One interval's mean and covariance: the fits' for the points that have history enough, and for the rest the prior of
 * {@link PlanningErrors}, which is independent of them. Immutable.
 */
final class IntervalMoments {
    private final PointRoles roles;
    private final List<PointFit> fits;
    private final double[][] correlation;
    private final ExpectedSurplus expected;
    private final double[] forecastMw;
    private final double[] sdMw;
    private final double fittedSdMw;
    private final double priorSdMw;

    IntervalMoments(
            PointRoles roles,
            List<PointFit> fits,
            double[][] correlation,
            ExpectedSurplus expected,
            double[] forecastMw) {
        this.roles = roles;
        this.fits = fits;
        this.correlation = correlation;
        this.expected = expected;
        this.forecastMw = forecastMw;
        sdMw = new double[roles.size()];
        double[] signed = new double[sdMw.length];
        double priorFarms = 0;
        double priorVariance = 0;
        for (int i = 0; i < sdMw.length; i++) {
            if (expected.covers(i)) {
                sdMw[i] = expected.scaleMw(i) * fits.get(i).sdPerScale();
                signed[i] = roles.sign(i) * sdMw[i];
            } else if (isPrior(i)) {
                double share = roles.isFarm(i) ? PlanningErrors.WIND_SD : PlanningErrors.LOAD_SD;
                sdMw[i] = Math.max(share * Math.abs(forecastMw[i]), fits.get(i).rootMeanSquareMw());
                priorVariance += sdMw[i] * sdMw[i];
                if (roles.isFarm(i)) {
                    priorVariance += 2 * PlanningErrors.WIND_CORRELATION * sdMw[i] * priorFarms;
                    priorFarms += sdMw[i];
                }
            }
        }
        double variance = 0;
        for (int i = 0; i < sdMw.length; i++) {
            variance += signed[i] * Vectors.dot(correlation[i], signed);
        }
        fittedSdMw = Math.sqrt(Math.max(0, variance));
        priorSdMw = Math.sqrt(priorVariance);
    }

    PointRoles roles() {
        return roles;
    }

    boolean isPrior(int point) {
        return !expected.covers(point) && !Double.isNaN(forecastMw[point]);
    }

    ExpectedSurplus expected() {
        return expected;
    }

    double covariance(int i, int j) {
        double rho = 0;
        if (i == j || (expected.covers(i) && expected.covers(j))) {
            rho = correlation[i][j];
        } else if (isPrior(i) && isPrior(j) && roles.isFarm(i) && roles.isFarm(j)) {
            rho = PlanningErrors.WIND_CORRELATION;
        }
        return sdMw[i] * sdMw[j] * rho;
    }

    /** Of the fitted points' part of the surplus. */
    double fittedSdMw() {
        return fittedSdMw;
    }

    /** Of the other points' part. */
    double priorSdMw() {
        return priorSdMw;
    }

    double floorMw(int farm) {
        return fits.get(farm).floorMw();
    }
}
