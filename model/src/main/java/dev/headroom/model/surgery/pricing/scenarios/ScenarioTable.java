package dev.headroom.model.surgery.pricing.scenarios;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The minutes of every case on every day, the longest days first.
 *
 * <p>Searches add whole ticks, of about two seconds. Ticks are rounded down, so a set that fits in
 * minutes fits in ticks; the reverse is checked in minutes before a set is used.
 */
public final class ScenarioTable {

    private static final int TICKS_IN_LONGEST_ROOM = PackedDays.MOST_TICKS / 2;

    final int count;
    final int days;
    /** By case, then by day. */
    final double[][] minutes;

    final int[][] ticks;
    final long[][] packed;
    /** A case that takes no time. */
    final int[] noTicks;

    final double ticksPerMinute;
    final double[] mean;
    final double[] variance;
    /** The first case that takes as long as this one on every day. */
    final int[] kind;

    /** {@code byCase} holds each case's minutes on each of the days. */
    public ScenarioTable(double[][] byCase, int days, double longestRoom) {
        this.days = days;
        count = byCase.length;
        ticksPerMinute = TICKS_IN_LONGEST_ROOM / Math.max(1, longestRoom);
        double[] total = totals(byCase, IntStream.range(0, count).toArray(), days);
        int[] order = IntStream.range(0, days)
                .boxed()
                .sorted(Comparator.comparingDouble(day -> -total[day]))
                .mapToInt(day -> day)
                .toArray();
        minutes = new double[count][days];
        ticks = new int[count][days];
        packed = new long[count][];
        noTicks = new int[days];
        mean = new double[count];
        variance = new double[count];
        kind = new int[count];
        for (int j = 0; j < count; j++) {
            mean[j] = Arrays.stream(byCase[j]).sum() / days;
            for (int day = 0; day < days; day++) {
                minutes[j][day] = byCase[j][order[day]];
                ticks[j][day] = (int) Math.min(minutes[j][day] * ticksPerMinute, PackedDays.MOST_TICKS);
                variance[j] += Math.pow(minutes[j][day] - mean[j], 2) / days;
            }
            packed[j] = PackedDays.pack(ticks[j]);
            while (!Arrays.equals(minutes[kind[j]], minutes[j])) {
                kind[j]++;
            }
        }
    }

    /** By day, the sum of these cases' minutes. */
    public static double[] totals(double[][] byCase, int[] cases, int days) {
        double[] totals = new double[days];
        for (int j : cases) {
            double[] own = byCase[j];
            for (int day = 0; day < days; day++) {
                totals[day] += own[day];
            }
        }
        return totals;
    }

    /** Rounded up. */
    int ticksIn(double capacity) {
        return (int) (capacity * ticksPerMinute) + 1;
    }
}
