package dev.headroom.model.estimate.errors;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** Weighted moments of pairs of values, in numbered cells that share one half-life. */
final class PairMoments {
    private static final int WEIGHT = 0;
    private static final int WEIGHT_SQUARED = 1;
    private static final int X = 2;
    private static final int Y = 3;
    private static final int XX = 4;
    private static final int YY = 5;
    private static final int XY = 6;
    private static final int SLOTS = 7;

    /** Below this a cell has faded so far that the squares of its weights are lost. */
    private static final double FORGOTTEN = 1e-100;

    private final FadingSums sums;
    private int[] counts = new int[0];

    PairMoments(double halfLifeMillis) {
        sums = new FadingSums(halfLifeMillis);
    }

    void growTo(int cells) {
        counts = Arrays.copyOf(counts, cells);
        sums.growTo(SLOTS * cells);
    }

    /** The weight of an observation at this time, after fading the cells if it is the newest. */
    double weightAt(long epochMillis) {
        int halvings = sums.advanceTo(epochMillis);
        for (int slot = 0; halvings > 0 && slot < SLOTS * counts.length; slot++) {
            sums.fade(slot, slot % SLOTS == WEIGHT_SQUARED ? 2 * halvings : halvings);
        }
        return sums.weight(epochMillis);
    }

    /** A {@code sign} of -1 takes back what 1 added. */
    void add(int cell, int sign, double weight, double x, double y) {
        counts[cell] += sign;
        double[] terms = {1, weight, x, y, x * x, y * y, x * y};
        for (int slot = 0; slot < SLOTS; slot++) {
            sums.add(SLOTS * cell + slot, sign * weight * terms[slot]);
        }
    }

    int count(int cell) {
        return counts[cell];
    }

    double weight(int cell) {
        double weight = sums.get(SLOTS * cell + WEIGHT);
        return counts[cell] > 0 && weight > FORGOTTEN ? weight : 0;
    }

    /** How many equally weighted observations would tell as much. */
    double effectiveCount(int cell) {
        double squares = average(cell, WEIGHT_SQUARED);
        return squares > 0 ? Math.max(1, Math.min(counts[cell], weight(cell) / squares)) : 0;
    }

    double mean(int cell) {
        return average(cell, X);
    }

    /** The mean of {@code (x - centre)^2}. */
    double meanSquareAbout(int cell, double centre) {
        return spread(cell, XX, X) + (mean(cell) - centre) * (mean(cell) - centre);
    }

    /** Of x, without the bias that measuring from the sample's own mean leaves. */
    double variance(int cell) {
        double count = effectiveCount(cell);
        return count > 1 + 1e-9 ? spread(cell, XX, X) * count / (count - 1) : 0;
    }

    double correlation(int cell) {
        double scale = Math.sqrt(spread(cell, XX, X) * spread(cell, YY, Y));
        double covariance = average(cell, XY) - average(cell, X) * average(cell, Y);
        return scale > 0 ? Math.max(-1, Math.min(1, covariance / scale)) : 0;
    }

    private double spread(int cell, int squares, int values) {
        double spread = average(cell, squares) - average(cell, values) * average(cell, values);
        return spread > 1e-12 * average(cell, squares) + 1e-18 ? spread : 0;
    }

    private double average(int cell, int slot) {
        return weight(cell) > 0 ? sums.get(SLOTS * cell + slot) / weight(cell) : 0;
    }

    void write(DataOutput out) throws IOException {
        for (int count : counts) {
            out.writeInt(count);
        }
        sums.write(out);
    }

    void read(DataInput in) throws IOException {
        for (int cell = 0; cell < counts.length; cell++) {
            counts[cell] = in.readInt();
        }
        sums.read(in);
    }
}
