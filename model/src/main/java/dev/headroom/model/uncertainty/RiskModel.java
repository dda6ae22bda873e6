package dev.headroom.model.uncertainty;

import dev.headroom.model.Require;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The distributions that a chance constraint must hold for. A limit is broken with chance {@code risk} at most when it
 * lies {@link #margin} standard deviations beyond the mean. Later releases will add alternatives, so give a
 * switch over them a default.
 */
public sealed interface RiskModel {

    double margin(double risk);

    /** The inverse of {@link #margin}: the worst chance of passing a limit that many standard deviations out. */
    double risk(double margin);

    /** Every distribution with the given moments; exact, after Zhang, Jiang and Shen. */
    record Moments(Ambiguity ambiguity) implements RiskModel {
        @Override
        public double margin(double risk) {
            double gamma1 = ambiguity.gamma1();
            double gamma2 = ambiguity.gamma2();
            return gamma1 <= risk * gamma2
                    ? Math.sqrt(gamma1) + Math.sqrt((1 - risk) / risk * (gamma2 - gamma1))
                    : Math.sqrt(gamma2 / risk);
        }

        @Override
        public double risk(double margin) {
            double gamma2 = ambiguity.gamma2();
            double shift = Math.sqrt(ambiguity.meanBound());
            if (margin <= shift) {
                return 1;
            }
            if (margin * shift > gamma2) {
                return gamma2 / (margin * margin);
            }
            double variance = gamma2 - shift * shift;
            return variance / (variance + (margin - shift) * (margin - shift));
        }
    }

    /** Every distribution with one peak: the one-sided Vysochanskij-Petunin bound. */
    record Unimodal() implements RiskModel {
        @Override
        public double margin(double risk) {
            return Math.sqrt(risk <= 1.0 / 6 ? 4 / (9 * risk) - 1 : 3 * (1 - risk) / (1 + 3 * risk));
        }

        @Override
        public double risk(double margin) {
            if (margin <= 0) {
                return 1;
            }
            double cantelli = 1 / (1 + margin * margin);
            return margin * margin >= 5.0 / 3 ? 4 * cantelli / 9 : (4 * cantelli - 1) / 3;
        }
    }

    /**
     * The distribution of past scores: outcomes less their predicted means, in predicted standard deviations. The next
     * score passes the i-th largest of n with chance i / (n + 1). Beyond the largest, the chance falls as Cantelli's bound
     * does.
     */
    final class Calibrated implements RiskModel {
        /** A past with no spread at all says little of the next case, so a margin is at least this part of the normal's. */
        private static final double LEAST_OF_NORMAL = 0.75;

        private final double[] descending;

        private Calibrated(double[] descending) {
            this.descending = descending;
        }

        public static Calibrated of(List<Double> scores) {
            Require.count("scores", scores.size(), 1, Integer.MAX_VALUE);
            return new Calibrated(scores.stream()
                    .sorted(Comparator.reverseOrder())
                    .mapToDouble(score -> Require.finite("scores", score))
                    .toArray());
        }

        @Override
        public double margin(double risk) {
            double rank = Math.min(risk * (descending.length + 1), descending.length);
            int above = (int) rank;
            double quantile = above == 0
                    ? Math.sqrt(cantelli(descending[0]) / rank - 1)
                    : descending[above - 1]
                            + (rank - above)
                                    * (descending[Math.min(above, descending.length - 1)] - descending[above - 1]);
            return Math.max(quantile, risk < 0.5 ? LEAST_OF_NORMAL * new Gaussian().margin(risk) : 0);
        }

        @Override
        public double risk(double margin) {
            int above = 0;
            while (above < descending.length && descending[above] > margin) {
                above++;
            }
            if (above == descending.length) {
                return 1;
            }
            double rank = above == 0
                    ? cantelli(descending[0]) / cantelli(margin)
                    : above + (descending[above - 1] - margin) / (descending[above - 1] - descending[above]);
            return rank / (descending.length + 1);
        }

        /** One over Cantelli's bound. */
        private static double cantelli(double margin) {
            return margin > 0 ? 1 + margin * margin : 1;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Calibrated that && Arrays.equals(descending, that.descending);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(descending);
        }
    }

    /** The normal distribution alone. */
    record Gaussian() implements RiskModel {
        @Override
        public double margin(double risk) {
            // The log of the tail is concave, so Newton's method falls steadily from any start above the root.
            double margin = Math.sqrt(-2 * Math.log(risk));
            double step = 1;
            for (int count = 0; count < 50 && step > 1e-14; count++) {
                double tail = risk(margin);
                step = Math.log(risk / tail) * tail / density(margin);
                margin -= step;
            }
            return margin;
        }

        @Override
        public double risk(double margin) {
            if (margin < 0) {
                return 1 - risk(-margin);
            }
            if (margin < 3) {
                double sum = 0;
                double term = margin;
                for (int k = 3; term > 1e-17 * sum; k += 2) {
                    sum += term;
                    term *= margin * margin / k;
                }
                return 0.5 - density(margin) * sum;
            }
            // Laplace's continued fraction keeps its relative accuracy far out, where the series does not.
            double fraction = margin;
            for (int k = 60; k > 0; k--) {
                fraction = margin + k / fraction;
            }
            return density(margin) / fraction;
        }

        private static double density(double x) {
            return Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
        }
    }
}
