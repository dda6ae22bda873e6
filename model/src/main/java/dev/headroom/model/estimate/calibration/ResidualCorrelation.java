package dev.headroom.model.estimate.calibration;

import dev.headroom.model.estimate.errors.Correlations;
import dev.headroom.model.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/** The correlations of the points' residuals over their scales, each from the intervals that both points have. */
final class ResidualCorrelation {
    /** Bounds the cost, which is this times the square of the number of points. */
    private static final int MOST_ROWS = 1500;

    private static final double HALF_LIVES = 4;
    private static final double LEAST_HALF_LIFE_DAYS = 10;

    /** A few shared intervals can show any correlation by chance. */
    private static final double TRUSTED_ROWS = 48;

    private final double[][] residuals;
    private final double[][] squares;
    private final double[][] present;
    private final boolean[] complete;

    private ResidualCorrelation(int points, int rows) {
        residuals = new double[points][rows];
        squares = new double[points][rows];
        present = new double[points][rows];
        complete = new boolean[points];
        Arrays.fill(complete, true);
    }

    /** Positive semidefinite, with a unit diagonal. */
    static double[][] of(List<ReplayDay> days, PointRoles roles, DayOutlook outlook, double halfLifeDays) {
        double halfLife = Math.max(halfLifeDays, LEAST_HALF_LIFE_DAYS);
        List<PastErrors> recent = days.stream()
                .filter(day -> outlook.day() - day.number() <= HALF_LIVES * halfLife)
                .flatMap(day -> day.intervals().stream())
                .toList();
        int stride = stride(recent.size());
        int rows = (recent.size() + stride - 1) / stride;
        ResidualCorrelation table = new ResidualCorrelation(roles.size(), rows);
        for (int k = 0; k < rows; k++) {
            MeteredRow row = MeteredRow.of(recent.get(recent.size() - 1 - k * stride), roles);
            double age = Math.max(0, outlook.day() + 1.5 - row.time().hour() / 24);
            table.fill(k, row, outlook.fits(), row.time().weight() * RecentResiduals.kept(age, halfLife));
        }
        return table.matrix();
    }

    /** A long stride avoids the factors of 24, so that all parts of the day are drawn. */
    private static int stride(int rows) {
        int stride = Math.max(1, (rows + MOST_ROWS - 1) / MOST_ROWS);
        while (stride > 3 && (stride % 2 == 0 || stride % 3 == 0)) {
            stride++;
        }
        return stride;
    }

    private void fill(int k, MeteredRow row, List<PointFit> fits, double weight) {
        for (int i = 0; i < fits.size(); i++) {
            PointFit fit = fits.get(i);
            double forecastMw = row.forecast()[i];
            if (row.has(i) && fit.enough(forecastMw) && fit.varies(forecastMw)) {
                residuals[i][k] =
                        Math.sqrt(weight) * fit.usual(row.time(), forecastMw).inScales(row.errors()[i]);
                squares[i][k] = residuals[i][k] * residuals[i][k];
                present[i][k] = 1;
            } else {
                complete[i] = false;
            }
        }
    }

    private double[][] matrix() {
        int points = residuals.length;
        double[] own = Arrays.stream(residuals)
                .mapToDouble(row -> Vectors.dot(row, row))
                .toArray();
        double[][] matrix = new double[points][points];
        boolean gaps = false;
        for (int i = 0; i < points; i++) {
            matrix[i][i] = 1;
            for (int j = 0; j < i; j++) {
                boolean gap = !complete[i] || !complete[j];
                double norm = Math.sqrt(
                        gap
                                ? Vectors.dot(squares[i], present[j]) * Vectors.dot(squares[j], present[i])
                                : own[i] * own[j]);
                if (norm > 0) {
                    double trust = gap ? Math.min(1, Vectors.dot(present[i], present[j]) / TRUSTED_ROWS) : 1;
                    matrix[i][j] = trust * Vectors.dot(residuals[i], residuals[j]) / norm;
                    matrix[j][i] = matrix[i][j];
                    gaps |= gap;
                }
            }
        }
        return gaps ? Correlations.consistent(matrix) : matrix;
    }
}
