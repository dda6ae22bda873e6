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
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the mappings and the ledger make of some records, with no topology. */
public record Reading(List<ObjectNode> events, List<Skip> skips, List<Guess> guesses, List<String> faults) {
    private static final Instant NOW = Instant.parse("2026-12-24T00:00:00Z");

    public static Reading of(String... records) {
        return of(Settings.DEFAULT, List.of(records));
    }

    public static Reading of(Settings settings, List<String> records) {
        return ofBytes(
                settings, records.stream().map(record -> record.getBytes(UTF_8)).toList());
    }

    public static Reading ofBytes(Settings settings, List<byte[]> records) {
        Reading reading = empty();
        EhrPreview preview = new EhrPreview(settings, NOW, fault -> reading.faults.add(fault.getMessage()));
        records.forEach(record -> reading.read(
                new String(record, UTF_8).matches("(?s)\\s*[{<].*") ? Topic.FHIR : Topic.HL7,
                record,
                settings,
                preview));
        preview.forEach(reading.events::add);
        reading.guesses.addAll(preview.guesses());
        return reading;
    }

    static Reading empty() {
        return new Reading(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    void read(Topic topic, byte[] record, Settings settings, EhrPreview preview) {
        Source source = Source.of(settings);
        try {
            for (Parsed<EhrItem> parsed : new EhrRecord(source, NOW, skips::add, guesses::add).read(topic, record)) {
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

    /** The visits, bookings and shifts, with times of day alone, and then what was skipped and refused. */
    public String summary() {
        return Stream.of(
                        show("visit", "id", "provider", "type", "status", "start", "end"),
                        show("booking", "id", "provider", "type", "status", "start", "bookedMinutes"),
                        show("shift", "provider", "start", "end", "appointments").stream()
                                .sorted()
                                .map(shift -> "shift " + shift)
                                .toList(),
                        skips.stream().map(Skip::name).toList(),
                        faults.stream().map(fault -> "fault").toList())
                .flatMap(List::stream)
                .map(line -> line.replaceAll("\\d{4}-\\d\\d-\\d\\dT(\\d\\d:\\d\\d):00Z", "$1")
                        .replaceAll(" +", " ")
                        .strip())
                .collect(Collectors.joining("; "));
    }

    /** Of a site with office hours and this mapping. */
    public static Reading at(String mapping, String... records) {
        return of(Feeds.office(mapping), List.of(records));
    }

    public List<String> shifts() {
        return show("shift", "start", "end", "appointments");
    }

    private static String text(JsonNode value) {
        return value.isArray() ? String.join(",", value.findValuesAsText("id")) : value.asText();
    }

    /** Seeded shuffles, in each of which one record also comes twice. */
    public static Stream<List<String>> shuffles(String... records) {
        Random random = new Random(5);
        return IntStream.range(0, 30).mapToObj(i -> {
            List<String> order = new ArrayList<>(List.of(records));
            order.add(records[i % records.length]);
            Collections.shuffle(order, random);
            return order;
        });
    }
}
