package dev.headroom.model.clinic;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import java.util.Arrays;
import java.util.List;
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
        private static final Options NONE = new Options(null, null, null, null, false);

        private final @Nullable Double earliest;
        private final @Nullable Double latest;
        private final @Nullable Double absentWaitingCost;
        private final @Nullable Double idleCost;
        private final boolean isBreak;

        private Options(
                @Nullable Double earliest,
                @Nullable Double latest,
                @Nullable Double absentWaitingCost,
                @Nullable Double idleCost,
                boolean isBreak) {
            this.earliest = earliest;
            this.latest = latest;
            this.absentWaitingCost = absentWaitingCost;
            this.idleCost = idleCost;
            this.isBreak = isBreak;
        }

        private List<@Nullable Object> values() {
            return Arrays.asList(earliest, latest, absentWaitingCost, idleCost, isBreak);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Options that && values().equals(that.values());
        }

        @Override
        public int hashCode() {
            return values().hashCode();
        }

        @Override
        public String toString() {
            return "Options" + values();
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
        return with(new Options(earliest, latest, options.absentWaitingCost, options.idleCost, options.isBreak));
    }

    /** For the range model: the price of a minute of this person's waiting when they do not come. */
    public Appointment withAbsentWaitingCost(@Nullable Double price) {
        nonnegative("absentWaitingCost", price);
        return with(new Options(options.earliest, options.latest, price, options.idleCost, options.isBreak));
    }

    /** For the range model: the price of a minute of idle time after this appointment, in place of {@link Costs#idle}. */
    public Appointment withIdleCost(@Nullable Double price) {
        nonnegative("idleCost", price);
        return with(new Options(options.earliest, options.latest, options.absentWaitingCost, price, options.isBreak));
    }

    /** Marks the start of a break. A {@link CostLimit} prices its waiting as overtime that leaves a working minute idle. */
    public Appointment asBreak() {
        return with(new Options(options.earliest, options.latest, options.absentWaitingCost, options.idleCost, true));
    }

    private Appointment with(Options other) {
        return new Appointment(id, mean, sd, showProbability, pinnedStart, min, max, samples, waitingCost, other);
    }

    public @Nullable Double absentWaitingCost() {
        return options.absentWaitingCost;
    }

    public @Nullable Double idleCost() {
        return options.idleCost;
    }

    public boolean isBreak() {
        return options.isBreak;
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
