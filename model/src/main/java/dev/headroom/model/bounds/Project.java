package dev.headroom.model.bounds;

import dev.headroom.model.Require;
import dev.headroom.model.uncertainty.Correlation;
import java.util.List;

/**
 * A network of activities, whose length is that of its longest path from a node that nothing enters to one that
 * nothing leaves.
 *
 * @param correlations by position in {@code activities}; those that {@code known} does not cover are ignored
 */
public record Project(List<Activity> activities, Known known, List<Correlation> correlations) {
    private static final int MOST_ACTIVITIES = 5000;

    /** Work that starts when every activity into {@code from} has ended. */
    public record Activity(String from, String to, double mean, double sd) {
        public Activity {
            Require.nonnegative("mean", mean);
            Require.nonnegative("sd", sd);
        }
    }

    /** Which covariances are taken as known. */
    public enum Known {
        VARIANCES,
        /** Among the activities that enter one node. */
        INCOMING,
        /** Among the activities that leave one node. */
        OUTGOING,
        /** All of them. */
        COVARIANCE
    }

    public Project {
        activities = List.copyOf(activities);
        correlations = List.copyOf(correlations);
        Require.count("activities", activities.size(), 1, MOST_ACTIVITIES);
        Correlation.check(correlations, activities.size());
    }
}
