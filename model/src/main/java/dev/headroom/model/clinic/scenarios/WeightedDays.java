package dev.headroom.model.clinic.scenarios;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.RealisedCost;
import dev.headroom.model.clinic.program.ScaledProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** A distribution of work that is a list of days, each with its chance. */
public final class WeightedDays {
    private static final double SAME_QUANTILE = 1e-12;

    final double[][] work;
    final double[] weights;

    private WeightedDays(double[][] work, double[] weights) {
        this.work = work;
        this.weights = weights;
    }

    public static WeightedDays equallyLikely(double[][] scenarios) {
        double[] weights = new double[scenarios.length];
        Arrays.fill(weights, 1.0 / weights.length);
        return new WeightedDays(scenarios, weights);
    }

    /**
     * The days on which every appointment sits at the same quantile of its own work. The cost is supermodular, so this
     * is the worst coupling of the marginals (Chen, Ma, Natarajan, Simchi-Levi and Yan).
     */
    public static WeightedDays comonotone(List<Appointment> appointments) {
        int n = appointments.size();
        double[][] sorted = new double[n][];
        DoubleStream.Builder steps = DoubleStream.builder().add(1);
        for (int i = 0; i < n; i++) {
            sorted[i] = appointments.get(i).samples().stream()
                    .mapToDouble(x -> x)
                    .sorted()
                    .toArray();
            double shows = appointments.get(i).showProbability();
            for (int k = 0; k < sorted[i].length; k++) {
                if (k == 0 || sorted[i][k] != sorted[i][k - 1]) {
                    steps.add(1 - shows + shows * k / sorted[i].length);
                }
            }
        }
        List<double[]> days = new ArrayList<>();
        DoubleStream.Builder weights = DoubleStream.builder();
        double from = 0;
        for (double to : steps.build().sorted().toArray()) {
            if (to - from > SAME_QUANTILE) {
                if ((days.size() + 1L) * n > ScaledProblem.MOST_SCENARIO_VALUES) {
                    throw new InvalidInputException(
                            "appointments",
                            "have samples with over " + days.size()
                                    + " distinct quantiles; give fewer samples, or lists of one length");
                }
                days.add(quantiles(appointments, sorted, (from + to) / 2));
                weights.add(to - from);
                from = to;
            }
        }
        return new WeightedDays(days.toArray(double[][]::new), weights.build().toArray());
    }

    private static double[] quantiles(List<Appointment> appointments, double[][] sorted, double level) {
        double[] work = new double[sorted.length];
        for (int i = 0; i < work.length; i++) {
            double shows = appointments.get(i).showProbability();
            double amongShows = (level - (1 - shows)) / shows;
            work[i] = amongShows < 0 ? 0 : sorted[i][(int) (amongShows * sorted[i].length)];
        }
        return work;
    }

    double expectedCost(ScaledProblem day, double[] starts) {
        AppointmentProblem problem = day.problem;
        double sum = 0;
        for (int k = 0; k < work.length; k++) {
            sum += weights[k]
                    * RealisedCost.of(problem.costs(), day.waitingCosts, problem.horizon(), starts, work[k])
                            .cost();
        }
        return sum;
    }
}
