package dev.headroom.planning.clinic.times;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The times that each of a row of starts may take, rising. Some choice of them is always in order. */
public final class StartChoices {
    private static final double ONE_SECOND = 1.0 / 60;

    /** The solver's last digits, in steps of the grid. */
    private static final double DUST = 1e-6;

    final double[][] times;

    /** A start that would have no choice is given the soonest time that its window and its turn allow. */
    private StartChoices(List<Window> windows, BiFunction<Integer, Window, DoubleStream> offered) {
        int n = windows.size();
        times = new double[n][];
        double[] latest = new double[n + 1];
        latest[n] = Double.POSITIVE_INFINITY;
        for (int i = n - 1; i >= 0; i--) {
            latest[i] = Math.min(latest[i + 1], windows.get(i).latest());
        }
        double soonest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < n; i++) {
            Window room = new Window(
                    Math.min(latest[i], Math.max(soonest, windows.get(i).earliest())), latest[i]);
            double[] inside = offered.apply(i, room)
                    .filter(room::contains)
                    .map(room::nearest)
                    .sorted()
                    .distinct()
                    .toArray();
            times[i] = inside.length > 0 ? inside : new double[] {room.earliest()};
            soonest = times[i][0];
        }
    }

    /** The grid's times on both sides of each start, and its told time, which is NaN where there is none. */
    public static StartChoices around(double[] starts, List<Window> windows, double roundTo, double[] told) {
        double grid = Math.max(roundTo, ONE_SECOND);
        return new StartChoices(windows, (i, room) -> {
            double steps = room.nearest(starts[i]) / grid;
            return DoubleStream.of(grid * Math.floor(steps + DUST), grid * Math.ceil(steps - DUST), told[i]);
        });
    }

    /** Each start rounded down, or as far down as its window and the start before it allow. */
    public static double[] roundedDown(double[] starts, List<Window> windows, double roundTo) {
        double grid = Math.max(roundTo, ONE_SECOND);
        return new StartChoices(
                        windows, (i, room) -> DoubleStream.of(grid * Math.floor(room.nearest(starts[i]) / grid + DUST)))
                .nearest(starts);
    }

    /** All the grid's times in each window, a minute apart at least, and the told time. */
    public static StartChoices within(List<Window> windows, double roundTo, double[] told) {
        double grid = coarse(roundTo);
        return new StartChoices(
                windows,
                (i, room) -> DoubleStream.concat(
                        DoubleStream.of(told[i]),
                        IntStream.rangeClosed(
                                        (int) Math.floor(room.earliest() / grid), (int) Math.ceil(room.latest() / grid))
                                .mapToDouble(step -> step * grid)));
    }

    /** The least multiple of the grid that is a minute or more. */
    public static double coarse(double roundTo) {
        return roundTo < ONE_SECOND ? 1 : roundTo * Math.ceil(1 / roundTo);
    }

    /** Choices in order, each as near its target as those around it allow. Halfway goes to the later. */
    public double[] nearest(double[] targets) {
        double[] chosen = new double[times.length];
        double next = Double.POSITIVE_INFINITY;
        for (int i = times.length - 1; i >= 0; i--) {
            chosen[i] = times[i][0];
            for (double time : times[i]) {
                if (time <= next && Math.abs(time - targets[i]) < Math.abs(chosen[i] - targets[i]) + Window.SLACK) {
                    chosen[i] = time;
                }
            }
            next = chosen[i];
        }
        return chosen;
    }
}
