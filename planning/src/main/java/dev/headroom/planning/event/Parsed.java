package dev.headroom.planning.event;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An event and the clinic or grid that it belongs to.
 *
 * @param updatedAt null for the record's timestamp
 */
public record Parsed<E>(String site, E event, @Nullable Instant updatedAt) {}
