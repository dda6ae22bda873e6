package dev.headroom.planning.ehr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.ledger.EhrPreview;
import dev.headroom.planning.ehr.records.EhrRecord;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the mappings and the ledger make of some records, with no topology. */
public record Reading(List<ObjectNode> events, List<Skip> skips, List<String> faults) {
    private static final Instant NOW = Instant.parse("2026-11-30T00:00:00Z");

    public static Reading of(String... records) {
        return of(Settings.DEFAULT, List.of(records));
    }

    public static Reading of(Settings settings, List<String> records) {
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
        Source source = Source.of(settings);
        try {
            for (Parsed<EhrItem> parsed : new EhrRecord(source, NOW, skips::add).read(topic, record)) {
                EhrItem item = EhrItem.CODEC.decode(EhrItem.CODEC.encode(parsed.event()));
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
    public List<String> show(String kind, String... fields) {
        return events.stream()
                .filter(event -> event.path("kind").asText().equals(kind))
                .map(event ->
                        Stream.of(fields).map(field -> text(event.path(field))).collect(Collectors.joining(" ")))
                .toList();
    }

    public List<String> shifts() {
        return show("shift", "start", "end", "appointments");
    }

    private static String text(JsonNode value) {
        return value.isArray() ? String.join(",", value.findValuesAsText("id")) : value.asText();
    }
}
