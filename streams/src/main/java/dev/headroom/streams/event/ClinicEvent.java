package dev.headroom.streams.event;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a clinic tells us. */
public sealed interface ClinicEvent permits Visit, Shift {
    String clinic();

    @Nullable
    Instant updatedAt();
}
