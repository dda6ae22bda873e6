package dev.headroom.planning.grid;

import dev.headroom.model.estimate.errors.ErrorEstimate;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.planning.grid.meters.SetAside;
import java.util.List;

/** A record of the grid estimates topic. The lists follow {@code points}. */
@SuppressWarnings("ArrayRecordComponent") // Only ever written out.
public record PublishedGridEstimate(
        String grid,
        int intervals,
        List<String> points,
        int[] counts,
        double[] mean,
        double[][] covariance,
        Ambiguity ambiguity,
        int setAside,
        List<SetAside> setAsideByPoint) {
    public static PublishedGridEstimate of(String grid, ErrorEstimate estimate, List<SetAside> setAside) {
        return new PublishedGridEstimate(
                grid,
                estimate.intervals(),
                estimate.points(),
                estimate.counts(),
                estimate.mean(),
                estimate.covariance(),
                estimate.ambiguity(),
                setAside.stream().mapToInt(SetAside::intervals).sum(),
                setAside);
    }
}
