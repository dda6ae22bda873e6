package dev.headroom.model.clinic.check;

import dev.headroom.model.check.MatrixRoot;
import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.AppointmentModel.Balanced;
import dev.headroom.model.clinic.AppointmentModel.Chain;
import dev.headroom.model.clinic.AppointmentModel.Covariance;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.proof.Certificate;
import dev.headroom.model.clinic.proof.Slopes;
import dev.headroom.model.uncertainty.Ambiguity;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Recomputes a cost that no schedule in this order can beat.
 *
 * <p>A day costs at least {@code y'(work - slots)} for any y with {@code -idle <= y[i] <= y[i+1] + waiting[i+1]}, where
 * the last is at most the price of overtime. So any joint distribution of such y and of work that the model allows
 * gives the floor {@code E[y'work] - max E[y]'slots}. The proof only proposes the y: each is first forced into range.
 */
public final class FloorCheck {
    private final AppointmentProblem problem;
    private final Certificate proof;
    private final int n;
    private final double[] meanY;
    private double gain;

    private FloorCheck(AppointmentProblem problem, Certificate proof) {
        this.problem = problem;
        this.proof = proof;
        n = problem.appointments().size();
        meanY = new double[n];
    }

    /** For the chain, covariance and range models, for nonnegative work and under a limit on overtime, it is the solver's own figure. */
    public static double floor(AppointmentProblem problem, double[] starts, Certificate proof) {
        AppointmentModel model = problem.model();
        boolean nonnegative = (model instanceof Balanced both ? both.moments() : model) instanceof Moments known
                && known.nonnegative();
        if (model instanceof Chain
                || model instanceof Covariance
                || model instanceof Range
                || nonnegative
                || problem.overtimeRisk() != null) {
            boolean samePins = proof.pinned().stream()
                    .allMatch(i -> i < starts.length
                            && edges(problem.appointments().get(i)).findAny().isPresent());
            return samePins && proof.floor().value() > 0
                    ? proof.floor().value() * proof.timeUnit() * proof.priceUnit()
                    : 0;
        }
        FloorCheck check = new FloorCheck(problem, proof);
        if (model instanceof Moments moments) {
            check.addMoments(moments, 1);
        } else if (model instanceof Balanced balanced) {
            if (balanced.robustness() > 0) {
                check.addMoments(balanced.moments(), balanced.robustness());
            }
            check.addDays(starts, 1 - balanced.robustness());
        } else {
            check.addDays(starts, 1);
        }
        double floor = check.gain - check.mostThatSlotsSave();
        return floor > 0 ? floor : 0;
    }

    private void addDays(double[] starts, double weight) {
        DayCosts costs = new DayCosts(problem);
        Slopes slopes = proof.floor().days();
        int next = 0;
        double ahead = 0;
        for (DayCosts.WeightedDay day : costs.days) {
            // The proposal for a day is the one that covers the middle of its chance.
            for (; next < slopes.ys.size() && ahead < day.chance / 2; next++) {
                ahead += slopes.chances[next];
            }
            ahead -= day.chance;
            double[] proposed = next == 0 ? ownSlopes(starts, day.work) : slopes.ys.get(next - 1);
            double[] y = inRange(proposed, i -> costs.waitingPrice(i, day.work));
            for (int i = 0; i < n; i++) {
                gain += weight * day.chance * y[i] * day.work[i];
                meanY[i] += weight * day.chance * y[i];
            }
        }
    }

    /** The piece on which a day lies: as high as the range allows where a visit runs over, and as low elsewhere. */
    private double[] ownSlopes(double[] starts, double[] work) {
        double[] y = new double[n];
        double clock = 0;
        for (int i = 0; i < n; i++) {
            clock = Math.max(clock, starts[i]) + work[i];
            y[i] = clock > (i + 1 < n ? starts[i + 1] : problem.horizon())
                    ? Double.POSITIVE_INFINITY
                    : Double.NEGATIVE_INFINITY;
        }
        return y;
    }

    private void addMoments(Moments model, double weight) {
        Slopes slopes = proof.floor().worstPaths();
        double[] waiting = DayCosts.waitingPrices(problem);
        List<double[]> ys =
                slopes.ys.stream().map(y -> inRange(y, i -> waiting[i])).toList();
        for (int p = 0; p < ys.size(); p++) {
            for (int i = 0; i < n; i++) {
                gain += weight * slopes.chances[p] * ys.get(p)[i] * QuadraticCheck.meanWork(problem, i);
                meanY[i] += weight * slopes.chances[p] * ys.get(p)[i];
            }
        }
        List<double[]> means = proof.floor().worstMeans();
        for (int block = 0, first = 0; first < n; block++, first += model.blockSize()) {
            double[][] factor = block < proof.floor().factors().size()
                    ? proof.floor().factors().get(block)
                    : new double[0][];
            if (factor.length != Math.min(model.blockSize(), n - first) || !isFactor(factor, first, ys)) {
                gain = Double.NaN;
                return;
            }
            double[] mean = Arrays.copyOf(block < means.size() ? means.get(block) : new double[0], factor[0].length);
            gain += weight * proof.timeUnit() * blockGain(slopes.chances, ys, first, factor, mean, model.ambiguity());
        }
    }

    /** Whether {@code L L'} is the block's covariance, over the work that costs anything. */
    private boolean isFactor(double[][] factor, int first, List<double[]> ys) {
        double[][] covariance = QuadraticCheck.covariance(problem, first, factor.length);
        double[][] minutes = Arrays.stream(factor)
                .map(row -> Arrays.stream(row)
                        .map(entry -> entry * proof.timeUnit())
                        .toArray())
                .toArray(double[][]::new);
        return MatrixRoot.isFactor(minutes, covariance, i -> ys.stream().anyMatch(y -> y[first + i] != 0));
    }

    /**
     * The most that {@code E[y'L z]} can be for a z with mean m and second moment {@code gamma2 I}: {@code m'L'E[y]} plus
     * the trace of the root of the covariance of {@code (gamma2 I - m m')^(1/2) L'y}.
     */
    private static double blockGain(
            double[] chances, List<double[]> ys, int first, double[][] factor, double[] mean, Ambiguity ambiguity) {
        double length = Math.sqrt(Arrays.stream(mean).map(m -> m * m).sum());
        double shift = Math.min(length, Math.sqrt(ambiguity.meanBound()));
        double[] direction =
                Arrays.stream(mean).map(m -> length > 0 ? m / length : 0).toArray();
        double spread = Math.sqrt(ambiguity.gamma2());
        double narrowing = spread - Math.sqrt(Math.max(0, ambiguity.gamma2() - shift * shift));
        double[][] rows = new double[ys.size()][mean.length];
        double fromMean = 0;
        for (int p = 0; p < rows.length; p++) {
            double along = 0;
            for (int j = 0; j < mean.length; j++) {
                for (int i = 0; i < factor.length; i++) {
                    rows[p][j] += factor[i][j] * ys.get(p)[first + i];
                }
                along += direction[j] * rows[p][j];
            }
            fromMean += chances[p] * shift * along;
            for (int j = 0; j < mean.length; j++) {
                rows[p][j] = spread * rows[p][j] - narrowing * along * direction[j];
            }
        }
        return fromMean + MatrixRoot.trace(MatrixRoot.centredCovariance(chances, rows, mean.length));
    }

    private double[] inRange(double[] proposed, IntToDoubleFunction waitingPrice) {
        double[] y = Arrays.copyOf(proposed, n);
        double most = problem.costs().overtime();
        for (int i = n - 1; i >= 0; i--) {
            y[i] = Math.max(-problem.costs().idle(), Math.min(most, y[i] * proof.priceUnit()));
            most = y[i] + waitingPrice.applyAsDouble(i);
        }
        return y;
    }

    /** The most of {@code E[y]'slots} over all starts. It is linear, so some best starts all lie on a pin or an edge. */
    private double mostThatSlotsSave() {
        double[] times = DoubleStream.concat(
                        DoubleStream.of(0, problem.horizon()),
                        problem.appointments().stream().flatMapToDouble(FloorCheck::edges))
                .filter(time -> time >= 0 && time <= problem.horizon())
                .sorted()
                .distinct()
                .toArray();
        // By time: the most that the starts so far can give, when the last of them is no later.
        double[] best = new double[times.length];
        for (int i = 1; i < n; i++) {
            double most = Double.NEGATIVE_INFINITY;
            for (int t = 0; t < times.length; t++) {
                if (allows(problem.appointments().get(i), times[t])) {
                    most = Math.max(most, best[t] + (meanY[i - 1] - meanY[i]) * times[t]);
                }
                best[t] = most;
            }
        }
        return best[times.length - 1] + meanY[n - 1] * problem.horizon();
    }

    private static DoubleStream edges(Appointment appointment) {
        return Stream.of(appointment.pinnedStart(), appointment.earliest(), appointment.latest())
                .filter(Objects::nonNull)
                .mapToDouble(time -> time);
    }

    /** Whether a start keeps the appointment's pin and window. */
    public static boolean allows(Appointment appointment, double start) {
        return start == Objects.requireNonNullElse(appointment.pinnedStart(), start)
                && start >= Objects.requireNonNullElse(appointment.earliest(), start)
                && start <= Objects.requireNonNullElse(appointment.latest(), start);
    }
}
