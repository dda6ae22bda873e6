package dev.headroom.model.bounds.ascent;

import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.bounds.Bound;
import dev.headroom.model.bounds.Project;
import dev.headroom.model.bounds.Project.Activity;
import dev.headroom.model.bounds.Project.Known;
import dev.headroom.model.bounds.Structure;
import dev.headroom.model.bounds.choices.ActivityGraph;
import dev.headroom.model.bounds.choices.Group;
import dev.headroom.model.bounds.choices.Spreads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A project as choices and groups for the ascent. */
public final class ProjectBound {
    private static final int MOST_WITH_COVARIANCE = 100;
    private static final int MOST_PATHS = 300;

    private ProjectBound() {}

    public static Bound of(Project project, Ascent ascent, Deadline deadline) {
        List<Activity> activities = project.activities();
        long began = System.nanoTime();
        ActivityGraph network = new ActivityGraph(activities.stream()
                .map(step -> new Structure.Link(step.from(), step.to()))
                .toList());
        double[] mean = activities.stream().mapToDouble(Activity::mean).toArray();
        var spreads = new Spreads(activities.stream().mapToDouble(Activity::sd).toArray(), project.correlations());
        if (project.known() == Known.COVARIANCE) {
            return overListedPaths(network, mean, spreads, ascent, deadline, began);
        }
        List<Group> groups = switch (project.known()) {
            case INCOMING -> spreads.groups(j -> activities.get(j).to(), "activities", "that enter node");
            case OUTGOING -> spreads.groups(j -> activities.get(j).from(), "activities", "that leave node");
            default -> spreads.singly();
        };
        return ascent.maximise(network, mean, groups, deadline, began);
    }

    /** Exactly one path is the longest, so the paths make one group. */
    private static Bound overListedPaths(
            ActivityGraph network, double[] mean, Spreads spreads, Ascent ascent, Deadline deadline, long began) {
        List<int[]> paths = new ArrayList<>();
        network.forEachPath(path -> {
            if (mean.length > MOST_WITH_COVARIANCE || paths.size() == MOST_PATHS) {
                throw new InvalidInputException(
                        "model.known",
                        "covariance",
                        "that lists the paths, so it takes at most " + MOST_WITH_COVARIANCE + " activities and "
                                + MOST_PATHS + " paths; use incoming or outgoing");
            }
            paths.add(path);
        });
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
        ActivityGraph sideBySide =
                new ActivityGraph(Collections.nCopies(paths.size(), new Structure.Link("start", "end")));
        Bound byPath = ascent.maximise(sideBySide, pathMean, List.of(all), deadline, began);
        double[] persistency = new double[mean.length];
        for (int p = 0; p < paths.size(); p++) {
            for (int j : paths.get(p)) {
                persistency[j] += byPath.persistency().get(p);
            }
        }
        return Ascent.withPersistency(byPath, persistency);
    }
}
