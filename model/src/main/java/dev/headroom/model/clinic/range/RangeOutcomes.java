package dev.headroom.model.clinic.range;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.CostLimit;
import dev.headroom.model.clinic.paths.PathGraph;
import dev.headroom.model.clinic.paths.PathGraph.Outcome;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.clinic.proof.Prices;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * The data of the range model. The cost is convex in each duration, so the worst distribution uses only the two ends of
 * a range, and an appointment has at most four outcomes. An outcome that the mean or show rate rules out is left out.
 */
public final class RangeOutcomes {
    public final ScaledProblem day;
    final List<List<Outcome>> outcomes = new ArrayList<>();
    final double[] mean;
    final double[] shows;
    final int longestRun;
    final double cvarLevel;

    /** The most that this cost may be; infinite for the one that is minimised. */
    final double cap;

    /** The paths of the cost and, for a CVaR, those of no cost at all. */
    public final List<PathGraph> graphs = new ArrayList<>();

    /** The data of the problem's cost, and then of each of its limits. */
    public static List<RangeOutcomes> withLimits(ScaledProblem day, Range model) {
        checkIdlePrices(day);
        List<RangeOutcomes> all = new ArrayList<>(List.of(new RangeOutcomes(day, model, Double.POSITIVE_INFINITY)));
        for (CostLimit limit : model.limits()) {
            AppointmentProblem costing = limit.costing(day.problem);
            all.add(new RangeOutcomes(new ScaledProblem(costing), (Range) costing.model(), limit.max()));
        }
        return all;
    }

    /** Otherwise a day would cost less if the provider stood idle while someone waited. */
    private static void checkIdlePrices(ScaledProblem day) {
        for (int i = 1; i < day.n; i++) {
            double most = day.idleAfter[i - 1] + Math.min(day.waiting[i], day.waitingIfAbsent[i]);
            if (day.idleAfter[i] > most * (1 + 1e-12)) {
                throw new InvalidInputException(
                        "appointments[" + i + "].idleCost",
                        Objects.requireNonNullElse(
                                day.problem.appointments().get(i).idleCost(),
                                day.problem.costs().idle()),
                        String.format(
                                Locale.ROOT,
                                "give at most %.4g, the idle price of the appointment before plus the lower of this one's waiting prices",
                                most * day.priceUnit));
            }
        }
    }

    private RangeOutcomes(ScaledProblem day, Range model, double most) {
        this.day = day;
        cap = most / day.costUnit();
        mean = new double[day.n];
        shows = new double[day.n];
        cvarLevel = model.cvarLevel();
        longestRun = Math.min(day.n, Objects.requireNonNullElse(model.longestRun(day.problem.appointments()), day.n));
        for (int i = 0; i < day.n; i++) {
            Appointment appointment = day.problem.appointments().get(i);
            mean[i] = ScaledProblem.value(appointment.mean()) / day.timeUnit;
            shows[i] = appointment.showProbability();
            double min = ScaledProblem.value(appointment.min()) / day.timeUnit;
            double max = ScaledProblem.value(appointment.max()) / day.timeUnit;
            List<Outcome> possible = new ArrayList<>();
            for (double duration : min < mean[i] && mean[i] < max ? List.of(min, max) : List.of(mean[i])) {
                if (shows[i] > 0) {
                    possible.add(new Outcome(true, duration));
                }
                if (shows[i] < 1) {
                    possible.add(new Outcome(false, duration));
                }
            }
            outcomes.add(possible);
        }
        graphs.add(PathGraph.ofOutcomes(day, outcomes, longestRun));
        if (cvarLevel > 0) {
            graphs.add(PathGraph.ofOutcomesAtNoCost(outcomes, longestRun));
        }
    }

    boolean durationVaries(int i) {
        return outcomes.get(i).get(0).duration() != mean[i];
    }

    boolean showVaries(int i) {
        return shows[i] > 0 && shows[i] < 1;
    }

    Outcome outcomeOf(PathGraph graph, int arc) {
        return outcomes.get(graph.block[arc]).get(graph.outcome[arc]);
    }

    /** Each arc's gain, {@code (work - slot) * y}, less the prices of its outcome's distance from the means. */
    double[] gains(PathGraph graph, double[] starts, Prices prices) {
        double[] gains = new double[graph.arcs()];
        for (int arc = 0; arc < gains.length; arc++) {
            int i = graph.block[arc];
            if (i != PathGraph.JOIN) {
                Outcome outcome = outcomeOf(graph, arc);
                double comes = outcome.comes() ? 1 : 0;
                gains[arc] = (comes * outcome.duration() - (starts[i + 1] - starts[i])) * graph.y[arc]
                        - prices.duration[i] * (outcome.duration() - mean[i])
                        - prices.show[i] * (comes - shows[i]);
            }
        }
        return gains;
    }

    /** By what share the cost that the prices prove passes its cap; not above 0 if it is kept. */
    public double excess(double[] starts, Prices prices) {
        return (bound(starts, prices) - cap) / Math.max(Math.abs(cap), 1);
    }

    /** The worst expectation or CVaR of the starts that the prices prove. */
    double bound(double[] starts, Prices prices) {
        double top = graphs.get(0).longest(gains(graphs.get(0), starts, prices));
        if (cvarLevel == 0) {
            return top;
        }
        double excess = Math.max(top - prices.threshold, graphs.get(1).longest(gains(graphs.get(1), starts, prices)));
        return prices.threshold + excess / (1 - cvarLevel);
    }
}
