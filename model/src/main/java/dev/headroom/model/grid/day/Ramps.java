package dev.headroom.model.grid.day;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How far each generator may move on its way into one interval. */
final class Ramps {
    private final double[] limitMw;
    private final double[] givenMw;

    /** {@code before} is null for a day's first interval, which starts from {@code outputsBefore}. */
    Ramps(IntervalCase interval, @Nullable IntervalCase before, Map<Integer, Double> outputsBefore) {
        Plant plant = interval.plant;
        limitMw = new double[plant.generators.size()];
        givenMw = new double[limitMw.length];
        Arrays.fill(limitMw, Double.POSITIVE_INFINITY);
        Arrays.fill(givenMw, Double.NaN);
        if (interval.interval.afterGap()) {
            return;
        }
        if (before != null) {
            double minutes = (interval.interval.minutes() + before.interval.minutes()) / 2;
            before.units.forEach(unit -> limitMw[unit.id()] = plant.rampPerMinute[unit.id()] * minutes);
        }
        for (int g = 0; before == null && g < limitMw.length; g++) {
            Double given = outputsBefore.get(plant.generators.get(g).index());
            if (given != null && Double.isFinite(plant.rampPerMinute[g])) {
                givenMw[g] = given;
                limitMw[g] = plant.rampPerMinute[g] * interval.interval.minutes();
            }
        }
    }

    /** Infinite for a generator that has no ramp, or was off. */
    double limitMw(int generator) {
        return limitMw[generator];
    }

    /** Its output before the day, or NaN in any interval but the first. */
    double givenMw(int generator) {
        return givenMw[generator];
    }

    boolean sameAs(Ramps other) {
        return Arrays.equals(limitMw, other.limitMw) && Arrays.equals(givenMw, other.givenMw);
    }
}
