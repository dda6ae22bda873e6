package dev.headroom.model.uncertainty;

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
