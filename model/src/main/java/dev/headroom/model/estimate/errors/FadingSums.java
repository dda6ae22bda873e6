package dev.headroom.model.estimate.errors;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * Sums whose terms halve in weight with every half-life of age, and from which a term can be taken back.
 *
 * <p>Weights are rescaled only by powers of two and each sum carries its own rounding error, so taking a term back
 * leaves no trace even when it was a million times the rest, and the order of the terms does not matter.
 */
final class FadingSums {
    private static final int GONE = -2000;

    private final double halfLifeMillis;
    private long newestHalfLife = Integer.MIN_VALUE;
    private double[] sums = new double[0];
    private double[] roundings = new double[0];

    FadingSums(double halfLifeMillis) {
        this.halfLifeMillis = halfLifeMillis;
    }

    /** The whole half-lives by which the scale must move to take in this time; see {@link #fade}. */
    int advanceTo(long epochMillis) {
        long halfLife = (long) Math.floor(epochMillis / halfLifeMillis);
        long passed = Math.max(0, halfLife - newestHalfLife);
        newestHalfLife += passed;
        return (int) Math.min(passed, -GONE);
    }

    /** For a time that the scale has been advanced to. */
    double weight(long epochMillis) {
        double age = epochMillis / halfLifeMillis;
        double whole = Math.floor(age);
        return Math.scalb(StrictMath.pow(2, age - whole), (int) Math.max(GONE, whole - newestHalfLife));
    }

    void fade(int slot, int halvings) {
        sums[slot] = Math.scalb(sums[slot], -halvings);
        roundings[slot] = Math.scalb(roundings[slot], -halvings);
    }

    void add(int slot, double term) {
        double sum = sums[slot] + term;
        double taken = sum - sums[slot];
        double rounding = roundings[slot] + ((sums[slot] - (sum - taken)) + (term - taken));
        sums[slot] = sum + rounding;
        roundings[slot] = rounding - (sums[slot] - sum);
    }

    double get(int slot) {
        return sums[slot];
    }

    void growTo(int slots) {
        sums = Arrays.copyOf(sums, slots);
        roundings = Arrays.copyOf(roundings, slots);
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(newestHalfLife);
        for (int slot = 0; slot < sums.length; slot++) {
            out.writeDouble(sums[slot]);
            out.writeDouble(roundings[slot]);
        }
    }

    /** Into sums that have been grown to the size that was written. */
    void read(DataInput in) throws IOException {
        newestHalfLife = in.readLong();
        for (int slot = 0; slot < sums.length; slot++) {
            sums[slot] = in.readDouble();
            roundings[slot] = in.readDouble();
        }
    }
}
