package dev.headroom.services.demo;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Random draws seeded by what they are for, so that a given shift or hour is the same in every run. */
final class Dice {
    private final SplittableRandom random;

    Dice(Object... purpose) {
        random = new SplittableRandom(Arrays.toString(purpose).hashCode());
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    double normal() {
        return random.nextGaussian();
    }

    /** A lognormal draw: skewed to the right, as real durations are. */
    double duration(double mean, double sd) {
        double logVariance = Math.log1p(sd * sd / (mean * mean));
        return mean * Math.exp(Math.sqrt(logVariance) * normal() - logVariance / 2);
    }
}
