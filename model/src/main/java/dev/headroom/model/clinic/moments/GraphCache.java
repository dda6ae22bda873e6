package dev.headroom.model.clinic.moments;

import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.AppointmentModel.Balanced;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.paths.PathGraph;
import dev.headroom.model.clinic.program.ScaledProblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Keeps the last path graph, which depends on the prices and the block size but not on the estimates. */
public final class GraphCache {
    private @Nullable PathGraph graph;
    private double[] prices = {};

    public PathGraph ofBlocks(ScaledProblem day, int blockSize) {
        double[] wanted = Arrays.copyOf(day.waiting, day.n + 2);
        wanted[day.n] = day.idle;
        wanted[day.n + 1] = day.overtime;
        if (graph == null || graph.blockSize != blockSize || !Arrays.equals(wanted, prices)) {
            graph = PathGraph.ofBlocks(day, blockSize);
            prices = wanted;
        }
        return graph;
    }

    /** The moments of a day whose model is moments or balanced. */
    public WorkBlocks workBlocks(ScaledProblem day) {
        AppointmentModel model = day.problem.model();
        Moments moments = model instanceof Balanced balanced ? balanced.moments() : (Moments) model;
        return new WorkBlocks(day, moments, ofBlocks(day, moments.blockSize()));
    }

    public long retainedBytes() {
        return graph == null ? 0 : graph.retainedBytes();
    }
}
