package dev.headroom.model.clinic.moments;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.uncertainty.Correlation;
import dev.headroom.model.uncertainty.CovarianceFactor;
import java.util.Arrays;

/** The mean and covariance of the work, which is the duration for someone who comes and 0 otherwise. */
public final class WorkMoments {
    final double[] mean;
    private final int width;

    /** {@code band[i * width + lag]} is the covariance of appointments i and i + lag. */
    private final double[] band;

    WorkMoments(ScaledProblem day) {
        this(day, AppointmentModel.Moments.LARGEST_BLOCK);
    }

    /** Holds the covariances of appointments that are fewer than {@code width} places apart. */
    WorkMoments(ScaledProblem day, int width) {
        this.width = width;
        mean = new double[day.n];
        band = new double[day.n * width];
        double[] shownSd = new double[day.n];
        for (int i = 0; i < day.n; i++) {
            Appointment appointment = day.problem.appointments().get(i);
            double duration = ScaledProblem.value(appointment.mean()) / day.timeUnit;
            double sd = ScaledProblem.value(appointment.sd()) / day.timeUnit;
            mean[i] = appointment.showProbability() * duration;
            shownSd[i] = appointment.showProbability() * sd;
            band[i * width] = ScaledProblem.variance(duration, sd, appointment.showProbability());
        }
        for (Correlation c : day.problem.correlations()) {
            int lag = Math.abs(c.i() - c.j());
            if (lag > 0 && lag < width) {
                band[Math.min(c.i(), c.j()) * width + lag] = c.r() * shownSd[c.i()] * shownSd[c.j()];
            }
        }
    }

    /** NaN for a pair that is not held. */
    double covariance(int i, int j) {
        return Math.abs(i - j) < width ? band[Math.min(i, j) * width + Math.abs(i - j)] : Double.NaN;
    }

    /** L, with {@code L L'} the covariance of {@code size} appointments from {@code first}. */
    double[][] factor(int first, int size) {
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                covariance[i][j] = covariance(first + i, first + j);
            }
        }
        try {
            return CovarianceFactor.of("correlations", covariance);
        } catch (InvalidInputException e) {
            throw e.at("among appointments " + first + " to " + (first + size - 1));
        }
    }

    /** The factor with 0 for work that can cost nothing, which would leave the program without a best solution. */
    double[][] costlyFactor(ScaledProblem day, double[] steepest, int first, int size) {
        double[][] factor = factor(first, size);
        for (int i = 0; i < size; i++) {
            if (steepest[first + i] + day.idle == 0) {
                Arrays.fill(factor[i], 0);
            }
        }
        return factor;
    }
}
