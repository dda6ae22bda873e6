package dev.headroom.model.grid.check;

import dev.headroom.model.grid.DayInterval;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.Demand;
import dev.headroom.model.grid.Farm;
import dev.headroom.model.grid.data.StateErrors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values of an interval's farms and loads in each state, found by stepping along the error and halving. */
final class CheckedState {
    private static final int STEPS = 64;
    private static final int HALVINGS = 45;

    private final double[] centre;
    private final double[] sign;
    private final double[] slope;
    private final double[] floor;
    private final double[] ceiling;
    private final double sd;

    private CheckedState(DayProblem problem, DayInterval interval, StateErrors errors, boolean isShort) {
        List<String> points = Stream.concat(
                        problem.wind().stream().map(Farm::id),
                        problem.loads().stream().map(Demand::id))
                .toList();
        centre = forecast(problem, interval);
        sign = new double[centre.length];
        floor = new double[centre.length];
        ceiling = new double[centre.length];
        Arrays.fill(sign, isShort ? 1 : -1);
        Arrays.fill(floor, -Double.MAX_VALUE);
        Arrays.fill(ceiling, Double.MAX_VALUE);
        for (int f = 0; f < problem.wind().size(); f++) {
            Farm farm = problem.wind().get(f);
            sign[f] = !isShort && farm.curtailable() ? 0 : -sign[f];
            floor[f] = interval.floors().getOrDefault(farm.id(), 0.0);
            ceiling[f] = farm.capacityMw();
        }
        int[] listed = points.stream().mapToInt(errors.points()::indexOf).toArray();
        slope = new double[centre.length];
        double variance = 0;
        for (int i = 0; i < centre.length; i++) {
            centre[i] += errors.mean(points.get(i));
            for (int j = 0; listed[i] >= 0 && j < centre.length; j++) {
                slope[i] += listed[j] < 0 ? 0 : errors.covariance()[listed[i]][listed[j]] * sign[j];
            }
            variance += sign[i] * slope[i];
        }
        sd = variance > 1e-18 ? Math.sqrt(variance) : 0;
    }

    /** State 0 is the forecast, 1 is short and 2 is over. Farms come first, and then loads. */
    static double[] values(DayProblem problem, DayInterval interval, StateErrors errors, int state) {
        if (state == 0) {
            return forecast(problem, interval);
        }
        CheckedState path = new CheckedState(problem, interval, errors, state == 1);
        double t = path.distance(state == 1 ? errors.shortMargin() : errors.overMargin());
        return IntStream.range(0, path.centre.length)
                .mapToDouble(i -> path.value(i, t))
                .toArray();
    }

    private static double[] forecast(DayProblem problem, DayInterval interval) {
        return DoubleStream.concat(
                        problem.wind().stream()
                                .mapToDouble(farm -> interval.values().getOrDefault(farm.id(), Double.NaN)),
                        problem.loads().stream().mapToDouble(load -> problem.forecastMw(load, interval)))
                .toArray();
    }

    private double distance(double margin) {
        // The reach bends only where a farm meets a bound, so it can peak only there.
        DoubleStream bends = IntStream.range(0, 2 * centre.length)
                .mapToDouble(k -> ((k % 2 == 0 ? floor : ceiling)[k / 2] - centre[k / 2]) * sd / slope[k / 2]);
        double far = DoubleStream.concat(
                        bends, IntStream.rangeClosed(0, STEPS).mapToDouble(step -> 4 * margin * step / STEPS))
                .filter(t -> t >= 0 && t <= 4 * margin)
                .sorted()
                .filter(t -> reaches(t, margin))
                .findFirst()
                .orElse(Double.NaN);
        if (Double.isNaN(far)) {
            return 4 * margin;
        }
        double near = Math.max(0, far - 4 * margin / STEPS);
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (near + far) / 2;
            if (reaches(middle, margin)) {
                far = middle;
            } else {
                near = middle;
            }
        }
        return far;
    }

    private boolean reaches(double t, double margin) {
        double reach = 0;
        for (int i = 0; i < centre.length; i++) {
            reach += sign[i] * (value(i, t) - centre[i]);
        }
        return reach >= margin * sd - 1e-10;
    }

    private double value(int i, double t) {
        return Math.max(floor[i], Math.min(ceiling[i], centre[i] + (sd > 0 ? t * slope[i] / sd : 0)));
    }
}
