package dev.headroom.model.clinic.check;

import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.proof.Certificate;
import dev.headroom.model.clinic.proof.Prices;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Recomputes the range model's bound from a proof's prices and the problem alone. */
public final class RangeCheck {
    private record State(double carried, int noShowRun) {}

    private final AppointmentProblem problem;
    private final Range model;
    private final double[] starts;
    private final double timeUnit;
    private final Prices prices;

    private RangeCheck(AppointmentProblem problem, double[] starts, double timeUnit, Prices prices) {
        this.problem = problem;
        model = (Range) problem.model();
        this.starts = starts;
        this.timeUnit = timeUnit;
        this.prices = prices;
    }

    /** Uses the proof's prices at the given place: 0 for the cost, and from 1 on for the limits. */
    public static double worstCost(AppointmentProblem problem, double[] starts, Certificate proof, int place) {
        List<Prices> all = proof.cost().prices();
        return place < all.size() && all.get(place).show.length == starts.length
                ? new RangeCheck(problem, starts, proof.timeUnit(), all.get(place)).worstCost()
                : Double.NaN;
    }

    private double worstCost() {
        double top = costliestDay(1);
        if (model.cvarLevel() == 0) {
            return top;
        }
        double threshold = prices.threshold * timeUnit * prices.unit;
        return threshold + Math.max(top - threshold, costliestDay(0)) / (1 - model.cvarLevel());
    }

    /** The most that {@code weight} times a day's cost can exceed the prices of its outcomes. */
    private double costliestDay(double weight) {
        double[] waiting = DayCosts.waitingPrices(problem);
        Integer limit = model.longestRun(problem.appointments());
        Map<State, Double> best = Map.of(new State(weight * problem.costs().overtime(), 0), 0.0);
        for (int i = starts.length - 1; i >= 0; i--) {
            Appointment own = problem.appointments().get(i);
            double shows = own.showProbability();
            double unpaid = Objects.requireNonNullElse(
                    own.absentWaitingCost(), problem.costs().waitingOnlyIfPresent() ? 0 : waiting[i]);
            double idle =
                    Objects.requireNonNullElse(own.idleCost(), problem.costs().idle());
            Map<State, Double> next = new HashMap<>();
            for (Map.Entry<State, Double> entry : best.entrySet()) {
                int run = entry.getKey().noShowRun;
                for (double y : new double[] {entry.getKey().carried, -weight * idle}) {
                    if (shows > 0) {
                        next.merge(new State(y + weight * waiting[i], 0), entry.getValue() + gain(i, 1, y), Math::max);
                    }
                    if (shows < 1 && (limit == null || run < limit)) {
                        State after = new State(y + weight * unpaid, limit == null ? 0 : run + 1);
                        next.merge(after, entry.getValue() + gain(i, 0, y), Math::max);
                    }
                }
            }
            best = next;
        }
        return best.values().stream().mapToDouble(gain -> gain).max().orElse(Double.NaN);
    }

    private double gain(int i, int comes, double y) {
        Appointment appointment = problem.appointments().get(i);
        double mean = Objects.requireNonNull(appointment.mean());
        double below = mean - Objects.requireNonNull(appointment.min());
        double above = Objects.requireNonNull(appointment.max()) - mean;
        double slot = (i + 1 < starts.length ? starts[i + 1] : problem.horizon()) - starts[i];
        double slope = comes * y - prices.duration[i] * prices.unit;
        double deviation = below > 0 && above > 0 ? Math.max(slope * above, -slope * below) : 0;
        double showPrice = prices.show[i] * timeUnit * prices.unit;
        return (comes * mean - slot) * y + deviation - showPrice * (comes - appointment.showProbability());
    }
}
