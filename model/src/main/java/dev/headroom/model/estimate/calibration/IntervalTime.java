package dev.headroom.model.estimate.calibration;

import java.time.Instant;

/**
 * When an interval lies, in the terms that the fits use.
 *
 * @param hour its middle, in hours since the epoch
 * @param weight its length in hours, but at most 1: a long interval is still one observation
 */
record IntervalTime(double hour, double weight, double sin, double cos) {
    static IntervalTime of(Instant start, Instant end) {
        double hours = (end.getEpochSecond() - start.getEpochSecond() + (end.getNano() - start.getNano()) / 1e9) / 3600;
        double hour = start.getEpochSecond() / 3600.0 + hours / 2;
        double angle = 2 * Math.PI * (hour % 24) / 24;
        return new IntervalTime(hour, Math.min(hours, 1), Math.sin(angle), Math.cos(angle));
    }

    int hourOfDay() {
        return Math.floorMod((long) Math.floor(hour), 24);
    }
}
