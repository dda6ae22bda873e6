package dev.headroom.streams.clinic.visits;

import dev.headroom.planning.clinic.visits.DurationEstimates;
import java.util.function.BiConsumer;

/** What a task has learned from visits, for the other domains of its clinics. */
public interface ClinicEstimates extends DurationEstimates {

    /** Tells of a clinic and a provider whose estimates may have moved; bursts are coalesced. */
    void onChange(BiConsumer<String, String> listener);

    /**
     * Has {@link #onChange} tell of this provider even with no history, whose estimates follow the clinic's, and once
     * soon in any case. Call it for every provider with an open plan, also after a restart.
     */
    void watch(String clinic, String provider);
}
