package dev.headroom.model.estimate.visits;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Weighted sums over visits, in which a visit's weight doubles with each half-life of its own start time.
 *
 * <p>Time is cut into epochs of one half-life, so that within an epoch weights lie between 1 and 2, and each term is
 * rounded once to fixed point. The sums are then whole numbers: they are the same to the last bit in any order, and
 * taking a visit back leaves no trace. An update costs the same whatever the history.
 */
public final class Tally {
    private static final double UNIT = 1 << 22;
    private static final int COMPLETED = 0;
    private static final int NO_SHOWS = 1;
    private static final int WEIGHT = 2;
    private static final int WEIGHT_SQUARED = 3;
    private static final int MINUTES = 4;
    private static final int MINUTES_SQUARED = 5;
    private static final int MISSED_WEIGHT = 6;
    private static final int MISSED_WEIGHT_SQUARED = 7;
    private static final int SUMS = 8;

    private final long halfLifeMillis;
    private final NavigableMap<Long, long[]> epochs = new TreeMap<>();

    public Tally(long halfLifeMillis) {
        this.halfLifeMillis = halfLifeMillis;
    }

    /** The inverse of {@link #toLongs}. */
    public static Tally ofLongs(long[] values) {
        Tally tally = new Tally(values[0]);
        for (int at = 1; at < values.length; at += 1 + SUMS) {
            tally.epochs.put(values[at], Arrays.copyOfRange(values, at + 1, at + 1 + SUMS));
        }
        return tally;
    }

    /** The half-life, then each epoch's number and sums. */
    public long[] toLongs() {
        long[] values = new long[1 + epochs.size() * (1 + SUMS)];
        values[0] = halfLifeMillis;
        int at = 1;
        for (Map.Entry<Long, long[]> epoch : epochs.entrySet()) {
            values[at] = epoch.getKey();
            System.arraycopy(epoch.getValue(), 0, values, at + 1, SUMS);
            at += 1 + SUMS;
        }
        return values;
    }

    public long halfLifeMillis() {
        return halfLifeMillis;
    }

    public boolean isEmpty() {
        return epochs.isEmpty();
    }

    /** Counts a visit when {@code sign} is 1, and takes it back when it is -1. */
    void add(Observation visit, int sign) {
        long epoch = Math.floorDiv(visit.startMillis(), halfLifeMillis);
        double age = Math.floorMod(visit.startMillis(), halfLifeMillis) / (double) halfLifeMillis;
        // StrictMath, so that every instance takes back exactly what any other counted.
        double weight = StrictMath.pow(2, age);
        long[] sums = epochs.computeIfAbsent(epoch, key -> new long[SUMS]);
        if (visit.came()) {
            sums[COMPLETED] += sign;
            sums[WEIGHT] += sign * fixed(weight);
            sums[WEIGHT_SQUARED] += sign * fixed(weight * weight);
            sums[MINUTES] += sign * fixed(weight * visit.minutes());
            sums[MINUTES_SQUARED] += sign * fixed(weight * visit.minutes() * visit.minutes());
        } else {
            sums[NO_SHOWS] += sign;
            sums[MISSED_WEIGHT] += sign * fixed(weight);
            sums[MISSED_WEIGHT_SQUARED] += sign * fixed(weight * weight);
        }
        if (sums[COMPLETED] == 0 && sums[NO_SHOWS] == 0) {
            epochs.remove(epoch);
        }
    }

    void addAll(Tally other) {
        other.epochs.forEach((epoch, more) -> {
            long[] sums = epochs.computeIfAbsent(epoch, key -> new long[SUMS]);
            Arrays.setAll(sums, i -> sums[i] + more[i]);
        });
    }

    Summary summary() {
        double[] total = new double[SUMS];
        for (Map.Entry<Long, long[]> epoch : epochs.entrySet()) {
            // The floor keeps the squares of ancient weights from vanishing when they are all there is of one kind.
            double scale = Math.scalb(1.0, (int) Math.max(-400, epoch.getKey() - epochs.lastKey()));
            for (int i = 0; i < SUMS; i++) {
                boolean squared = i == WEIGHT_SQUARED || i == MISSED_WEIGHT_SQUARED;
                total[i] += epoch.getValue()[i] * (i < WEIGHT ? 1 : (squared ? scale * scale : scale) / UNIT);
            }
        }
        double mean = ratio(total[MINUTES], total[WEIGHT]);
        double visits = ratio(total[WEIGHT] * total[WEIGHT], total[WEIGHT_SQUARED]);
        double spread = Math.max(0, ratio(total[MINUTES_SQUARED], total[WEIGHT]) - mean * mean);
        double booked = total[WEIGHT] + total[MISSED_WEIGHT];
        return new Summary(
                (long) total[COMPLETED],
                (long) total[NO_SHOWS],
                visits,
                mean,
                visits > 1.001 ? spread * visits / (visits - 1) : 0,
                ratio(booked * booked, total[WEIGHT_SQUARED] + total[MISSED_WEIGHT_SQUARED]),
                ratio(total[MISSED_WEIGHT], booked));
    }

    private static long fixed(double term) {
        return Math.round(term * UNIT);
    }

    private static double ratio(double top, double bottom) {
        return bottom > 0 ? top / bottom : 0;
    }
}
