package dev.headroom.planning.ehr.ledger;

import dev.headroom.planning.ehr.Subject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A booking as its provider's calendar holds it. */
record Place(
        String id,
        String provider,
        Instant start,
        String type,
        @Nullable Double minutes,
        @Nullable Subject subject,
        boolean fulfilled) {}
