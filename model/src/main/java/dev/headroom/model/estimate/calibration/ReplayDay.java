package dev.headroom.model.estimate.calibration;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * The intervals that ended between one noon UTC and the next: one step of the replay.
 *
 * @param number the epoch day of the first noon
 */
record ReplayDay(long number, List<PastErrors> intervals) {
    static final long SECONDS = 86_400;

    /** The window's start moves in strides, because each move means replaying all of it. */
    private static final int STRIDE_DAYS = 28;

    /** The days of the window that ends with the history, and starts no more than {@code memory} before. */
    static List<ReplayDay> split(List<PastErrors> history, Duration memory) {
        List<ReplayDay> days = new ArrayList<>();
        if (history.isEmpty()) {
            return days;
        }
        long oldest = numberOf(history.get(history.size() - 1)) - memory.toDays() + 1;
        long first = (Math.floorDiv(oldest, STRIDE_DAYS) + 1) * STRIDE_DAYS;
        Instant from = Instant.ofEpochSecond(first * SECONDS + SECONDS / 2);
        Instant previous = Instant.MIN;
        for (PastErrors past : history) {
            if (past.start().isBefore(previous)) {
                throw new IllegalArgumentException("Sort the history: " + past.start() + " follows " + previous);
            }
            previous = past.start();
            if (!past.start().isBefore(from)) {
                long number = numberOf(past);
                if (days.isEmpty() || number > days.get(days.size() - 1).number) {
                    days.add(new ReplayDay(number, new ArrayList<>()));
                }
                days.get(days.size() - 1).intervals.add(past);
            }
        }
        return days;
    }

    private static long numberOf(PastErrors past) {
        return Math.floorDiv(past.end().getEpochSecond() - SECONDS / 2 - 1, SECONDS);
    }

    /** A 64-bit hash of all that the replay reads in this day, chained to that of the days before. */
    long fingerprint(long earlier, PointRoles roles) {
        long hash = earlier;
        for (PastErrors past : intervals) {
            hash = mix(mix(hash, past.start()), past.end());
            hash = mix(mix(hash, roles.inOrder(past.forecast())), roles.inOrder(past.errors()));
        }
        return hash;
    }

    private static long mix(long earlier, Instant time) {
        return mix(mix(earlier, time.getEpochSecond()), time.getNano());
    }

    private static long mix(long earlier, double[] values) {
        long hash = earlier;
        for (double value : values) {
            hash = mix(hash, Double.doubleToLongBits(value));
        }
        return hash;
    }

    /** One-to-one in each argument, so a change to a single value always shows. */
    private static long mix(long earlier, long value) {
        long hash = (earlier ^ value) + 0x9e3779b97f4a7c15L;
        hash = (hash ^ (hash >>> 30)) * 0xbf58476d1ce4e5b9L;
        hash = (hash ^ (hash >>> 27)) * 0x94d049bb133111ebL;
        return hash ^ (hash >>> 31);
    }
}
