package dev.headroom.planning.clinic.times;

import dev.headroom.model.clinic.Costs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An appointment or a break, as the solver and the simulation see it. A break is an appointment of almost no work, pinned at
 * the break's start, whose wait is the work that runs into it.
 *
 * @param appointment its place among the appointments; -1 for a break
 */
public record Turn(int appointment, Window window, double breakMinutes) {
    /** With none at all, a break would pass for a no-show. */
    public static final double BREAK_WORK = 1e-6;

    /** The appointments with the breaks that follow the first of them. */
    public static List<Turn> of(List<Window> windows, WorkingTime hours) {
        List<Turn> turns = new ArrayList<>();
        Deque<Window> breaks = new ArrayDeque<>(hours.breaks());
        breaks.removeIf(pause -> pause.earliest() <= windows.get(0).earliest());
        for (int i = 0; i <= windows.size(); i++) {
            while (!breaks.isEmpty()
                    && (i == windows.size()
                            || breaks.getFirst().earliest() <= windows.get(i).earliest())) {
                Window pause = breaks.removeFirst();
                turns.add(new Turn(-1, Window.at(pause.earliest()), pause.length()));
            }
            if (i < windows.size()) {
                turns.add(new Turn(i, windows.get(i), 0));
            }
        }
        return turns;
    }

    /** A minute of work in a break is overtime, and leaves a working minute idle. */
    public static double breakPrice(Costs costs) {
        return costs.overtime() + costs.idle();
    }

    /** One value for each turn, from one for each appointment. */
    public static double[] spread(List<Turn> turns, double[] values, ToDoubleFunction<Turn> ofBreak) {
        return turns.stream()
                .mapToDouble(turn -> turn.isBreak() ? ofBreak.applyAsDouble(turn) : values[turn.appointment])
                .toArray();
    }

    /** The reverse. */
    public static double[] gather(List<Turn> turns, double[] values) {
        return IntStream.range(0, turns.size())
                .filter(i -> !turns.get(i).isBreak())
                .mapToDouble(i -> values[i])
                .toArray();
    }

    public boolean isBreak() {
        return appointment < 0;
    }
}
