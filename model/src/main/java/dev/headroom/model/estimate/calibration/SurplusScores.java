package dev.headroom.model.estimate.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The past day-ahead misses of the surplus, in scales and in ascending order. Immutable. */
final class SurplusScores {
    static final SurplusScores NONE = new SurplusScores(new Score[0]);

    /** How finely the position of a forecast in its range is told apart. */
    static final int BINS = 33;

    private static final double HALF_LIFE_DAYS = 90;
    private static final double BANDWIDTH = 0.15;

    /** What the farthest score still weighs, so that a rare forecast borrows from the common ones. */
    private static final double LEAST_NEARNESS = 0.01;

    /** A quantile with less weight than this beyond it would rest on one or two storms, so it is extrapolated. */
    private static final double TAIL_HOURS = 48;

    private static final double[] NEARNESS = IntStream.range(0, BINS)
            .mapToDouble(apart -> apart / (BINS - 1.0) / BANDWIDTH)
            .map(x -> Math.max(LEAST_NEARNESS, Math.exp(-x * x / 2)))
            .toArray();

    private final Score[] scores;

    record Score(double scales, int bin, double hours, long day) {}

    private SurplusScores(Score[] scores) {
        this.scores = scores;
    }

    static int bin(double position) {
        return (int) Math.round(position * (BINS - 1));
    }

    SurplusScores with(List<Score> added) {
        Score[] all = Arrays.copyOf(scores, scores.length + added.size());
        for (int k = 0; k < added.size(); k++) {
            all[scores.length + k] = added.get(k);
        }
        Arrays.sort(all, Comparator.comparingDouble(Score::scales));
        return new SurplusScores(all);
    }

    int size() {
        return scores.length;
    }

    /** The margins that the scores pass with the given chances, weighted by their age on {@code day}. */
    TailMargins margins(long day, double risk, double shortLevel, double overLevel) {
        long first = Arrays.stream(scores).mapToLong(Score::day).min().orElse(day);
        double[] kept = new double[(int) (day - first + 1)];
        // A rarer quantile needs a longer memory to rest on as many breaches.
        double halfLife = HALF_LIFE_DAYS * Math.sqrt(Math.max(1, SideLevel.USUAL_RISK / risk));
        Arrays.setAll(kept, age -> RecentResiduals.kept(age, halfLife));
        double[] weights = new double[scores.length];
        double[] byBin = new double[BINS];
        for (int k = 0; k < scores.length; k++) {
            weights[k] = scores[k].hours * kept[(int) (day - scores[k].day)];
            byBin[scores[k].bin] += weights[k];
        }
        double[] below = new double[BINS];
        double[] above = new double[BINS];
        for (int bin = 0; bin < BINS; bin++) {
            double total = 0;
            for (int other = 0; other < BINS; other++) {
                total += byBin[other] * NEARNESS[Math.abs(bin - other)];
            }
            below[bin] = margin(-1, bin, weights, shortLevel * total, total);
            above[bin] = margin(1, bin, weights, overLevel * total, total);
        }
        return new TailMargins(below, above);
    }

    /** How far out, on the side of {@code sign}, the weight {@code wanted} lies beyond. Thin tails are exponential. */
    private double margin(int sign, int bin, double[] weights, double wanted, double total) {
        double resolved = Math.max(wanted, Math.min(TAIL_HOURS, total / 4));
        double weight = 0;
        double sum = 0;
        for (int rank = 0; rank < scores.length; rank++) {
            int k = sign < 0 ? rank : scores.length - 1 - rank;
            double scales = sign * scores[k].scales;
            double own = weights[k] * NEARNESS[Math.abs(bin - scores[k].bin)];
            weight += own;
            sum += own * scales;
            if (weight >= resolved) {
                return Math.max(0, scales + (sum / weight - scales) * Math.log(resolved / wanted));
            }
        }
        return 0;
    }
}
