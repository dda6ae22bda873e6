package dev.headroom.model.clinic.check;

import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.proof.Certificate;
import dev.headroom.model.clinic.proof.Quadratic;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.Correlation;
import dev.headroom.model.uncertainty.CovarianceFactor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Recomputes the bounds that a proof's quadratics give, from the problem alone. A proof that is unsound gives NaN. */
public final class QuadraticCheck {
    private final AppointmentProblem problem;
    private final int n;
    private final double[] starts;
    private final Certificate proof;
    private final Ambiguity ambiguity;
    private final int knownBlock;

    /** {@code knownBlock} is the size of the blocks whose covariances are known, or 0 for all adjoining pairs. */
    public QuadraticCheck(
            AppointmentProblem problem, double[] starts, Certificate proof, Ambiguity ambiguity, int knownBlock) {
        this.problem = problem;
        n = starts.length;
        this.starts = Arrays.copyOf(starts, n + 1);
        this.starts[n] = problem.horizon();
        this.proof = proof;
        this.ambiguity = ambiguity;
        this.knownBlock = knownBlock;
    }

    public double worstCost() {
        double[] waiting = DayCosts.waitingPrices(problem);
        boolean[] free = new boolean[n];
        boolean costsNothing = problem.costs().idle() + problem.costs().overtime() == 0;
        for (int i = n - 1; i >= 0; i--) {
            free[i] = costsNothing;
            costsNothing &= waiting[i] == 0;
        }
        // From the last appointment back: the best gain so far, by the price y at the earliest appointment reached.
        Map<Double, Double> best = Map.of(Double.NaN, 0.0);
        int reached = n;
        for (int q = proof.cost().quadratics().size() - 1; q >= 0; q--) {
            Quadratic quadratic = proof.cost().quadratics().get(q);
            Map<Double, Double> next = new HashMap<>();
            double[] y = new double[n + 1];
            for (Map.Entry<Double, Double> state : best.entrySet()) {
                y[reached] = state.getKey();
                extend(quadratic, waiting, y, reached - 1, state.getValue(), next);
            }
            best = next;
            reached = quadratic.first;
        }
        double top = best.values().stream().mapToDouble(gain -> gain).max().orElse(Double.NaN);
        return top + expectations(proof.cost().quadratics(), free) * proof.timeUnit() * proof.priceUnit();
    }

    private void extend(
            Quadratic quadratic, double[] waiting, double[] y, int i, double gain, Map<Double, Double> next) {
        if (i < quadratic.first) {
            next.merge(y[i + 1], gain + gain(quadratic, y, proof.priceUnit()), Math::max);
            return;
        }
        double carried = i == n - 1 ? problem.costs().overtime() : y[i + 1] + waiting[i + 1];
        double late = meanWork(problem, i) - (starts[i + 1] - starts[i]);
        for (double price : new double[] {carried, -problem.costs().idle()}) {
            y[i] = price;
            extend(quadratic, waiting, y, i - 1, gain + price * late, next);
        }
    }

    /** The worst mean finish over the worst {@code probability} of days. */
    public double worstFinish(double probability) {
        double[] counted = new double[n];
        double work = 0;
        double top = Double.NEGATIVE_INFINITY;
        for (int k = n - 1; k >= 0; k--) {
            counted[k] = 1;
            work += meanWork(problem, k);
            double finish = starts[k] + work;
            for (Quadratic quadratic : proof.finish()) {
                finish += gain(quadratic, counted, 1);
            }
            top = Math.max(top, finish);
        }
        return top + expectations(proof.finish(), new boolean[n]) * proof.timeUnit() / probability;
    }

    private double gain(Quadratic quadratic, double[] y, double yUnit) {
        double gain = 0;
        for (int i = 0; i < quadratic.shift.length; i++) {
            double slope = -quadratic.shift[i];
            for (int j = 0; j < quadratic.shift.length; j++) {
                slope += quadratic.curvature[i][j] * y[quadratic.first + j] / (2 * yUnit);
            }
            gain += slope * y[quadratic.first + i];
        }
        return gain * proof.timeUnit();
    }

