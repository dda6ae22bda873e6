package dev.headroom.streams.surgery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.Driver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AllocationsTest {
    private static final String KEY = "north/tuesday";
    private static final Instant TOMORROW = Driver.START.plus(Duration.ofHours(20));

    private final Driver driver = new Driver();
    private int visits;

    @AfterEach
    void close() {
        driver.close();
    }

    /** Hip cases of one team under {@code moments}, for four rooms of 480 minutes that cost 100, 101, 102 and 103. */
    private static ObjectNode list(int cases) {
        ObjectNode list = Json.MAPPER
                .createObjectNode()
                .put("id", "tuesday")
                .put("clinic", "north")
                .put("start", TOMORROW.toString());
        list.putArray("parallelProviders").add("surgeon");
        list.putObject("model").put("type", "moments");
        for (int r = 0; r < 4; r++) {
            list.withArray("rooms")
                    .addObject()
                    .put("id", "r" + r)
                    .put("minutes", 480)
                    .put("openCost", 100 + r);
        }
        for (int j = 0; j < cases; j++) {
            list.withArray("cases")
                    .addObject()
                    .put("id", "c" + j)
                    .put("provider", "surgeon")
                    .put("type", "hip")
                    .put("bookedMinutes", 90);
        }
        return list;
    }

    /** One operation an hour, each a tenth longer or shorter than {@code minutes}. */
    private void operate(int count, double minutes) {
        for (int k = 0; k < count; k++, visits++) {
            Instant start = Driver.START.minus(Duration.ofDays(60)).plus(Duration.ofHours(visits));
            Instant end = start.plusSeconds((long) (60 * minutes * (visits % 2 == 0 ? 0.9 : 1.1)));
            driver.send(
                    Topic.VISITS,
                    new Visit("v" + visits, "north", "surgeon", "hip", Visit.Status.COMPLETED, start, end, null));
        }
    }

    private JsonNode settled() {
        driver.settle();
        return driver.latest(Topic.ALLOCATIONS).get(KEY);
    }

    private JsonNode book(ObjectNode list) {
        driver.send(Topic.SURGERY_LISTS, list);
        return settled();
    }

    private static long moves(JsonNode allocation) {
        return allocation
                .get("cases")
                .valueStream()
                .filter(c -> c.has("previousRoom") && !c.get("previousRoom").equals(c.get("room")))
                .count();
    }

    @Test
    void plansFromLearnedDurationsWithinTheRisk() {
        operate(200, 60);

        JsonNode allocation = book(list(10));

        assertThat(allocation.get("status").asText()).isEqualTo("optimal");
        assertThat(allocation.get("revision").asInt()).isOne();
        assertThat(allocation.get("objective").asDouble()).isEqualTo(201);
        assertThat(allocation.at("/cases/0/mean").asDouble()).isCloseTo(60, within(1.0));
        assertThat(allocation.at("/model/gamma2").asDouble()).isGreaterThan(1);
        assertThat(allocation.get("rooms"))
                .hasSize(2)
                .allMatch(room -> room.get("overtimeRisk").asDouble() <= 0.05);
        assertThat(allocation.get("closedRooms")).extracting(JsonNode::asText).containsExactly("r2", "r3");
        assertThat(driver.meters().get("headroom.surgery.rooms.open").gauge().value())
                .isEqualTo(2);
    }

    @Test
    void plansFromBookedMinutesUntilThereIsHistoryAndSaysSo() {
        JsonNode first = book(list(6));
        operate(100, 60);
        JsonNode learned = settled();

        assertThat(first.at("/cases/0/mean").asDouble()).isCloseTo(90, within(1e-6));
        assertThat(first.get("status").asText()).isEqualTo("optimal");
        assertThat(first.get("message").asText()).contains("defaults");
        assertThat(learned.get("restsOnDefaults").asBoolean()).isFalse();
        assertThat(learned.get("rooms").size()).isLessThan(first.get("rooms").size());
    }

    @Test
    void plansTheListThatTheDocsShow() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("headroom.root", ".."), "docs", "rooms.md"));

        driver.send(Topic.SURGERY_LISTS, page.split("```(json)?", -1)[1]);

        assertThat(settled().get("status").asText()).isEqualTo("optimal");
    }

    @Test
    void usesTheGammasThatAListGives() {
        operate(20, 60);
        ObjectNode list = list(3);
        list.putObject("model").put("gamma1", 0).put("gamma2", 1);

        assertThat(book(list).get("model").toString())
                .isEqualTo("{\"type\":\"moments\",\"gamma1\":0.0,\"gamma2\":1.0}");
    }

    @Test
    void revisesWhenASurgeonSlowsDownAndSaysWhy() {
        operate(100, 60);
        book(list(10));

        operate(100, 80);

        JsonNode revised = settled();
        assertThat(revised.get("reason").asText()).contains("surgeon's hip cases now take", "over its risk");
        assertThat(revised.get("rooms").size()).isGreaterThan(2);
        assertThat(revised.at("/solve/warm").asBoolean()).isTrue();
        assertThat(driver.meters().get("headroom.surgery.cases.moved").counter().count())
                .isPositive();
    }

    @Test
    void staysQuietWhenTheEstimatesMoveALittleOrTheListIsSentAgain() {
        operate(200, 60);
        book(list(9));

        operate(100, 61.5);
        book(list(9));

        assertThat(driver.values(Topic.ALLOCATIONS)).hasSize(1);
    }

    @Test
    void addsACaseWithoutMovingTheOthersForATrivialGain() {
        operate(200, 60);
        String room = book(list(8)).at("/cases/0/room").asText();
        ObjectNode longer = list(9);
        ((ObjectNode) longer.at("/cases/0")).putObject("costs").put(room, 1);

        JsonNode revised = book(longer);

        assertThat(revised.get("reason").asText()).isEqualTo("The list changed: 1 case added");
        assertThat(moves(revised)).isZero();

        ((ObjectNode) longer.at("/cases/0")).putObject("costs").put(room, 30);
        assertThat(book(longer).at("/cases/0/room").asText()).isNotEqualTo(room);
    }

    @Test
    void namesACaseThatFitsNoRoom() {
        ObjectNode list = list(3);
        ((ObjectNode) list.at("/cases/1")).put("type", "transplant").put("bookedMinutes", 600);

        JsonNode allocation = book(list);

        assertThat(allocation.get("status").asText()).isEqualTo("infeasible");
        assertThat(allocation.get("message").asText()).contains("case c1 fits no room");
        assertThat(allocation.get("unplaced")).extracting(JsonNode::asText).containsExactly("c1");
        assertThat(allocation.at("/cases/0").has("room")).isTrue();
        assertThat(driver.meters()
                        .get("headroom.surgery.cases.unplaced")
                        .gauge()
                        .value())
                .isOne();
    }

    @Test
    void keepsTheLatestVersionAndEndsWithACancellation() {
        book(list(2).put("updatedAt", "2026-03-02T10:00:00Z"));

        assertThat(book(list(5).put("updatedAt", "2026-03-02T09:00:00Z")).get("cases"))
                .hasSize(2);
        JsonNode last = book(list(2).put("cancelled", true));
        assertThat(last.get("status").asText()).isEqualTo("cancelled");
        assertThat(last.get("revision").asInt()).isEqualTo(2);
        assertThat(driver.meters().get("headroom.surgery.rooms.open").gauge().value())
                .isZero();
    }

    @Test
    void leavesAListAloneOnceItHasStartedAndRetiresItLater() {
        book(list(6));
        driver.advance(Duration.ofDays(1));

        operate(100, 60);
        book(list(7));

        assertThat(driver.values(Topic.ALLOCATIONS)).hasSize(1);
        driver.advance(Duration.ofDays(40));
        assertThat(settled()).isNull();
    }

    @Test
    void aRestartLosesNoStaleListAndRepeatsNoRevision() {
        driver.send(Topic.SURGERY_LISTS, list(6));
        driver.restart(Settings.DEFAULT);
        driver.settle();
        driver.restart(Settings.DEFAULT);
        driver.settle();

        assertThat(driver.values(Topic.ALLOCATIONS)).hasSize(1);
        operate(100, 60);
        assertThat(settled().get("revision").asInt()).isGreaterThan(1);
    }

    @Test
    void rejectsABadListByNameAndGoesOn() {
        ObjectNode unknownRoom = list(2);
        ((ObjectNode) unknownRoom.at("/cases/1")).putArray("rooms").add("r9");
        ObjectNode repeated = list(2);
        ((ObjectNode) repeated.at("/cases/1")).put("id", "c0");
        driver.send(Topic.SURGERY_LISTS, unknownRoom);
        driver.send(Topic.SURGERY_LISTS, repeated);
        driver.send(Topic.SURGERY_LISTS, list(2).put("risk", 5));

        assertThat(book(list(2)).get("revision").asInt()).isOne();
        assertThat(driver.values(Topic.REJECTED))
                .extracting(rejection -> rejection.get("reason").asText().split(";", 2)[0])
                .containsExactly("cases[1].rooms is \"r9\"", "cases[1].id is \"c0\"", "risk is 5");
    }
}
