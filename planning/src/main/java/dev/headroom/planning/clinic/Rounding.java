package dev.headroom.planning.clinic;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Puts starts on a grid counted from the shift's start. Pins stay where they are, and the order is kept. */
enum Rounding {
    NEAREST(0.5),
    /** No start gets later, so the chance of overtime cannot rise. The solver's last digits are forgiven. */
    DOWN(1e-6);

    private static final double ONE_SECOND = 1.0 / 60;

    private final double lift;

    Rounding(double lift) {
        this.lift = lift;
    }

    double[] apply(double[] starts, IntFunction<@Nullable Double> pins, double roundTo, double horizon) {
        double grid = Math.max(roundTo, ONE_SECOND);
        double[] rounded = new double[starts.length];
        double latest = grid * Math.floor(horizon / grid + DOWN.lift);
        for (int i = starts.length - 1; i >= 0; i--) {
            Double pin = pins.apply(i);
            rounded[i] =
                    pin != null ? pin : grid * Math.floor(Math.min(starts[i] / grid + lift, latest / grid + DOWN.lift));
            latest = rounded[i];
        }
        for (int i = 1; i < starts.length; i++) {
            rounded[i] = Math.min(horizon, Math.max(rounded[i], rounded[i - 1]));
        }
        return rounded;
    }
}
