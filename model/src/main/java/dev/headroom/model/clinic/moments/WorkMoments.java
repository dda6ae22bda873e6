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
    private static final int BAND = AppointmentModel.Moments.LARGEST_BLOCK;

    final double[] mean;
    /** {@code band[i * BAND + lag]} is the covariance of appointments i and i + lag. */
    private final double[] band;

    WorkMoments(ScaledProblem day) {
        mean = new double[day.n];
        band = new double[day.n * BAND];
        double[] shownSd = new double[day.n];
        for (int i = 0; i < day.n; i++) {
            Appointment appointment = day.problem.appointments().get(i);
            double duration = ScaledProblem.value(appointment.mean()) / day.timeUnit;
            double sd = ScaledProblem.value(appointment.sd()) / day.timeUnit;
            mean[i] = appointment.showProbability() * duration;
            shownSd[i] = appointment.showProbability() * sd;
            band[i * BAND] = ScaledProblem.variance(duration, sd, appointment.showProbability());
        }
        for (Correlation c : day.problem.correlations()) {
            int lag = Math.abs(c.i() - c.j());
            if (lag > 0 && lag < BAND) {
                band[Math.min(c.i(), c.j()) * BAND + lag] = c.r() * shownSd[c.i()] * shownSd[c.j()];
            }
        }
    }

    /** L, with {@code L L'} the covariance of {@code size} appointments from {@code first}. */
    double[][] factor(int first, int size) {
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                covariance[i][j] = band[(first + Math.min(i, j)) * BAND + Math.abs(i - j)];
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
