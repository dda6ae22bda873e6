package dev.headroom.model.clinic;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One booked visit. Durations are those of a person who comes, and each model reads the ones it needs.
 *
 * @param waitingCost the price of a minute of this person's waiting, in place of {@link Costs#waiting}
 */
public record Appointment(
        @Nullable String id,
        @Nullable Double mean,
        @Nullable Double sd,
        double showProbability,
        @Nullable Double pinnedStart,
        @Nullable Double min,
        @Nullable Double max,
        List<Double> samples,
        @Nullable Double waitingCost) {

    public Appointment {
        nonnegative("mean", mean);
        nonnegative("sd", sd);
        Require.between("showProbability", showProbability, 0, 1);
        nonnegative("pinnedStart", pinnedStart);
        nonnegative("min", min);
        nonnegative("max", max);
        nonnegative("waitingCost", waitingCost);
        samples = List.copyOf(samples);
        for (double sample : samples) {
            Require.nonnegative("samples", sample);
        }
        if (min != null && max != null && min > max) {
            throw new InvalidInputException("max", max, "give at least min, which is " + min);
        }
    }

    public static Appointment of(double mean, double sd) {
        return new Appointment(null, mean, sd, 1, null, null, null, List.of(), null);
    }

    public Appointment withId(@Nullable String id) {
        return new Appointment(id, mean, sd, showProbability, pinnedStart, min, max, samples, waitingCost);
    }

    public Appointment withShowProbability(double showProbability) {
        return new Appointment(id, mean, sd, showProbability, pinnedStart, min, max, samples, waitingCost);
    }

    public Appointment withPinnedStart(@Nullable Double pinnedStart) {
        return new Appointment(id, mean, sd, showProbability, pinnedStart, min, max, samples, waitingCost);
    }

    public Appointment withRange(double min, double max) {
        return new Appointment(id, mean, sd, showProbability, pinnedStart, min, max, samples, waitingCost);
    }

    public Appointment withSamples(List<Double> samples) {
        return new Appointment(id, mean, sd, showProbability, pinnedStart, min, max, samples, waitingCost);
    }

    public Appointment withWaitingCost(@Nullable Double waitingCost) {
        return new Appointment(id, mean, sd, showProbability, pinnedStart, min, max, samples, waitingCost);
    }

    private static void nonnegative(String field, @Nullable Double value) {
        if (value != null) {
            Require.nonnegative(field, value);
        }
    }
}
