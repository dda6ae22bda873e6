package dev.headroom.planning.ehr;

import static dev.headroom.planning.ehr.Feeds.BERLIN_MORNINGS;
import static dev.headroom.planning.ehr.Feeds.SECRET;
import static dev.headroom.planning.ehr.Feeds.appointment;
import static dev.headroom.planning.ehr.Feeds.bundle;
import static dev.headroom.planning.ehr.Feeds.discharge;
import static dev.headroom.planning.ehr.Feeds.encounter;
import static dev.headroom.planning.ehr.Feeds.json;
import static dev.headroom.planning.ehr.Feeds.schedule;
import static dev.headroom.planning.ehr.Feeds.siu;
import static dev.headroom.planning.ehr.Feeds.slot;
import static dev.headroom.planning.ehr.Feeds.updated;
import static dev.headroom.planning.ehr.Feeds.with;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.ehr.ledger.EhrPreview;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.settings.Configured;
import dev.headroom.planning.settings.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Damaged input may give events, a skip or a reason: no other exception, and no reason that quotes the patient. */
class MappingFuzzTest {
    private static final int ROUNDS = Integer.getInteger("headroom.fuzz.rounds", 3000);
    private static final Settings SETTINGS = Configured.settings(
            with(
                    BERLIN_MORNINGS,
                    "'ehrMapping':{'hl7':{'provider':'AIG-3.2+AIG-3.3'},'fhir':{'type':['extension(urn:x)','serviceCategory']}}"));
    private static final String TIME = "2026-03-03T08:00:00Z";
    private static final List<String> FHIR = withSamples(
            """
    patient-as-provider-a.json role-vs-practitioner-a.json undelete-a.json wait-counted-a.json wait-counted-b.json
    id-only-notice-a.json id-only-notice-b.json r5-a.json r5-b.json person-performer-a.json moved-hours-a.ndjson""",
            with(
                    encounter("e2", "", "finished", TIME, ""),
                    "'identifier':[{'system':'urn:example:contact-number','value':'9100'}],'extension':[{'url':'urn:x','valueCode':'t'}]"),
            bundle(schedule(), slot("s2", "busy-unavailable", TIME, 5000)),
            updated(appointment("a1", "booked", TIME), TIME),
            with(appointment("a1", "noshow", TIME), "'slot':[{'reference':'Slot/s1'}],'end':'2026-03-03T08:20:00Z'"),
            encounter("e1", "a1", "finished", TIME, "2026-03-03T08:14:00Z"),
            bundle(schedule(), slot("s1", "busy", TIME, 60), appointment("a2", "booked", TIME)),
            json(
                    "{'resourceType':'Bundle','type':'history','entry':[{'fullUrl':'urn:uuid:1','request':{'method':'DELETE','url':'Slot/s1'}}]}"));
    private static final List<String> HL7 = withSamples(
            """
    a08-ignored-a.hl7 adt-booking-a.hl7 blocked-time-hl7-a.hl7 hex-escape-a.hl7 id-namespace-a.hl7 placer-filler-a.hl7
    resource-change-a.hl7 series-visit-number-a.hl7 series-visit-number-b.hl7 status-code-a.hl7 duration-lost-a.hl7 duration-lost-b.hl7""",
            siu("S12", "202603010900+0100", "a1", "202603030830^202603030850"),
            Feeds.message("SIU^S24", 0, "SCH 2=B1 9=3 10=d 11=^^^202701120800", "AIG 3=^a^b"),
            Feeds.message("ADT^A50", 0, "MRG 5=V1", "PV1 19=V21^^^A 45=202612101000"),
            siu("S26", "202603010900", "a1", "202603030830"),
            discharge("na1", "O", "202603030830", "202603030845-0330"));
    private static final List<String> SHARDS = List.of(
            "",
            "|",
            "^",
            "~",
            "&",
            "\\",
            "\\X",
            "\r",
            "\n",
            "\0",
            "\013",
            "\034",
            "\"",
            "{",
            "[",
            "-",
            "+9999",
            "9999",
            "0000",
            "24",
            "\\X00\\",
            "\\XC3\\",
            "\\C2D41\\",
            "\\M2442\\",
            "\\C28\\",
            "\"\"",
            "|||||8859/5",
            "~ISO IR87",
            "MSH|",
            "MSH",
            "BTS",
            SECRET,
            "é",
            "x".repeat(300));
    private static final List<String> VALUES = List.of(
            "null",
            "true",
            "0",
            "-1",
            "1e999",
            "1e999999999",
            "[]",
            "{}",
            "[null]",
            "[[{}]]",
            "''",
            "' '",
            "'Zyxwv'",
            "'#'",
            "'PractitionerRole/role9'",
            "'in-progress'",
            "'DELETE'",
            "'urn:'",
            "'Slot/ '",
            "'\\ud800'",
            "'\\u0000'",
            "'+999999999-12-31T23:59:59Z'",
            "'0001-01-01T00:00:00Z'",
            "'2026-03-29T02:30:00'",
            "'2026-03-03T08:00:00.0001Z'",
            "'2026-03-09T08:00:00Z'");

