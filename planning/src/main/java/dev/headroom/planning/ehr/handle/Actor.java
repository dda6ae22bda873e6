package dev.headroom.planning.ehr.handle;

import org.jspecify.annotations.Nullable;

/**
 * A provider as a FHIR server refers to it.
 *
 * @param identifier given where the server used one in place of an id
 */
public record Actor(String type, String id, @Nullable BusinessId identifier) {}
