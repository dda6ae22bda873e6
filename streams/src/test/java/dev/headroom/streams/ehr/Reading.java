package dev.headroom.streams.ehr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.streams.event.Topic;
import dev.headroom.streams.settings.Settings;
import dev.headroom.streams.topology.Parsed;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the mappings and the ledger make of some records, with no topology. */
record Reading(List<ObjectNode> events, List<Skip> skips, List<String> faults) {
    private static final Instant NOW = Instant.parse("2026-11-30T00:00:00Z");

    static Reading of(String... records) {
        return of(Settings.DEFAULT, List.of(records));
    }

    static Reading of(Settings settings, List<String> records) {
        Reading reading = new Reading(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        EhrPreview preview = new EhrPreview(settings, NOW, fault -> reading.faults.add(fault.getMessage()));
        records.forEach(record -> reading.read(
                record.stripLeading().startsWith("{") ? Topic.FHIR : Topic.HL7,
                record.getBytes(UTF_8),
                settings,
                preview));
        preview.forEach(reading.events::add);
        return reading;
    }

    void read(Topic topic, byte[] record, Settings settings, EhrPreview preview) {
        Source source = new Source(
                settings.ehrClinic(), clinic -> settings.forClinic(clinic).zone());
        try {
            for (Parsed<EhrDomain.Item> parsed : new EhrRecord(source, NOW, skips::add).read(topic, record)) {
                EhrDomain.Item item = EhrDomain.CODEC.decode(EhrDomain.CODEC.encode(parsed.event()));
                if (item.event() == null) {
                    faults.add(item.fault());
                } else {
                    preview.add(item.event());
                }
            }
        } catch (InvalidInputException e) {
            faults.add(e.getMessage());
        }
    }

    /** The named fields of each event of one kind, joined by spaces. */
    List<String> show(String kind, String... fields) {
        return events.stream()
                .filter(event -> event.path("kind").asText().equals(kind))
                .map(event ->
                        Stream.of(fields).map(field -> text(event.path(field))).collect(Collectors.joining(" ")))
                .toList();
    }

    List<String> shifts() {
        return show("shift", "start", "end", "appointments");
    }

    private static String text(JsonNode value) {
        return value.isArray() ? String.join(",", value.findValuesAsText("id")) : value.asText();
    }
}
