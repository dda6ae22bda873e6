package dev.headroom.model.bounds;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.uncertainty.Correlation;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Workers and jobs, to be matched for the most value once the values are seen. As many are matched as the pairs allow,
 * so every worker gets a job where that is possible, even at a loss.
 *
 * @param correlations by position in {@code pairs}; those that {@code known} does not cover are ignored
 */
public record Assignment(List<Pair> pairs, Known known, List<Correlation> correlations) {
    private static final int MOST_ON_A_SIDE = 200;
    private static final int MOST_PAIRS = 10_000;

    /** The value of giving this job to this worker. */
    public record Pair(String worker, String job, double mean, double sd) {
        public Pair {
            Require.finite("mean", mean);
            Require.nonnegative("sd", sd);
        }
    }

    /** Which covariances are taken as known. */
    public enum Known {
        VARIANCES,
        /** Among one worker's pairs. */
        WORKER,
        /** Among one job's pairs. */
        JOB
    }

    public Assignment {
        pairs = List.copyOf(pairs);
        correlations = List.copyOf(correlations);
        Require.count("pairs", pairs.size(), 1, MOST_PAIRS);
        Correlation.check(correlations, pairs.size());
        Set<List<String>> seen = new HashSet<>();
        for (Pair pair : pairs) {
            if (!seen.add(List.of(pair.worker(), pair.job()))) {
                throw new InvalidInputException(
                        "pairs[" + seen.size() + "]",
                        pair.worker() + ", " + pair.job(),
                        "that pair is repeated, so keep one");
            }
        }
        long workers = pairs.stream().map(Pair::worker).distinct().count();
        long jobs = pairs.stream().map(Pair::job).distinct().count();
        if (Math.max(workers, jobs) > MOST_ON_A_SIDE) {
            throw new InvalidInputException(
                    "pairs",
                    "name " + workers + " workers and " + jobs + " jobs; give at most " + MOST_ON_A_SIDE + " of each");
        }
    }
}
