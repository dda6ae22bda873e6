package dev.headroom.streams.clinic;

import static dev.headroom.streams.clinic.ClinicEvents.TOMORROW;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.Deadline;
import dev.headroom.model.estimate.visits.Observation;
import dev.headroom.planning.clinic.ClinicMessage;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.codec.PatientKeys;
import dev.headroom.planning.event.Pin;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.offers.ClinicDiary;
import dev.headroom.planning.offers.OfferRequest;
import dev.headroom.planning.offers.OfferState;
import dev.headroom.planning.offers.Offers;
import dev.headroom.planning.settings.Configured;
import dev.headroom.planning.settings.Settings;
import dev.headroom.planning.whatif.Rehearsal;
import dev.headroom.planning.whatif.SharedEstimates;
import dev.headroom.planning.whatif.WhatIf;
import dev.headroom.planning.whatif.WhatIfRequest;
import dev.headroom.streams.Driver;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.kafka.streams.KeyValue;
import org.junit.jupiter.api.Test;

/** Bytes that each release wrote. Never write them afresh: add those of a new form beside them. */
class StoredFormsTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final Settings SECRET = Configured.settings("{'patientSecret': 'a secret for a test'}");

    /** The tables hold a 10-minute visit, a no-show, their shift with its schedule and score, and a stale shift. */
    @Test
    void theTablesOfTheFirstReleaseAreCarriedOnFrom() throws IOException {
        try (Driver driver = ClinicEvents.driver()) {
            Map<String, List<KeyValue<byte[], byte[]>>> tables = Driver.frozen(StoredFormsTest.class, "tables-0.1.txt");
            assertThat(driver.stored().keySet()).containsAll(tables.keySet());
            driver.restart(Settings.DEFAULT, tables);
            driver.send(Topic.VISITS, ClinicEvents.visit("a0", TOMORROW, 10));
            driver.settle();

            var estimate = driver.latest(Topic.CLINIC_ESTIMATES).get("north/ada/review");
            assertThat(List.of("completed", "noShows"))
                    .allMatch(count -> estimate.get(count).asInt() == 1);
            assertThat(estimate.get("mean").asDouble()).isBetween(10.0, 15.0);
            assertThat(driver.latest(Topic.SCHEDULES)).containsOnlyKeys("north/stale");
            assertThat(driver.latest(Topic.CLINIC_SCORES)).containsOnlyKeys("north/stale");

            driver.send(Topic.SHIFTS, ClinicEvents.shift("s", 3, 60, ""));
            var revised = driver.await(Topic.SCHEDULES, "north/s", schedule -> true);
            assertThat(revised.get("revision").asInt()).isEqualTo(2);
            assertThat(revised.findValues("previousStart")).hasSize(2);
        }
    }

    /** They hold a slow, tagged visit of patient k, a quick one of another, and a shift with told times whose first visit is under way. */
    @Test
    void theTablesOfTheSecondReleaseAreCarriedOnFrom() throws IOException {
        try (Driver driver = ClinicEvents.driver()) {
            driver.restart(SECRET, Driver.frozen(StoredFormsTest.class, "tables-0.2.txt"));
            driver.settle();
            assertThat(driver.values(Topic.SCHEDULES)).isEmpty();

            driver.send(Topic.VISITS, ClinicEvents.with(ClinicEvents.visitBy("k", "v0", 2, 30), "'tags': ['frail']"));
            ObjectNode shift = ClinicEvents.shift("next", 2, 60, "");
            ClinicEvents.appointment(shift, 0).put("patient", "k");
            driver.send(Topic.SHIFTS, shift.put("start", "2026-03-03T09:30:00Z"));
            driver.settle();
            driver.advance(Duration.between(driver.now(), TOMORROW.plusSeconds(1500)));
            driver.settle();

            assertThat(driver.latest(Topic.SCHEDULES)
                            .get("north/next")
                            .at("/appointments/0/expectedMinutes")
                            .asDouble())
                    .isCloseTo(19.43, within(0.01));
            assertThat(driver.latest(Topic.PROGRESS).get("north/s"))
                    .asString()
                    .contains("\"inProgress\":\"a0\"", "\"toldStart\":\"2026-03-03T09:33:00Z\"");
        }
    }

    @Test
    void theOfferStateOfTheSecondReleaseIsStillRead() throws IOException {
        NavigableMap<String, String> state = frozenState("offer-state-0.2.txt");
        ClinicDiary.Store store = new MapStore(state);
        OfferRequest request =
                new OfferRequest("north", "review", null, TOMORROW, TOMORROW.plusSeconds(7200), "k", List.of(), 10);
        state.put(
                "north/hours/2026-03-03/ada",
                "{\"format\":1,\"value\":{\"shifts\":[{\"start\":\"2026-03-03T10:00:00Z\",\"end\":\"2026-03-03T11:00:00Z\"}]}}");

        assertThat(Offers.find(request, store, SECRET, Driver.START, Deadline.none())
                        .offers())
                .isNotEmpty()
                .allMatch(offer -> offer.shift().equals("ada-20260303T1000Z") && offer.expectedMinutes() == 19.43);
    }

    @Test
    void theMessagesOfTheFirstReleaseAreStillRead() {
        String visit = "02020461300200000661646112434f4d504c455445440c72657669657780dae7ae9667809f49";
        String shift = "020002f4017b226964223a2273222c22636c696e6963223a226e6f727468222c2270726f7669646572223a22616461"
                + "222c227374617274223a22323032362d30332d30335430393a30303a30305a222c22656e64223a22323032362d30332d"
                + "30335431303a30303a30305a222c226170706f696e746d656e7473223a5b5d7d";

        assertThat(ClinicMessage.CODEC.decode(HEX.parseHex(visit)))
                .isEqualTo(new ClinicMessage.Outcome(
                        "a0", KeptVisit.of(ClinicEvents.visit("a0", TOMORROW, 10), PatientKeys.temporary())));
        assertThat(ClinicMessage.CODEC.decode(HEX.parseHex(shift)))
                .isEqualTo(new ClinicMessage.Booked(
                        Shift.of("s", "north", "ada", TOMORROW, TOMORROW.plusSeconds(3600), List.of())));
    }

    /** They hold a shift of three, in which a2 is pinned five minutes in and the pin of a1 has been taken away. */
    @Test
    void aShiftThatWasStoredWithPinsKeepsThem() throws IOException {
        try (Driver driver = ClinicEvents.driver()) {
            driver.restart(Settings.DEFAULT, Driver.frozen(StoredFormsTest.class, "tables-pins.txt"));
            driver.advance(Duration.ofHours(1));
            driver.send(
                    Topic.PINS,
                    ClinicEvents.with(new Pin("north", "s", "a1", TOMORROW), "'updatedAt': '2026-03-01T00:00:00Z'"));
            driver.send(Topic.SHIFTS, ClinicEvents.shift("s", 4, 60, ""));

            var revised = driver.await(Topic.SCHEDULES, "north/s", schedule -> true);

            assertThat(revised.get("appointments").findValuesAsText("id")).containsExactly("a0", "a2", "a1", "a3");
            assertThat(revised.findParents("pinned"))
                    .singleElement()
                    .matches(slot -> slot.get("start").asText().equals("2026-03-03T09:05:00Z"));
        }
        String pin = "0606a0017b22636c696e6963223a226e6f727468222c227368696674223a2273222c226170706f696e746d65"
                + "6e74223a226132222c227374617274223a22323032362d30332d30335430393a30303a30305a227d";
        assertThat(ClinicMessage.CODEC.decode(HEX.parseHex(pin)))
                .isEqualTo(new ClinicMessage.Pinned(new Pin("north", "s", "a2", TOMORROW)));
    }

    /** It holds the same shift, and its provider's three visits. */
    @Test
    void whatWasSharedForWhatIfsIsStillRead() throws IOException {
        NavigableMap<String, String> state = frozenState("what-if-state.txt");

        WhatIf tried = new Rehearsal("north", "s", new MapStore(state), null, Settings.DEFAULT.clinic(), Driver.START)
                .with(new WhatIfRequest("north", "s", null, 1.0), Deadline.none());

        assertThat(tried.after().appointments()).isEqualTo(3);
        assertThat(SharedEstimates.CODEC
                        .decode(OfferState.read(state.get("north/evidence/ada"), byte[].class))
                        .evidence()
                        .recent())
                .extracting(Observation::startMillis)
                .containsExactlyElementsOf(ClinicEvents.history("h", ClinicEvents.LAST_MONTH, 3, 12, 0.4).stream()
                        .map(visit -> visit.start().toEpochMilli())
                        .toList());
    }

    private static NavigableMap<String, String> frozenState(String resource) throws IOException {
        NavigableMap<String, String> state = new TreeMap<>();
        try (InputStream in = StoredFormsTest.class.getResourceAsStream(resource)) {
            new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split(" ", 2))
                    .forEach(record -> state.put(record[0], record[1]));
        }
        return state;
    }
}
