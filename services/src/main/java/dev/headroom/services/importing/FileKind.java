package dev.headroom.services.importing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.event.Topic;

/** What a file holds. */
enum FileKind {
    VISITS(Topic.VISITS, "clinic", "id"),
    SHIFTS(Topic.SHIFTS, "clinic", "id"),
    BOOKINGS(Topic.SHIFTS, "clinic", "id"),
    NETWORKS(Topic.NETWORKS, "grid", "grid"),
    FORECASTS(Topic.FORECASTS, "grid", "start"),
    MEASUREMENTS(Topic.MEASUREMENTS, "grid", "point"),
    FHIR(Topic.EHR, "clinic", "id"),
    HL7(Topic.EHR, "clinic", "id");

    final Topic topic;
    private final String siteField;
    private final String idField;

    FileKind(Topic topic, String siteField, String idField) {
        this.topic = topic;
        this.siteField = siteField;
        this.idField = idField;
    }

    boolean isClinical() {
        return siteField.equals("clinic");
    }

    /** Whether one event can come from several files, which must then be read together. */
    boolean gathers() {
        return this == SHIFTS || this == BOOKINGS || this == FORECASTS;
    }

    /** Versions of one input share a key, and so a partition. */
    String key(JsonNode event) {
        JsonNode holder = topic == Topic.EHR ? event.path("notice") : event;
        return Topic.key(event.path(siteField).asText(), holder.path(idField).asText());
    }
}
