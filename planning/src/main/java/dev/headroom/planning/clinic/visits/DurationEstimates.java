package dev.headroom.planning.clinic.visits;

import dev.headroom.model.estimate.visits.DurationEstimate;
import org.jspecify.annotations.Nullable;

/** What has been learned of how long providers take. */
public interface DurationEstimates {
    DurationEstimate of(String clinic, String provider, String type, @Nullable Double bookedMinutes);
}
