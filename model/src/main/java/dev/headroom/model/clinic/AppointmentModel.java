package dev.headroom.model.clinic;

import dev.headroom.model.Require;
import dev.headroom.model.uncertainty.Ambiguity;
import org.jspecify.annotations.Nullable;

/**
 * What is taken as known about the work, and so which cost a schedule minimises. Later releases
 * will add alternatives, so give a switch over them a default.
 */
public sealed interface AppointmentModel {

    /** The name that files and events use. */
    String type();

    /** The worst expected cost, given means and the covariances inside consecutive blocks. */
    record Moments(int blockSize, Ambiguity ambiguity) implements AppointmentModel {
        public static final int LARGEST_BLOCK = 8;
        public static final Moments PAIRS = new Moments(2, Ambiguity.NONE);

        public Moments {
            Require.between("blockSize", blockSize, 1, LARGEST_BLOCK);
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

    /**
     * The worst expected cost, or the worst CVaR, given means, ranges and show rates.
     *
     * @param maxConsecutiveNoShows null for no limit
     * @param cvarLevel 0 for the expectation
     */
    record Range(@Nullable Integer maxConsecutiveNoShows, double cvarLevel) implements AppointmentModel {
        public Range {
            if (maxConsecutiveNoShows != null) {
                Require.nonnegative("maxConsecutiveNoShows", maxConsecutiveNoShows);
            }
            Require.between("cvarLevel", cvarLevel, 0, 0.9999);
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
