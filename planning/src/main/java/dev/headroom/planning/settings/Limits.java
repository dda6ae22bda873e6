package dev.headroom.planning.settings;

import dev.headroom.model.Require;
import dev.headroom.planning.json.Fields;
import java.time.Duration;

/**
 * What one instance may use.
 *
 * @param solverThreads for each kind of plan, so that one kind never waits for another
 * @param solveSeconds the time limit of one attempt at a plan
 * @param cacheMegabytes of heap for each cache of warm starts, networks or recent visits
 * @param storeMegabytes outside the heap, for all RocksDB stores together
 * @param planRetentionDays how long after its end a plan, and its score, stay on their topics
 */
public record Limits(
        int solverThreads, double solveSeconds, int cacheMegabytes, int storeMegabytes, int planRetentionDays) {

    public static final Limits DEFAULT =
            new Limits(Math.max(1, Runtime.getRuntime().availableProcessors() / 2), 30, 96, 256, 30);

    public Limits {
        Require.between("solverThreads", solverThreads, 1, 256);
        Require.between("solveSeconds", solveSeconds, 0.001, 3600);
        Require.between("cacheMegabytes", cacheMegabytes, 1, 1 << 20);
        Require.between("storeMegabytes", storeMegabytes, 16, 1 << 20);
        Require.between("planRetentionDays", planRetentionDays, 1, 36_500);
    }

    static Limits read(Fields fields) {
        return new Limits(
                fields.integer("solverThreads", DEFAULT.solverThreads),
                fields.number("solveSeconds", DEFAULT.solveSeconds),
                fields.integer("cacheMegabytes", DEFAULT.cacheMegabytes),
                fields.integer("storeMegabytes", DEFAULT.storeMegabytes),
                fields.integer("planRetentionDays", DEFAULT.planRetentionDays));
    }

    public Duration solveTime() {
        return Duration.ofMillis((long) (1000 * solveSeconds));
    }
}
