package dev.headroom.model.bounds;

import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.uncertainty.Correlation;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A network of activities, whose length is that of its longest path from a node that nothing enters to one that
 * nothing leaves.
 *
 * @param correlations by position in {@code activities}; those that {@code known} does not cover are ignored
 */
public record Project(List<Activity> activities, Known known, List<Correlation> correlations) {
    private static final int MOST_ACTIVITIES = 5000;
    private static final int MOST_WITH_COVARIANCE = 100;
    private static final int MOST_PATHS = 300;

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

    Bound bound(Ascent ascent, Deadline deadline) {
        long began = System.nanoTime();
        Network network = new Network(activities);
        double[] mean = activities.stream().mapToDouble(Activity::mean).toArray();
        var spreads = new Spreads(activities.stream().mapToDouble(Activity::sd).toArray(), correlations);
        if (known == Known.COVARIANCE) {
            return overListedPaths(network, mean, spreads, ascent, deadline, began);
        }
        List<Group> groups = switch (known) {
            case INCOMING -> spreads.groups(j -> activities.get(j).to(), "activities", "that enter node");
            case OUTGOING -> spreads.groups(j -> activities.get(j).from(), "activities", "that leave node");
            default -> spreads.singly();
        };
        return ascent.maximise(network, mean, groups, deadline, began);
    }

    /** Exactly one path is the longest, so the paths make one group. */
    private Bound overListedPaths(
            Network network, double[] mean, Spreads spreads, Ascent ascent, Deadline deadline, long began) {
        List<int[]> paths = mean.length > MOST_WITH_COVARIANCE ? null : network.paths(MOST_PATHS);
        if (paths == null) {
            throw new InvalidInputException(
                    "model.known",
                    "covariance",
                    "that lists the paths, so it takes at most " + MOST_WITH_COVARIANCE + " activities and "
                            + MOST_PATHS + " paths; use incoming or outgoing");
        }
        double[][] factor = spreads.factor(IntStream.range(0, mean.length).toArray());
        double[] pathMean = new double[paths.size()];
        double[][] pathFactor = new double[paths.size()][factor[0].length];
        for (int p = 0; p < paths.size(); p++) {
            for (int j : paths.get(p)) {
                pathMean[p] += mean[j];
                for (int k = 0; k < factor[j].length; k++) {
                    pathFactor[p][k] += factor[j][k];
                }
            }
        }
        Group all = new Group(IntStream.range(0, paths.size()).toArray(), pathFactor);
        Network sideBySide = new Network(Collections.nCopies(paths.size(), new Activity("start", "end", 0, 0)));
        Bound byPath = ascent.maximise(sideBySide, pathMean, List.of(all), deadline, began);
        double[] persistency = new double[mean.length];
        for (int p = 0; p < paths.size(); p++) {
            for (int j : paths.get(p)) {
                persistency[j] += byPath.persistency().get(p);
            }
        }
        return byPath.withPersistency(persistency);
    }
}