    /** Sums the expectations, once it is sure that the quadratics cover all the work with known covariances. */
    private double expectations(List<Quadratic> quadratics, boolean[] free) {
        double[] covered = new double[n];
        double sum = 0;
        for (Quadratic quadratic : quadratics) {
            int last = quadratic.first + quadratic.shift.length - 1;
            boolean known =
                    knownBlock == 0 ? last <= quadratic.first + 1 : quadratic.first / knownBlock == last / knownBlock;
            sum += known ? expectation(quadratic, free) : Double.NaN;
            for (int i = quadratic.first; i <= last; i++) {
                covered[i] += quadratic.share[i - quadratic.first];
            }
        }
        return Arrays.stream(covered).allMatch(share -> Math.abs(share - 1) < 1e-9) ? sum : Double.NaN;
    }

    /** Gaussian elimination of W on the rows {@code [W, share * L, shift]} leaves {@code B'W^-1 B} as sums of squares. */
    private double expectation(Quadratic quadratic, boolean[] free) {
        int size = quadratic.shift.length;
        double[][] factor = CovarianceFactor.of("correlations", covariance(problem, quadratic.first, size));
        int rank = factor[0].length;
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            rows[i] = Arrays.copyOf(quadratic.curvature[i], size + rank + 1);
            for (int j = 0; j < rank; j++) {
                rows[i][size + j] =
                        free[quadratic.first + i] ? 0 : quadratic.share[i] * factor[i][j] / proof.timeUnit();
            }
            rows[i][size + rank] = quadratic.shift[i];
        }
        double sum = 0;
        double[] tilt = new double[rank];
        for (int i = 0; i < size; i++) {
            double[] row = rows[i];
            if (Arrays.stream(row).allMatch(entry -> entry == 0)) {
                continue;
            }
            double inverse = row[i] > 0 ? 1 / row[i] : Double.NaN;
            double shift = row[size + rank];
            sum += shift * shift * inverse / 2;
            for (int j = 0; j < rank; j++) {
                sum += ambiguity.gamma2() * row[size + j] * row[size + j] * inverse / 2;
                tilt[j] += row[size + j] * shift * inverse;
            }
            for (int k = i + 1; k < size; k++) {
                double multiple = rows[k][i] * inverse;
                for (int j = 0; j < row.length; j++) {
                    rows[k][j] -= multiple * row[j];
                }
            }
        }
        return sum
                + Math.sqrt(ambiguity.meanBound()
                        * Arrays.stream(tilt).map(t -> t * t).sum());
    }

    static double[][] covariance(AppointmentProblem problem, int first, int size) {
        double[][] covariance = new double[size][size];
        double[] shownSd = new double[size];
        for (int i = 0; i < size; i++) {
            Appointment appointment = problem.appointments().get(first + i);
            double shows = appointment.showProbability();
            double sd = Objects.requireNonNull(appointment.sd());
            double mean = Objects.requireNonNull(appointment.mean());
            covariance[i][i] = shows * sd * sd + shows * (1 - shows) * mean * mean;
            shownSd[i] = shows * sd;
        }
        for (Correlation c : problem.correlations()) {
            int i = c.i() - first;
            int j = c.j() - first;
            if (i != j && Math.min(i, j) >= 0 && Math.max(i, j) < size) {
                covariance[i][j] = c.r() * shownSd[i] * shownSd[j];
                covariance[j][i] = covariance[i][j];
            }
        }
        return covariance;
    }

    static double meanWork(AppointmentProblem problem, int i) {
        Appointment appointment = problem.appointments().get(i);
        return appointment.showProbability() * Objects.requireNonNull(appointment.mean());
    }
}
