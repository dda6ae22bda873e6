package dev.headroom.model.estimate.visits;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Weighted sums over visits, in which a visit's weight doubles with each half-life of its own start time.
 *
 * <p>Time is cut into epochs of one half-life, so that within an epoch weights lie between 1 and 2, and each term is
 * rounded once to fixed point. The sums are then whole numbers: they are the same to the last bit in any order, and
 * taking a visit back leaves no trace. An update costs the same whatever the history.
 *
 * <p>Visits of an hour or more are also summed by their rung on a ladder of lengths. So those that are far too long can be
 * left out when the sums are read, by a rule that depends on the visits alone and not on their order.
 *
 * <p>Untimed visits are summed with the no-shows, which have no length either, and on a rung of their own that sets them apart.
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

    private static final int[] RUNG_MINUTES = {60, 85, 120, 170, 240, 340, 480, 680, 960, 1360};

    /** A lognormal like the shorter visits passes this many of its standard deviations three times in a million. */
    private static final double FENCE_DEVIATIONS = 4.5;

    private static final double LEAST_VARIATION = 0.4;
    private static final int FEWEST_PER_OUTLIER = 5;

    /** Past this share of the weight, long visits are how things now are. */
    private static final double LARGEST_OUTLIER_SHARE = 0.1;

    private final long halfLifeMillis;
    private final NavigableMap<Long, long[]> epochs = new TreeMap<>();
    private final NavigableMap<Integer, Tally> rungs = new TreeMap<>();

    public Tally(long halfLifeMillis) {
        this.halfLifeMillis = halfLifeMillis;
    }

    /** The inverse of {@link #toLongs}. */
    public static Tally ofLongs(long[] values) {
        Tally tally = new Tally(values[0]);
        for (int at = 1; at < values.length; at += 2 + SUMS) {
            Tally part = values[at] == 0 ? tally : tally.rung((int) values[at]);
            part.epochs.put(values[at + 1], Arrays.copyOfRange(values, at + 2, at + 2 + SUMS));
        }
        return tally;
    }

    /** The half-life, then for each epoch its rung's minutes (0 for all visits), its number and its sums. */
    public long[] toLongs() {
        int count = epochs.size();
        for (Tally rung : rungs.values()) {
            count += rung.epochs.size();
        }
        long[] values = new long[1 + count * (2 + SUMS)];
        values[0] = halfLifeMillis;
        int at = write(0, values, 1);
        for (Map.Entry<Integer, Tally> rung : rungs.entrySet()) {
            at = rung.getValue().write(rung.getKey(), values, at);
        }
        return values;
    }

    private int write(int rung, long[] values, int from) {
        int at = from;
        for (Map.Entry<Long, long[]> epoch : epochs.entrySet()) {
            values[at] = rung;
            values[at + 1] = epoch.getKey();
            System.arraycopy(epoch.getValue(), 0, values, at + 2, SUMS);
            at += 2 + SUMS;
        }
        return at;
    }

    public long halfLifeMillis() {
        return halfLifeMillis;
    }

    /** How many visits and no-shows it holds. */
    public long size() {
        return epochs.values().stream()
                .mapToLong(sums -> sums[COMPLETED] + sums[NO_SHOWS])
                .sum();
    }

    public boolean isEmpty() {
        return epochs.isEmpty();
    }

    /** Counts a visit when {@code sign} is 1, and takes it back when it is -1. */
    void add(Observation visit, int sign) {
        sum(visit, sign);
        if (visit.lengthMillis() == Observation.UNTIMED) {
            rung(Observation.UNTIMED).sum(visit, sign);
            rungs.values().removeIf(Tally::isEmpty);
        }
        for (int k = RUNG_MINUTES.length - 1; k >= 0 && visit.minutes() >= RUNG_MINUTES[0]; k--) {
            if (visit.minutes() >= RUNG_MINUTES[k]) {
                rung(RUNG_MINUTES[k]).sum(visit, sign);
                rungs.values().removeIf(Tally::isEmpty);
                return;
            }
        }
    }

    private Tally rung(int minutes) {
        return rungs.computeIfAbsent(minutes, key -> new Tally(halfLifeMillis));
    }

    private void sum(Observation visit, int sign) {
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
        addSums(other, 1);
        other.rungs.forEach((minutes, rung) -> rung(minutes).addSums(rung, 1));
    }

    private void addSums(Tally other, int sign) {
        other.epochs.forEach((epoch, more) -> {
            long[] sums = epochs.computeIfAbsent(epoch, key -> new long[SUMS]);
            Arrays.setAll(sums, i -> sums[i] + sign * more[i]);
        });
    }

    /** Without the visits that are too long to be believed beside the rest. */
    Summary summary() {
        return summary(Double.POSITIVE_INFINITY);
    }

    /** {@code borrowedFence} applies where there are too few visits to judge by. */
    Summary summary(double borrowedFence) {
        double[] all = totals();
        if (all[COMPLETED] <= FEWEST_PER_OUTLIER) {
            return below(borrowedFence, all);
        }
        for (int minutes : RUNG_MINUTES) {
            if (rungs.ceilingKey(minutes) == null) {
                break;
            }
            double[] kept = totalsBelow(minutes);
            if (isFence(minutes, kept, all)) {
                return summary(kept, all, minutes);
            }
        }
        return summary(all, all, Double.POSITIVE_INFINITY);
    }

    private Summary below(double fence, double[] all) {
        return rungs.ceilingKey((int) fence) == null
                ? summary(all, all, Double.POSITIVE_INFINITY)
                : summary(totalsBelow((int) fence), all, fence);
    }

    private static boolean isFence(int minutes, double[] kept, double[] all) {
        double outliers = all[COMPLETED] - kept[COMPLETED];
        boolean few = kept[COMPLETED] >= FEWEST_PER_OUTLIER * outliers
                && (outliers <= 2 || kept[WEIGHT] >= (1 - LARGEST_OUTLIER_SHARE) * all[WEIGHT]);
        double mean = ratio(kept[MINUTES], kept[WEIGHT]);
        double logVariance = Math.log(Math.max(
                1 + LEAST_VARIATION * LEAST_VARIATION, ratio(kept[MINUTES_SQUARED], kept[WEIGHT] * mean * mean)));
        return few && minutes >= mean * Math.exp(FENCE_DEVIATIONS * Math.sqrt(logVariance) - logVariance / 2);
    }

    private double[] totalsBelow(int minutes) {
        return totalsWithout(rungs.tailMap(minutes).values());
    }

    private double[] totalsWithout(Collection<Tally> parts) {
        Tally rest = new Tally(halfLifeMillis);
        rest.addSums(this, 1);
        parts.forEach(rung -> rest.addSums(rung, -1));
        return rest.totals();
    }

    private double[] totals() {
        double[] total = new double[SUMS];
        for (Map.Entry<Long, long[]> epoch : epochs.entrySet()) {
            // The floor keeps the squares of ancient weights from vanishing when they are all there is of one kind.
            double scale = Math.scalb(1.0, (int) Math.max(-400, epoch.getKey() - epochs.lastKey()));
            for (int i = 0; i < SUMS; i++) {
                boolean squared = i == WEIGHT_SQUARED || i == MISSED_WEIGHT_SQUARED;
                total[i] += epoch.getValue()[i] * (i < WEIGHT ? 1 : (squared ? scale * scale : scale) / UNIT);
            }
        }
        return total;
    }

    /** Lengths come from the visits that are kept. Everyone who came counts toward the show rate. */
    private Summary summary(double[] kept, double[] all, double fence) {
        Tally untimed = rungs.get(Observation.UNTIMED);
        double[] missed = untimed == null ? all : totalsWithout(List.of(untimed));
        double mean = ratio(kept[MINUTES], kept[WEIGHT]);
        double visits = ratio(kept[WEIGHT] * kept[WEIGHT], kept[WEIGHT_SQUARED]);
        double spread = Math.max(0, ratio(kept[MINUTES_SQUARED], kept[WEIGHT]) - mean * mean);
        double booked = all[WEIGHT] + all[MISSED_WEIGHT];
        return new Summary(
                (long) all[COMPLETED],
                (long) (all[NO_SHOWS] - missed[NO_SHOWS]),
                (long) missed[NO_SHOWS],
                visits,
                mean,
                visits > 1.001 ? spread * visits / (visits - 1) : 0,
                ratio(booked * booked, all[WEIGHT_SQUARED] + all[MISSED_WEIGHT_SQUARED]),
                ratio(missed[MISSED_WEIGHT], booked),
                new LongVisits((long) (all[COMPLETED] - kept[COMPLETED]), fence, null));
    }

    private static long fixed(double term) {
        return Math.round(term * UNIT);
    }

    private static double ratio(double top, double bottom) {
        return bottom > 0 ? top / bottom : 0;
    }
}
