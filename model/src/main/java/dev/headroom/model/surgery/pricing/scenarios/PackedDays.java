package dev.headroom.model.surgery.pricing.scenarios;

import java.util.Arrays;

/**
 * Ticks on every day, four days to a long, so that one subtraction tests four. What a room has left on a day is held as
 * {@code 0x8000} plus its ticks, so the top bit of those 16 says that it has not run over.
 */
final class PackedDays {
    /** The most that a case can take, or a room have. */
    static final int MOST_TICKS = 0x7FFF;

    private static final long EACH_DAY = 0x0001_0001_0001_0001L;
    private static final long TOP_BITS = EACH_DAY << 15;
    /** Most tests fail, and stop at the end of one of these. */
    private static final int WORDS_AT_ONCE = 4;

    private PackedDays() {}

    /** Days on which nothing takes any time fill it up. */
    static long[] pack(int[] ticks) {
        long[] words = new long[WORDS_AT_ONCE * (1 + (ticks.length - 1) / (4 * WORDS_AT_ONCE))];
        for (int day = 0; day < ticks.length; day++) {
            words[day / 4] |= (long) ticks[day] << (16 * (day % 4));
        }
        return words;
    }

    static void setEmpty(long[] left, int capacity) {
        Arrays.fill(left, TOP_BITS + capacity * EACH_DAY);
    }

    /** A day that runs over is left at one tick over, so that no later subtraction borrows from its neighbour. */
    static void subtract(long[] left, long[] ticks, long[] result) {
        for (int word = 0; word < result.length; word++) {
            long rest = left[word] - ticks[word];
            long over = ~rest & TOP_BITS;
            result[word] = rest | (over - (over >>> 15));
        }
    }

    /** Whether taking {@code ticks} from {@code left} runs over on no more than that many days. */
    static boolean fits(long[] left, long[] ticks, int overruns) {
        int over = 0;
        for (int word = 0; word < left.length && over <= overruns; word += WORDS_AT_ONCE) {
            over += Long.bitCount((~(left[word] - ticks[word]) & TOP_BITS)
                    | (~(left[word + 1] - ticks[word + 1]) & TOP_BITS) >>> 1
                    | (~(left[word + 2] - ticks[word + 2]) & TOP_BITS) >>> 2
                    | (~(left[word + 3] - ticks[word + 3]) & TOP_BITS) >>> 3);
        }
        return over <= overruns;
    }
}
