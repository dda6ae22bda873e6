package dev.headroom.services.http;

import java.util.Optional;

/** What the health routes report. */
public interface Health {
    /** Present when only a restart will help. */
    Optional<String> whyDead();

    /** Present while events are not being processed, for a reason that may pass. */
    Optional<String> whyNotReady();
}
