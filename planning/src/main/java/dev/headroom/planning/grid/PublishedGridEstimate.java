package dev.headroom.planning.grid;

import dev.headroom.model.estimate.errors.ErrorEstimate;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.grid.meters.SetAside;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record of the grid estimates topic. The lists follow {@code points}, and a message says what keeps the grid from being planned. */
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
        List<SetAside> setAsideByPoint,
        @Nullable String message) {
    public static PublishedGridEstimate of(
            String grid, ErrorEstimate estimate, List<SetAside> setAside, boolean hasNetwork) {
        return new PublishedGridEstimate(
                grid,
                estimate.intervals(),
                estimate.points(),
                estimate.counts(),
                estimate.mean(),
                estimate.covariance(),
                estimate.ambiguity(),
                setAside.stream().mapToInt(SetAside::intervals).sum(),
                setAside,
                hasNetwork
                        ? null
                        : "the grid has forecasts but no network, so nothing is planned; send one to "
                                + Topic.NETWORKS.topicName()
                                + ", for example with headroom import networks FILE. If one was sent, see the rejections");
    }
}
