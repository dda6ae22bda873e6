package dev.headroom.model.clinic;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.uncertainty.Ambiguity;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is taken as known about the work, and so which cost a schedule minimises. Later releases
 * will add alternatives, so give a switch over them a default.
 */
public sealed interface AppointmentModel {

    /** The name that files and events use. */
    String type();

    /**
     * The worst expected cost, given means and the covariances inside consecutive blocks.
     *
     * @param options what is given beyond these
     */
    record Moments(int blockSize, Ambiguity ambiguity, Moments.Options options) implements AppointmentModel {
        public static final int LARGEST_BLOCK = 8;
        public static final Moments PAIRS = new Moments(2, Ambiguity.NONE);

        private static final int LARGEST_NONNEGATIVE_BLOCK = 4;

        /** The model's further fields. Set and read them through the model. */
        public static final class Options {
            private static final Moments.Options NONE = new Moments.Options();
            private static final Moments.Options NONNEGATIVE = new Moments.Options();

            private Options() {}

            @Override
            public String toString() {
                return "Options[nonnegative=" + (this == NONNEGATIVE) + "]";
            }
        }

        public Moments {
            Require.between("blockSize", blockSize, 1, LARGEST_BLOCK);
            if (options == Moments.Options.NONNEGATIVE && blockSize > LARGEST_NONNEGATIVE_BLOCK) {
                throw new InvalidInputException(
                        "blockSize", blockSize, "with nonnegative, give at most " + LARGEST_NONNEGATIVE_BLOCK);
            }
        }

        public Moments(int blockSize, Ambiguity ambiguity) {
            this(blockSize, ambiguity, Moments.Options.NONE);
        }

        /** Rules out negative work, and takes the covariances as upper limits. */
        public Moments withNonnegative(boolean nonnegative) {
            return new Moments(blockSize, ambiguity, nonnegative ? Moments.Options.NONNEGATIVE : Moments.Options.NONE);
        }

        public boolean nonnegative() {
            return options == Moments.Options.NONNEGATIVE;
        }

        @Override
        public String type() {
            return "moments";
        }
    }

    /** The average cost over the problem's scenarios. */
    record Scenarios() implements AppointmentModel {
        @Override
        public String type() {
            return "scenarios";
        }
    }

    /** {@code (1 - robustness)} times the scenarios' average plus {@code robustness} times the worst case. */
    record Balanced(Moments moments, double robustness) implements AppointmentModel {
        public static final double DEFAULT_ROBUSTNESS = 0.1;

        public Balanced {
            Require.between("robustness", robustness, 0, 1);
        }

        @Override
        public String type() {
            return "balanced";
        }
    }

    /** An upper bound on the worst expected cost that uses the covariance of every adjoining pair. */
    record Chain() implements AppointmentModel {
        @Override
        public String type() {
            return "chain";
        }
    }

    /** An upper bound on the worst expected cost that uses the covariance of every pair, or of every pair within a reach. */
    final class Covariance implements AppointmentModel {
        public static final Covariance EVERY_PAIR = new Covariance(null, false);

        private final @Nullable Integer reach;
        private final boolean nonnegative;

        private Covariance(@Nullable Integer reach, boolean nonnegative) {
            this.reach = reach;
            this.nonnegative = nonnegative;
        }

        /** Knows only the pairs that are at most this many places apart; null for all. */
        public Covariance withReach(@Nullable Integer reach) {
            if (reach != null) {
                Require.nonnegative("reach", reach);
            }
            return new Covariance(reach, nonnegative);
        }

        /** Rules out negative work. */
        public Covariance withNonnegative(boolean nonnegative) {
            return new Covariance(reach, nonnegative);
        }

        public @Nullable Integer reach() {
            return reach;
        }

        public boolean nonnegative() {
            return nonnegative;
        }

        @Override
        public String type() {
            return "covariance";
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Covariance that
                    && Objects.equals(reach, that.reach)
                    && nonnegative == that.nonnegative;
        }

        @Override
        public int hashCode() {
            return Objects.hash(reach, nonnegative);
        }

        @Override
        public String toString() {
            return "Covariance[reach=" + reach + ", nonnegative=" + nonnegative + "]";
        }
    }

    /**
     * The worst expected cost, or the worst CVaR, given means, ranges and show rates.
     *
     * @param maxConsecutiveNoShows null for no limit
     * @param cvarLevel 0 for the expectation
     * @param options what is given beyond these
     */
    record Range(@Nullable Integer maxConsecutiveNoShows, double cvarLevel, Range.Options options)
            implements AppointmentModel {
        public static final int MOST_LIMITS = 4;

        /** The model's further fields. Set and read them through the model. */
        public static final class Options {
            private static final Range.Options NONE = new Range.Options(null, List.of());

            private final @Nullable Double coverage;
            private final List<CostLimit> limits;

            private Options(@Nullable Double coverage, List<CostLimit> limits) {
                this.coverage = coverage;
                this.limits = List.copyOf(limits);
            }

            @Override
            public boolean equals(Object other) {
                return other instanceof Range.Options that
                        && Objects.equals(coverage, that.coverage)
                        && limits.equals(that.limits);
            }

            @Override
            public int hashCode() {
                return Objects.hash(coverage, limits);
            }

            @Override
            public String toString() {
                return "Options[coverage=" + coverage + ", limits=" + limits + "]";
            }
        }

        public Range {
            if (maxConsecutiveNoShows != null) {
                Require.nonnegative("maxConsecutiveNoShows", maxConsecutiveNoShows);
                if (options.coverage != null) {
                    throw new InvalidInputException(
                            "coverage",
                            options.coverage,
                            "it picks maxConsecutiveNoShows, so give only one of the two");
                }
            }
            Require.between("cvarLevel", cvarLevel, 0, 0.9999);
        }

        public Range(@Nullable Integer maxConsecutiveNoShows, double cvarLevel) {
            this(maxConsecutiveNoShows, cvarLevel, Range.Options.NONE);
        }

        /** Picks the least limit on runs of no-shows that people who come independently keep with this chance. */
        public Range withCoverage(@Nullable Double coverage) {
            if (coverage != null) {
                Require.between("coverage", coverage, 0, 1);
            }
            return new Range(maxConsecutiveNoShows, cvarLevel, new Range.Options(coverage, options.limits));
        }

        public Range withLimits(List<CostLimit> limits) {
            Require.count("limits", limits.size(), 0, MOST_LIMITS);
            return new Range(maxConsecutiveNoShows, cvarLevel, new Range.Options(options.coverage, limits));
        }

        public @Nullable Double coverage() {
            return options.coverage;
        }

        public List<CostLimit> limits() {
            return options.limits;
        }

        /** The limit on runs of no-shows that is in force for appointments in this order, given or picked; null for none. */
        public @Nullable Integer longestRun(List<Appointment> appointments) {
            return options.coverage == null
                    ? maxConsecutiveNoShows
                    : Integer.valueOf(NoShowRuns.leastLimit(appointments, options.coverage));
        }

        @Override
        public String type() {
            return "range";
        }
    }

    /** The worst expected cost over all couplings of each appointment's samples. */
    record Marginals() implements AppointmentModel {
        @Override
        public String type() {
            return "marginals";
        }
    }
}
