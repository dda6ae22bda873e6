package dev.headroom.planning.clinic;

import dev.headroom.model.Deadline;
import dev.headroom.model.clinic.Schedule;
import dev.headroom.planning.clinic.times.SimulatedQueue;
import dev.headroom.planning.clinic.times.StartChoices;
import dev.headroom.planning.clinic.times.StartSearch;
import dev.headroom.planning.clinic.times.Turn;
import dev.headroom.planning.clinic.times.Window;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Turns a solver's starts into times that can be published: on the grid, inside their windows, and moved only where that pays. */
final class Candidates {
    private final Lineup lineup;
    private final ShiftModel plan;
    private final Deadline deadline;
    private final List<Window> windows;
    private final double[] solved;
    private final double[] told;
    private final SimulatedQueue queue;

    Candidates(Lineup lineup, Schedule schedule, Deadline deadline) {
        this.lineup = lineup;
        this.deadline = deadline;
        plan = lineup.plan;
        solved = Turn.spread(
                lineup.turns, lineup.starts(schedule), pause -> pause.window().earliest());
        told = Turn.spread(lineup.turns, plan.told(), pause -> Double.NaN);
        windows = lineup.turns.stream().map(Turn::window).toList();
        queue = new SimulatedQueue(SimulatedQueue.byTurn(lineup.days()), lineup.prices(), plan.costs, lineup.horizon);
    }

    /** Equal parts of the working time, each at the nearest time of the grid that is not in a break. */
    static double[] equalSlots(ShiftModel plan) {
        int n = plan.order.size();
        double[] starts = IntStream.range(0, n)
                .mapToDouble(i -> plan.hours.after((double) i / n))
                .toArray();
        List<Window> sessions = Arrays.stream(starts)
                .mapToObj(start -> Window.closest(plan.hours.sessions(), start))
                .toList();
        double[] none = new double[n];
        Arrays.fill(none, Double.NaN);
        return StartChoices.around(starts, sessions, plan.roundTo, none).nearest(starts);
    }

    /** The solver's starts rounded, each up or down. A model that plans for the worst is not steered by simulated days unless someone would be called. */
    double[] rounded() {
        boolean search = plan.hasToldTimes() || (plan.isSimulated() && plan.roundTo > 0);
        return search ? improved(around(), solved) : nearest();
    }

    double[] nearest() {
        return Turn.gather(lineup.turns, around().nearest(solved));
    }

    /** No start gets later, so the chance of overtime cannot rise. */
    double[] roundedDown() {
        return Turn.gather(lineup.turns, StartChoices.roundedDown(solved, windows, plan.roundTo));
    }

    /** The best of all the grid's times, searched from the solver's or from the told ones. */
    double[] anywhere(boolean fromTold) {
        return improved(StartChoices.within(windows, plan.roundTo, told), fromTold ? toldOrSolved() : solved);
    }

    /** Everyone at their told time, or as near as their window allows, and those who have none fitted in between. */
    double[] unmoved() {
        double[] kept = StartChoices.within(windows, plan.roundTo, told).nearest(toldOrSolved());
        List<Window> fixed = IntStream.range(0, kept.length)
                .mapToObj(i -> Double.isNaN(told[i]) ? windows.get(i) : Window.at(kept[i]))
                .toList();
        return improved(StartChoices.within(fixed, plan.roundTo, told), kept);
    }

    private double[] toldOrSolved() {
        double[] starts = solved.clone();
        double before = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < starts.length; i++) {
            before = Double.isNaN(told[i]) ? before : told[i];
            starts[i] = Double.isNaN(told[i]) ? Math.max(solved[i], before + plan.roundTo + 1) : told[i];
        }
        return starts;
    }

    private StartChoices around() {
        return StartChoices.around(solved, windows, plan.roundTo, told);
    }

    private double[] improved(StartChoices choices, double[] from) {
        return Turn.gather(lineup.turns, StartSearch.improve(queue, choices, from, told, plan.callCost(), deadline));
    }
}
