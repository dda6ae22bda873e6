package dev.headroom.model.bounds.check;

import dev.headroom.model.bounds.Bound;
import dev.headroom.model.bounds.Project;
import dev.headroom.model.bounds.Project.Activity;
import dev.headroom.model.bounds.Structure;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** Checks that a project's persistencies are a mixture of its paths, and that they give its bound. */
public final class ProjectCheck {
    private static final double TOLERANCE = 1e-6;

    private ProjectCheck() {}

    public static Optional<String> fault(Project project, Bound bound) {
        List<Activity> activities = project.activities();
        if (!isUnitFlow(
                activities.stream()
                        .map(step -> new Structure.Link(step.from(), step.to()))
                        .toList(),
                bound.persistency())) {
            return Optional.of("the persistencies are not those of a mixture of paths");
        }
        double[] mean = activities.stream().mapToDouble(Activity::mean).toArray();
        double[] sd = activities.stream().mapToDouble(Activity::sd).toArray();
        IntFunction<Object> group = j -> switch (project.known()) {
            case INCOMING -> activities.get(j).to();
            case OUTGOING -> activities.get(j).from();
            case VARIANCES, COVARIANCE -> j;
        };
        Mixture mixture = new Mixture(mean, sd, project.correlations(), group, bound.persistency());
        if (project.known() != Project.Known.COVARIANCE) {
            return mixture.fault(bound, weights -> longest(activities, weights));
        }
        // The paths' own chances are not published, so the bound is only held between the two that need none.
        double least = longest(activities, mean);
        double slack = TOLERANCE * (mixture.attained() + Arrays.stream(sd).sum());
        return bound.objective() >= least - slack && bound.objective() * (1 - bound.gap()) <= mixture.attained() + slack
                ? Optional.empty()
                : Optional.of("the bound is given as " + bound.objective() + " but must lie from " + least + " to "
                        + mixture.attained());
    }

    static boolean isUnitFlow(List<Structure.Link> activities, List<Double> chances) {
        Map<String, Double> in = new HashMap<>();
        Map<String, Double> out = new HashMap<>();
        for (int j = 0; j < activities.size(); j++) {
            in.merge(activities.get(j).to(), chances.get(j), Double::sum);
            out.merge(activities.get(j).from(), chances.get(j), Double::sum);
        }
        double started = 0;
        for (Map.Entry<String, Double> node : out.entrySet()) {
            Double entering = in.get(node.getKey());
            if (entering == null) {
                started += node.getValue();
            } else if (Math.abs(entering - node.getValue()) > TOLERANCE) {
                return false;
            }
        }
        return Math.abs(started - 1) <= TOLERANCE;
    }

    /** Relaxes every activity until nothing changes. A path has fewer steps than there are rounds. */
    private static double longest(List<Activity> activities, double[] weights) {
        Map<String, Integer> nodes = new HashMap<>();
        int[] to = activities.stream()
                .mapToInt(step -> nodes.computeIfAbsent(step.to(), name -> nodes.size()))
                .toArray();
        int entered = nodes.size();
        int[] from = activities.stream()
                .mapToInt(step -> nodes.computeIfAbsent(step.from(), name -> nodes.size()))
                .toArray();
        double[] reach = new double[nodes.size()];
        Arrays.fill(reach, 0, entered, Double.NEGATIVE_INFINITY);
        boolean changed = true;
        for (int round = 0; changed && round < reach.length; round++) {
            changed = false;
            for (int j = 0; j < weights.length; j++) {
                if (reach[from[j]] + weights[j] > reach[to[j]]) {
                    reach[to[j]] = reach[from[j]] + weights[j];
                    changed = true;
                }
            }
        }
        Arrays.stream(from).forEach(left -> reach[left] = Double.NEGATIVE_INFINITY);
        return Arrays.stream(reach).max().orElse(Double.NaN);
    }
}
