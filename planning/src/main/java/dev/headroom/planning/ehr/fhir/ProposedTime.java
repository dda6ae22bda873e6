package dev.headroom.planning.ehr.fhir;

import java.time.Instant;

/** A time on offer, or one that was withdrawn and is remembered so that its key can be deleted in the end. */
public record ProposedTime(String id, String provider, String type, Instant start, int minutes, boolean withdrawn) {
    public ProposedTime withdraw() {
        return new ProposedTime(id, provider, type, start, minutes, true);
    }
}
