package dev.headroom.model.clinic.check;

import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.AppointmentProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Costs a list of days by following the clock: each visit begins at its start or when the one before ends. The days are
 * the problem's scenarios or, for the marginals model, those on which everyone is at the same quantile.
 */
public final class DayCosts {
    /** One day's work in minutes, and its chance. */
    static final class WeightedDay {
        final double chance;
        final double[] work;

        WeightedDay(double chance, double[] work) {
            this.chance = chance;
            this.work = work;
        }
    }

    final List<WeightedDay> days = new ArrayList<>();
    private final AppointmentProblem problem;
    private final double[] waitingPrices;

    public DayCosts(AppointmentProblem problem) {
        this.problem = problem;
        waitingPrices = waitingPrices(problem);
        if (problem.model() instanceof AppointmentModel.Marginals) {
            climbTogether();
        } else {
            for (int k = 0; k < problem.scenarios().count(); k++) {
                days.add(new WeightedDay(
                        1.0 / problem.scenarios().count(), problem.scenarios().row(k)));
            }
        }
    }

    static double[] waitingPrices(AppointmentProblem problem) {
        return problem.appointments().stream()
                .mapToDouble(
                        visit -> visit.waitingCost() == null ? problem.costs().waiting() : visit.waitingCost())
                .toArray();
    }

    public double average(double[] starts) {
        double average = 0;
        for (WeightedDay day : days) {
            average += day.chance * cost(starts, day.work);
        }
        return average;
    }

    /** What a minute of person i's waiting costs on a day with this work. */
    double waitingPrice(int i, double[] work) {
        return work[i] == 0 && problem.costs().waitingOnlyIfPresent() ? 0 : waitingPrices[i];
    }

    private double cost(double[] starts, double[] work) {
        double clock = 0;
        double cost = 0;
        for (int i = 0; i < starts.length; i++) {
            cost += clock > starts[i]
                    ? waitingPrice(i, work) * (clock - starts[i])
                    : problem.costs().idle() * (starts[i] - clock);
            clock = Math.max(clock, starts[i]) + work[i];
        }
        double late = clock - problem.horizon();
        return cost
                + (late > 0
                        ? problem.costs().overtime() * late
                        : -problem.costs().idle() * late);
    }

    /** Raises one level from 0 to 1. Each appointment is a no-show at first, then steps through its sorted samples. */
    private void climbTogether() {
        record Step(double level, int appointment, double minutes) {}
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < waitingPrices.length; i++) {
            Appointment visit = problem.appointments().get(i);
            List<Double> rising = visit.samples().stream().sorted().toList();
            for (int k = 0; k < rising.size(); k++) {
                if (k == 0 || rising.get(k) > rising.get(k - 1)) {
                    steps.add(new Step(
                            1 - visit.showProbability() * (rising.size() - k) / rising.size(), i, rising.get(k)));
                }
            }
        }
        steps.sort(Comparator.comparingDouble(Step::level));
        steps.add(new Step(1, 0, 0));
        double[] work = new double[waitingPrices.length];
        double level = 0;
        for (Step step : steps) {
            if (step.level > level + 1e-12) {
                days.add(new WeightedDay(step.level - level, work.clone()));
                level = step.level;
            }
            work[step.appointment] = step.minutes;
        }
    }
}
