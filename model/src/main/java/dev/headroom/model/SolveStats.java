package dev.headroom.model;

/**
 * What a solve took.
 *
 * @param millis time to build the model and solve it
 * @param warm whether the search began from an earlier solution
 */
public record SolveStats(double millis, int iterations, boolean warm) {

    /** The figures of a solve that began at the given {@link System#nanoTime()} and ends now. */
    public static SolveStats since(long startNanos, int iterations, boolean warm) {
        return new SolveStats(Math.round((System.nanoTime() - startNanos) / 1e3) / 1e3, iterations, warm);
    }
}
