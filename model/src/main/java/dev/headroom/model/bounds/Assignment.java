package dev.headroom.model.bounds;

import dev.headroom.model.Require;
import dev.headroom.model.uncertainty.Correlation;
import java.util.List;

/**
 * Workers and jobs, to be matched for the most value once the values are seen. As many are matched as the pairs allow,
 * so every worker gets a job where that is possible, even at a loss.
 *
 * @param correlations by position in {@code pairs}; those that {@code known} does not cover are ignored
 */
public record Assignment(List<Pair> pairs, Known known, List<Correlation> correlations) {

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
        // A matching refuses repeated pairs, and too many workers or jobs.
        Structure.Matching unused = new Structure.Matching(pairs.stream()
                .map(pair -> new Structure.Link(pair.worker(), pair.job()))
                .toList());
    }
}
