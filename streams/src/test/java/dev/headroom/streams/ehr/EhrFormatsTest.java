package dev.headroom.streams.ehr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.codec.Encoder;
import dev.headroom.planning.ehr.EhrEvent;
import dev.headroom.planning.ehr.EhrItem;
import dev.headroom.planning.ehr.Feeds;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.Driver;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.KeyValue;
import org.junit.jupiter.api.Test;

/** What release 0.1 stored must stay readable. Never change these values: add the next version's beside them. */
class EhrFormatsTest {
    private static final Instant UNTIL = Instant.parse("2028-03-01T00:00:00Z");
    private static final String VERSION = ",'version':{'count':0,'changedMicros':1,'receivedMicros':1,'sequence':1}}";
    private static final String PLACE =
            "{'id':'a1','provider':'dr-a','start':'2026-03-03T13:00:00Z','type':'new','minutes':20.0}";
    private static final String SPAN = "'span':{'start':'2026-03-03T13:00:00Z','end':'2026-03-03T14:00:00Z'}";
    private static final Map<String, String> NOTICES = Map.ofEntries(
            Map.entry(
                    "Appointment|a1",
                    "{'notice':{'kind':'appointment','id':'a1','state':'booked','type':'new','start':'2026-03-03T13:00:00Z','minutes':20.0,'slot':'s1','encounter':'n1'}"
                            + VERSION),
            Map.entry(
                    "Encounter|e9",
                    "{'notice':{'kind':'encounter','id':'e9','finished':true,'appointment':'a9','provider':'dr-a',"
                            + SPAN.replace("03-03", "03-01") + "}" + VERSION),
            Map.entry(
                    "Slot|s1",
                    "{'notice':{'kind':'slot','id':'s1','open':true,'schedule':'rota'," + SPAN + "}" + VERSION),
            Map.entry("Schedule|rota", "{'notice':{'kind':'schedule','id':'rota','provider':'dr-a'}" + VERSION),
            Map.entry("encountersOf|a9", "['e9']"),
            Map.entry("appointmentsOf|n1", "['a1']"),
            Map.entry("bookedIn|s1", "['a1']"),
            Map.entry("daysOf|rota", "['2026-03-03']"),
            Map.entry("slotsOf|rota|2026-03-03", "['s1']"),
            Map.entry("place|a1", PLACE),
            Map.entry("bookings|dr-a|2026-03-03", "[" + PLACE + "]"),
            Map.entry("slots|dr-a|2026-03-03", "[{'id':'s1','open':true," + SPAN + "}]"),
            Map.entry(
                    "shifts|dr-a|2026-03-03",
                    "[{'id':'dr-a-20260303T1300Z'," + SPAN + ",'bookings':[" + PLACE
                            + "],'updatedAt':'2026-03-02T13:00:00Z'}]"),
            Map.entry(
                    "visit|a9",
                    "{'visit':{'provider':'dr-a','type':'visit','status':'completed','start':'2026-03-01T13:00:00Z','end':'2026-03-01T14:00:00Z'},'updatedAt':'2026-03-02T13:00:00Z'}"));
    private static final String PROPOSALS =
            "[{'id':'a0','provider':'dr-a','type':'new','start':'2026-03-03T13:00:00Z','minutes':20,'withdrawn':false}]";
    private static final String IMPORTED = "{'format':1,'clinic':'c','notice':{'kind':'schedule','id':'r'}}";

    @Test
    void readsTheFirstFramesOfEntriesAndEvents() {
        assertThat(ExpiringTable.table("any").codec().decode(HexFormat.of().parseHex("02d00f045b5d")))
                .isEqualTo(new ExpiringTable.Entry(Instant.ofEpochSecond(1), "[]"));
        assertThat(EhrItem.CODEC.decode(HexFormat.of().parseHex("02000278"))).isEqualTo(new EhrItem(null, "x"));
        byte[] event = ("\002\002\176" + Feeds.json(IMPORTED)).getBytes(UTF_8);
        assertThat(EhrItem.CODEC.decode(event).event().notice()).isEqualTo(new Notice.Schedule("r", null, null));
    }

    @Test
    void readsTheSecondFormOfAnEvent() {
        byte[] json = Feeds.json(
                        "{'format':2,'clinic':'c','notice':{'kind':'role','id':'r','provider':'p'},'clues':{'traits':['deletion']}}")
                .getBytes(UTF_8);
        EhrEvent event = EhrItem.CODEC
                .decode(new Encoder().whole(2).flag(true).bytes(json).toBytes())
                .event();

        assertThat(event.notice()).isEqualTo(new Notice.Role("r", "p"));
        assertThat(event.isUndatedDeletion()).isTrue();
    }

