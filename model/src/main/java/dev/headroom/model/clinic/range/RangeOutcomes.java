package dev.headroom.model.clinic.range;

import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.paths.PathGraph;
import dev.headroom.model.clinic.paths.PathGraph.Outcome;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.clinic.proof.Prices;
import java.util.ArrayList;
import java.util.List;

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
    /** The paths of the cost and, for a CVaR, those of no cost at all. */
    public final List<PathGraph> graphs = new ArrayList<>();

    public RangeOutcomes(ScaledProblem day, Range model) {
        this.day = day;
        mean = new double[day.n];
        shows = new double[day.n];
        cvarLevel = model.cvarLevel();
        longestRun = model.maxConsecutiveNoShows() == null ? day.n : Math.min(day.n, model.maxConsecutiveNoShows());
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
