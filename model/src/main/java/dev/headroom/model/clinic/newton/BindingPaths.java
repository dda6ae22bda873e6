package dev.headroom.model.clinic.newton;

import dev.headroom.model.clinic.moments.WorkBlocks;
import dev.headroom.model.clinic.paths.PathGraph;
import dev.headroom.model.clinic.paths.PathMix;
import dev.headroom.model.clinic.program.ScaledProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The paths that bind at some starts, in the worst case and on each day. {@link PathNewton} goes on from them. */
public final class BindingPaths {
    private static final int GUESSED_PATHS = 40;

    final PathGraph graph;
    final double[] starts;
    final PathMix worst;

    /** Empty where they are not known. */
    final List<PathMix> days;

    public BindingPaths(PathGraph graph, double[] starts, PathMix worst, List<PathMix> days) {
        this.graph = graph;
        this.starts = starts;
        this.worst = worst;
        this.days = days;
    }

    /** Slots in proportion to the work, and paths on which each appointment runs late at random. */
    public static BindingPaths guess(WorkBlocks data) {
        ScaledProblem day = data.day;
        double[] starts = new double[day.n + 1];
        for (int i = 0; i < day.n; i++) {
            starts[i + 1] = starts[i] + data.mean()[i];
        }
        SplittableRandom random = new SplittableRandom(0);
        List<double[]> paths = new ArrayList<>();
        double[] weights = new double[GUESSED_PATHS];
        for (int p = 0; p < GUESSED_PATHS; p++) {
            double[] y = new double[day.n];
            double late = 0.2 + 0.7 * p / GUESSED_PATHS;
            Arrays.setAll(y, i -> late - random.nextDouble());
            day.followLateness(y);
            paths.add(y);
            weights[p] = 1 - late;
        }
        return new BindingPaths(data.graph, starts, new PathMix(paths, weights), List.of());
    }

    /** Whether these are paths of the data's graph. */
    public boolean fit(WorkBlocks data) {
        return data.graph == graph;
    }

    public long retainedBytes() {
        return (8L * starts.length + 100) * (worst.paths.size() + days.size());
    }
}
