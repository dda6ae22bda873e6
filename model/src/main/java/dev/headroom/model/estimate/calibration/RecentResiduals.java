package dev.headroom.model.estimate.calibration;

import dev.headroom.model.linear.Vectors;
import java.util.List;

/** What a point's curves have lately missed, as three signals that each fade to 0 with the time since. Immutable. */
final class RecentResiduals {
    static final RecentResiduals NONE = new RecentResiduals();

    private static final double LATEST_HOURS = 3;
    private static final double LATEST_LASTS_HOURS = 24;
    private static final double SAME_HOUR_HOURS = 72;
    private static final double UNREST_HOURS = 48;
    private static final double LASTS_HOURS = 168;

    private final double[] hourSums = new double[24];
    private final double[] hourWeights = new double[24];
    private double hour = Double.NEGATIVE_INFINITY;
    private double latestSum;
    private double latestWeight;
    private double sizes;
    private double scales;

    record Residual(IntervalTime time, double mw, double scaleMw) {}

    private RecentResiduals() {}

    /** With one or more further residuals. */
    RecentResiduals next(List<Residual> residuals) {
        RecentResiduals next = new RecentResiduals();
        next.hour = residuals.stream().mapToDouble(added -> added.time.hour()).reduce(hour, Math::max);
        double passed = next.hour - hour;
        Vectors.add(next.hourSums, kept(passed, SAME_HOUR_HOURS), hourSums);
        Vectors.add(next.hourWeights, kept(passed, SAME_HOUR_HOURS), hourWeights);
        next.latestSum = kept(passed, LATEST_HOURS) * latestSum;
        next.latestWeight = kept(passed, LATEST_HOURS) * latestWeight;
        next.sizes = kept(passed, UNREST_HOURS) * sizes;
        next.scales = kept(passed, UNREST_HOURS) * scales;
        residuals.forEach(added -> next.add(added.time, added.mw, added.scaleMw));
        return next;
    }

    private void add(IntervalTime time, double residual, double scale) {
        double age = hour - time.hour();
        double weight = time.weight() * kept(age, SAME_HOUR_HOURS);
        hourSums[time.hourOfDay()] += weight * residual / scale;
        hourWeights[time.hourOfDay()] += weight;
        weight = time.weight() * kept(age, LATEST_HOURS);
        latestSum += weight * residual / scale;
        latestWeight += weight;
        weight = time.weight() * kept(age, UNREST_HOURS);
        sizes += weight * Math.abs(residual);
        scales += weight * scale;
    }

    /** The last few hours' mean residual, in scales. */
    double latest(IntervalTime time) {
        return latestSum / (latestWeight + 1) * lasting(time, LATEST_LASTS_HOURS);
    }

    /** The last few days' mean residual within an hour of this time of day, in scales. */
    double sameHour(IntervalTime time) {
        double sum = 0;
        double weight = 1;
        for (int near = time.hourOfDay() + 23; near <= time.hourOfDay() + 25; near++) {
            sum += hourSums[near % 24];
            weight += hourWeights[near % 24];
        }
        return sum / weight * lasting(time, LASTS_HOURS);
    }

    /** By what share the last few days' residuals were larger than their scales. */
    double unrest(IntervalTime time) {
        return scales > 0 ? (sizes / scales - 1) * lasting(time, LASTS_HOURS) : 0;
    }

    private double lasting(IntervalTime time, double halfLifeHours) {
        return kept(Math.max(0, time.hour() - hour), halfLifeHours);
    }

    /** The share of a weight that is left at an age. */
    static double kept(double age, double halfLife) {
        return Math.exp(-Math.log(2) * age / halfLife);
    }
}
