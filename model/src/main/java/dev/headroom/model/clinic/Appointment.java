package dev.headroom.model.clinic;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One booked visit. Durations are those of a person who comes, and each model reads the ones it needs.
 *
 * @param waitingCost the price of a minute of this person's waiting, in place of {@link Costs#waiting}
 * @param options what is given beyond these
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
        @Nullable Double waitingCost,
        Options options) {

    /** An appointment's further fields. Set and read them through the appointment. */
    public static final class Options {
        private static final Options NONE = new Options(null, null);

        private final @Nullable Double earliest;
        private final @Nullable Double latest;

        private Options(@Nullable Double earliest, @Nullable Double latest) {
            this.earliest = earliest;
            this.latest = latest;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Options that
                    && Objects.equals(earliest, that.earliest)
                    && Objects.equals(latest, that.latest);
        }

        @Override
        public int hashCode() {
            return Objects.hash(earliest, latest);
        }

        @Override
        public String toString() {
            return "Options[earliest=" + earliest + ", latest=" + latest + "]";
        }
    }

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

    public Appointment(
            @Nullable String id,
            @Nullable Double mean,
            @Nullable Double sd,
            double showProbability,
            @Nullable Double pinnedStart,
            @Nullable Double min,
            @Nullable Double max,
            List<Double> samples,
            @Nullable Double waitingCost) {
        this(id, mean, sd, showProbability, pinnedStart, min, max, samples, waitingCost, Options.NONE);
    }

    public static Appointment of(double mean, double sd) {
        return new Appointment(null, mean, sd, 1, null, null, null, List.of(), null);
    }

    public Appointment withId(@Nullable String id) {
        return new Appointment(id, mean, sd, showProbability, pinnedStart, min, max, samples, waitingCost, options);
    }

    public Appointment withShowProbability(double showProbability) {
        return new Appointment(id, mean, sd, showProbability, pinnedStart, min, max, samples, waitingCost, options);
    }

    public Appointment withPinnedStart(@Nullable Double pinnedStart) {
        return new Appointment(id, mean, sd, showProbability, pinnedStart, min, max, samples, waitingCost, options);
    }

    public Appointment withRange(double min, double max) {
        return new Appointment(id, mean, sd, showProbability, pinnedStart, min, max, samples, waitingCost, options);
    }

    public Appointment withSamples(List<Double> samples) {
        return new Appointment(id, mean, sd, showProbability, pinnedStart, min, max, samples, waitingCost, options);
    }

    public Appointment withWaitingCost(@Nullable Double waitingCost) {
        return new Appointment(id, mean, sd, showProbability, pinnedStart, min, max, samples, waitingCost, options);
    }

    /** Keeps the start from {@code earliest} to {@code latest}, in minutes. A null leaves that side open. */
    public Appointment withWindow(@Nullable Double earliest, @Nullable Double latest) {
        if (earliest != null) {
            Require.finite("earliest", earliest);
        }
        nonnegative("latest", latest);
        if (earliest != null && latest != null && earliest > latest) {
            throw new InvalidInputException("latest", latest, "give at least earliest, which is " + earliest);
        }
        return new Appointment(
                id,
                mean,
                sd,
                showProbability,
                pinnedStart,
                min,
                max,
                samples,
                waitingCost,
                new Options(earliest, latest));
    }

    public @Nullable Double earliest() {
        return options.earliest;
    }

    public @Nullable Double latest() {
        return options.latest;
    }

    private static void nonnegative(String field, @Nullable Double value) {
        if (value != null) {
            Require.nonnegative(field, value);
        }
    }
}
