package dev.headroom.model.bounds.hull;

import dev.headroom.model.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link dev.headroom.model.bounds.PersistencyBound}'s figures, and what proves them. */
public record Finding(
        Status status,
        @Nullable String message,
        double objective,
        double gap,
        double bound,
        List<Double> persistency,
        List<Double> adjustments,
        Witness witness) {

    public static Finding none(Status status, String message) {
        return new Finding(
                status, message, Double.NaN, Double.NaN, Double.NaN, List.of(), List.of(), new Witness.None());
    }
}
