package dev.headroom.model.clinic;

import dev.headroom.model.clinic.AppointmentModel.Balanced;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Keeps the last path graph, which depends on the prices and the block size but not on the estimates. */
final class GraphCache {
    private @Nullable PathGraph graph;
    private double[] prices = {};

    PathGraph ofBlocks(Day day, int blockSize) {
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
    WorkBlocks workBlocks(Day day) {
        AppointmentModel model = day.problem.model();
        Moments moments = model instanceof Balanced balanced ? balanced.moments() : (Moments) model;
        return new WorkBlocks(day, moments, ofBlocks(day, moments.blockSize()));
    }

    long retainedBytes() {
        return graph == null ? 0 : graph.retainedBytes();
    }
}
