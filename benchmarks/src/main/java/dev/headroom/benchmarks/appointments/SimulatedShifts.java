package dev.headroom.benchmarks.appointments;

import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.Costs;
import dev.headroom.model.clinic.WorkScenarios;
import dev.headroom.model.uncertainty.Correlation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded shifts with visits of 10 to 30 minutes, and a horizon of 1.1 times the expected work. It uses only what release 0.1 has. */
public final class SimulatedShifts {
    private static final double DRIFT = 0.005;
    private static final int DRIFTS = 32;
    private static final int DAYS = 200;

    private SimulatedShifts() {}

    /**
     * A cycle of problems in which every mean, standard deviation and correlation moves by 0.5%, up or down at random,
     * from each to the next.
     */
    public static List<AppointmentProblem> drifting(int n, AppointmentModel model) {
        Random random = new Random(n);
        double[] mean = random.doubles(n, 10, 30).toArray();
        double[] sd = new double[n];
        double[] correlation = random.doubles(n, -0.3, 0.3).toArray();
        double horizon = 0;
        for (int i = 0; i < n; i++) {
            sd[i] = mean[i] * random.nextDouble(0.2, 0.5);
            horizon += 1.1 * mean[i];
        }
        List<AppointmentProblem> cycle = new ArrayList<>();
        for (int k = 0; k <= DRIFTS; k++) {
            cycle.add(problem(horizon, mean, sd, correlation, model));
            for (double[] moments : List.of(mean, sd, correlation)) {
                for (int i = 0; i < n; i++) {
                    moments[i] *= 1 + (random.nextBoolean() ? DRIFT : -DRIFT);
                }
            }
        }
        for (int k = DRIFTS - 1; k > 0; k--) {
            cycle.add(cycle.get(k));
        }
        return cycle;
    }

    private static AppointmentProblem problem(
            double horizon, double[] mean, double[] sd, double[] correlation, AppointmentModel model) {
        List<Appointment> appointments = new ArrayList<>();
        List<Correlation> correlations = new ArrayList<>();
        for (int i = 0; i < mean.length; i++) {
            appointments.add(Appointment.of(mean[i], sd[i]));
            if (i > 0) {
                correlations.add(new Correlation(i - 1, i, correlation[i]));
            }
        }
        AppointmentProblem problem = AppointmentProblem.of(horizon, appointments, model)
                .withCosts(new Costs(1, 0, 2))
                .withCorrelations(correlations);
        return model instanceof AppointmentModel.Balanced ? problem.withScenarios(lognormal(mean, sd)) : problem;
    }

    /** As many days as the service draws, and like the service, always with the same seed. */
    private static WorkScenarios lognormal(double[] mean, double[] sd) {
        Random random = new Random(0);
        double[][] rows = new double[DAYS][mean.length];
        for (double[] row : rows) {
            for (int i = 0; i < row.length; i++) {
                double variance = Math.log1p(Math.pow(sd[i] / mean[i], 2));
                row[i] = mean[i] * Math.exp(Math.sqrt(variance) * random.nextGaussian() - variance / 2);
            }
        }
        return WorkScenarios.of(rows);
    }
}
