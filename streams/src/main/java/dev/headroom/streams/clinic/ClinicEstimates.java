package dev.headroom.streams.clinic;

import dev.headroom.model.estimate.visits.DurationEstimate;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What a task has learned from visits, for the other domains of its clinics. */
public interface ClinicEstimates {

    DurationEstimate of(String clinic, String provider, String type, @Nullable Double bookedMinutes);

    /** Tells of a clinic and a provider whose estimates may have moved; bursts are coalesced. */
    void onChange(BiConsumer<String, String> listener);

    /**
     * Has {@link #onChange} tell of this provider even with no history, whose estimates follow the clinic's, and once
     * soon in any case. Call it for every provider with an open plan, also after a restart.
     */
    void watch(String clinic, String provider);
}