    @Test
    void goesOnFromTheFirstFormOfEveryStoredValue() {
        try (Driver driver = new Driver()) {
            driver.restart(
                    Settings.DEFAULT,
                    Map.of(
                            "ehr-notices",
                            stored(NOTICES),
                            "ehr-proposals",
                            stored(Map.of("dr-a-20260303T1300Z", PROPOSALS))));
            driver.advance(Duration.ofSeconds(1));
            assertThat(driver.values(Topic.SHIFTS)).isEmpty();

            driver.send(Topic.FHIR, Feeds.appointment("a2", "booked", "2026-03-03T13:30:00Z"));
            driver.send(Topic.FHIR, Feeds.appointment("a9", "fulfilled", "2026-03-01T13:00:00Z"));
            assertThat(driver.values(Topic.SHIFTS).get(0).path("appointments").findValuesAsText("id"))
                    .containsExactly("a1", "a2");
            assertThat(driver.values(Topic.SHIFTS).get(0).findValuesAsText("toldStart"))
                    .containsExactly("2026-03-03T13:00:00Z", "2026-03-03T13:30:00Z");
            assertThat(driver.values(Topic.VISITS))
                    .singleElement()
                    .asString()
                    .contains("a9", "FOLLOWUP", "completed", "2026-03-02T13:00:00.001Z");
            driver.await(
                    Topic.FHIR_APPOINTMENTS,
                    "main/dr-a-20260303T1300Z/a0",
                    proposal -> proposal.path("status").asText().equals("cancelled"));

            driver.send(Topic.FHIR, Feeds.schedule().replace("dr-a", "dr-b"));
            assertThat(driver.latest(Topic.SHIFTS)
                            .get("main/dr-b-20260303T1300Z")
                            .path("appointments")
                            .findValuesAsText("id"))
                    .containsExactly("a1");
        }
    }

    @Test
    void whatWasStoredWithNoNamespaceIsFoundByAMessageThatHasOne() {
        try (Driver driver = new Driver()) {
            driver.restart(Settings.DEFAULT, Map.of("ehr-notices", stored(NOTICES)));
            driver.send(
                    Topic.HL7,
                    Feeds.header("SIU^S15", "202603021100+0000").replace("north", "main") + "SCH|p1^WEB|a1^DIARY\r");
            driver.send(
                    Topic.HL7,
                    Feeds.discharge("e9^^^HOSP", "O", "202603011300+0000", "")
                            .replace("A03", "A13")
                            .replace("north", "main"));

            assertThat(driver.values(Topic.VISITS))
                    .extracting(visit ->
                            visit.get("id").asText() + " " + visit.get("status").asText())
                    .containsExactly("a1 cancelled", "a9 entered-in-error");
        }
    }

    /** They hold ids in two namespaces, a course of visits, a change of staff, a block, a role to come, attendance and proposals. */
    @Test
    void goesOnFromTheSecondForms() throws IOException {
        try (Driver driver = new Driver()) {
            driver.restart(Feeds.office(""), Driver.frozen(EhrFormatsTest.class, "tables-0.2.txt"));
            driver.settle();
            assertThat(driver.values(Topic.SHIFTS)).isEmpty();
            assertThat(driver.latest(Topic.CLINIC_ESTIMATES)
                            .get("elm/dr-a/FOLLOWUP")
                            .get("attended")
                            .asInt())
                    .isOne();

            driver.send(Topic.HL7, Feeds.message("SIU^S15", 9, "SCH 1=p5"));
            driver.send(Topic.HL7, Feeds.message("SIU^S22", 9, "SCH 2=5^A", "AIP 3=dr1"));
            driver.send(Topic.HL7, Feeds.message("ADT^A08", 9, "PV1 19=v1 45=202603011010 50=x2"));
            driver.send(
                    Topic.FHIR,
                    Feeds.json(
                            "{'resourceType':'PractitionerRole','id':'r1','practitioner':{'reference':'Practitioner/dr9'}}"));
            driver.settle();

            assertThat(driver.latest(Topic.VISITS)).containsOnlyKeys("elm/5^B", "elm/v1.x2");
            assertThat(driver.latest(Topic.FHIR_APPOINTMENTS).entrySet())
                    .extracting(entry -> entry.getKey() + " "
                            + entry.getValue().get("status").asText())
                    .containsExactly(
                            "elm/dr2-20260303T0800Z/5^B cancelled",
                            "elm/dr3-20260303T0830Z/5 proposed",
                            "elm/dr9-20260303T0800Z/f1 proposed");
        }
    }

    private static List<KeyValue<byte[], byte[]>> stored(Map<String, String> values) {
        return values.entrySet().stream()
                .map(entry -> KeyValue.pair(
                        ("main|" + entry.getKey()).replace('|', '\0').getBytes(UTF_8),
                        ExpiringTable.table("any")
                                .codec()
                                .encode(new ExpiringTable.Entry(UNTIL, Feeds.json(entry.getValue())))))
                .toList();
    }
}