    @Test
    void damagedFhirIsOnlyEverRefusedCleanly() {
        fuzz(
                Topic.FHIR,
                random -> random.nextInt(4) == 0
                        ? splice(pick(FHIR, random), random)
                        : replaceValues(pick(FHIR, random), random));
    }

    @Test
    void damagedHl7IsOnlyEverRefusedCleanly() {
        fuzz(Topic.HL7, random -> splice(pick(HL7, random), random));
    }

    @Test
    void deepNestingIsRefused() {
        assertThat(Reading.of("{\"a\":".repeat(100_000)).faults())
                .singleElement()
                .asString()
                .contains("nest at most 64");
    }

    @Test
    void aSegmentOfEndlessFieldsIsRefused() {
        assertThat(Reading.of(HL7.get(0).replace("SCH|", "SCH" + "|".repeat(1_000_000)))
                        .faults())
                .singleElement()
                .asString()
                .contains("SCH is longer");
    }

    private static List<String> withSamples(String names, String... records) {
        return Stream.concat(
                        Stream.of(records),
                        Stream.of(names.split("\\s+", -1)).map(name -> new String(Feeds.sample(name), UTF_8)))
                .toList();
    }

    private static void fuzz(Topic topic, Function<Random, String> damaged) {
        Random random = new Random(topic.name().hashCode());
        Reading reading = Reading.empty();
        for (int round = 0; round < ROUNDS; round += 20) {
            // Twenty records share a ledger, so that damaged versions meet one another.
            EhrPreview preview = new EhrPreview(
                    SETTINGS,
                    Instant.parse("2026-03-02T12:00:00Z"),
                    fault -> reading.faults().add(fault.getMessage()));
            for (int i = 0; i < 20; i++) {
                String record = damaged.apply(random);
                try {
                    reading.read(topic, record.getBytes(UTF_8), SETTINGS, preview);
                } catch (RuntimeException e) {
                    throw new AssertionError(record, e);
                }
            }
            preview.forEach(reading.events()::add);
            reading.guesses().addAll(preview.guesses());
        }
        assertThat(reading.faults()).hasSizeGreaterThan(ROUNDS / 20).noneMatch(fault -> fault.contains(SECRET));
        assertThat(reading.guesses()).isNotEmpty();
        assertThat(reading.events()).hasSizeGreaterThan(ROUNDS / 20);
    }

    private static String splice(String text, Random random) {
        StringBuilder damaged = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(damaged.length());
            damaged.replace(at, at + random.nextInt(6), pick(SHARDS, random));
        }
        return damaged.toString();
    }

    private static String replaceValues(String text, Random random) {
        JsonNode root = JsonText.parse(text);
        List<ObjectNode> objects = new ArrayList<>();
        collect(root, objects);
        ObjectNode object = pick(objects, random);
        object.put(pick(List.copyOf(object.properties()), random).getKey(), "HERE");
        return root.toString().replace("\"HERE\"", json(pick(VALUES, random)));
    }

    private static void collect(JsonNode node, List<ObjectNode> objects) {
        if (node instanceof ObjectNode object) {
            objects.add(object);
        }
        node.forEach(child -> collect(child, objects));
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
