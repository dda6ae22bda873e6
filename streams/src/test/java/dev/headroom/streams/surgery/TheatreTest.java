package dev.headroom.streams.surgery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Lists as they are planned by default: surgeons, start times, the calibrated margin and scores. */
class TheatreTest {
    private static final Instant TOMORROW = Driver.START.plus(Duration.ofHours(20));

    private final Driver driver = new Driver();

    @AfterEach
    void close() {
        driver.close();
    }

    /** Hip cases booked at 100 minutes, one for each letter, which names its surgeon. */
    private static ObjectNode list(String clinic, String surgeons) {
        ObjectNode list = Json.MAPPER
                .createObjectNode()
                .put("id", "l")
                .put("clinic", clinic)
                .put("start", TOMORROW.toString())
                .put("turnoverMinutes", 20);
        for (int r = 0; r < 4; r++) {
            list.withArray("rooms")
                    .addObject()
                    .put("id", "r" + r)
                    .put("minutes", 480)
                    .put("openCost", 100 + r);
        }
        for (int j = 0; j < surgeons.length(); j++) {
            list.withArray("cases")
                    .addObject()
                    .put("id", "c" + j)
                    .put("provider", surgeons.substring(j, j + 1))
                    .put("type", "hip")
                    .put("bookedMinutes", 100);
        }
        return list;
    }

    private static ObjectNode visit(String clinic, String id, String provider, Instant start, double minutes) {
        return Json.MAPPER
                .createObjectNode()
                .put("id", id)
                .put("clinic", clinic)
                .put("provider", provider)
                .put("type", "hip")
                .put("status", "completed")
                .put("start", start.toString())
                .put("end", start.plusSeconds(Math.round(60 * minutes)).toString());
    }

    /** Thirty days of nine hips, of about 100 minutes, by three surgeons. */
    private static List<ObjectNode> history(String clinic) {
        Random random = new Random(3);
        return new ArrayList<>(IntStream.range(0, 270)
                .mapToObj(i -> visit(
                        clinic,
                        "v" + i,
                        "abx".substring(i % 3, i % 3 + 1),
                        Driver.START.minus(Duration.ofDays(1 + i / 9)).plus(Duration.ofHours(2L * (i % 9 / 3))),
                        100 * Math.exp(0.2 * random.nextGaussian())))
                .toList());
    }

    private JsonNode book(ObjectNode list) {
        driver.send(Topic.SURGERY_LISTS, list);
        return settled(Topic.ALLOCATIONS, list.get("clinic").asText());
    }

    private JsonNode settled(Topic topic, String clinic) {
        driver.settle();
        return driver.latest(topic).get(clinic + "/l");
    }

    @Test
    void aCaseBookedFarLongerThanItsTypeAndATeamInTheWrongCaseAreWarnedOf() {
        history("n").forEach(visit -> driver.send(Topic.VISITS, visit));
        ObjectNode list = list("n", "ab");
        ((ObjectNode) list.at("/cases/1")).put("bookedMinutes", 300);
        list.putArray("parallelProviders").add("A").add("off today");

        assertThat(book(list).get("warnings"))
                .extracting(JsonNode::asText)
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("c1 is booked for 300 minutes"),
                        second -> assertThat(second).endsWith("did you mean a?"));
    }

    @Test
    void aSurgeonIsInOneRoomWithStartTimesUnlessNamedAsATeam() {
        history("n").forEach(visit -> driver.send(Topic.VISITS, visit));
        ObjectNode list = list("n", "ababcc");
        JsonNode allocation = book(list);

        assertThat(allocation
                        .get("rooms")
                        .valueStream()
                        .map(room -> room.get("cases").toString()))
                .containsExactlyInAnyOrder("[\"c0\",\"c2\"]", "[\"c1\",\"c3\"]", "[\"c4\",\"c5\"]");
        assertThat(allocation.at("/cases/0/start").asText()).isEqualTo(TOMORROW.toString());
        assertThat(Duration.between(
                                TOMORROW,
                                Instant.parse(allocation.at("/cases/2/start").asText()))
                        .toMinutes())
                .isBetween(90L, 125L);
        assertThat(Instant.parse(allocation.at("/cases/2/expectedStart").asText()))
                .isEqualTo(TOMORROW.plusSeconds(
                        Math.round(60 * (allocation.at("/cases/0/mean").asDouble() + 20))));

        list.putArray("parallelProviders").add("c").add("a-team-that-is-off-today");
        assertThat(book(list).get("rooms")).hasSize(2);
    }

    @Test
    void aRoomWithARiskOfItsOwnIsPlannedToItAndTheStrictestSetsTheHistoryNeeded() {
        ObjectNode list = list("n", "abc");
        JsonNode alike = book(list);
        ((ObjectNode) list.at("/rooms/2")).put("risk", 0.3);
        ((ObjectNode) list.at("/rooms/3")).put("risk", 0.01);
        JsonNode own = book(list);

        assertThat(alike.get("rooms")).hasSize(2).noneMatch(room -> room.has("risk"));
        assertThat(own.get("rooms")).hasSize(1);
        assertThat(own.at("/rooms/0/id").asText()).isEqualTo("r2");
        assertThat(own.at("/rooms/0/risk").asDouble()).isEqualTo(0.3);
        assertThat(own.at("/rooms/0/overtimeRisk").asDouble()).isBetween(0.05, 0.3);
        assertThat(own.at("/calibration/roomsNeeded").asInt()).isEqualTo(300);
        assertThat(own.get("reason").asText()).contains("rooms changed");
    }

    @Test
    void theMarginIsUnimodalUntilHistoryArrivesAndThenARoomCloses() {
        JsonNode first = book(list("n", "abcdef"));
        history("n").forEach(visit -> driver.send(Topic.VISITS, visit));
        JsonNode learned = settled(Topic.ALLOCATIONS, "n");

        assertThat(first.at("/model/type").asText()).isEqualTo("calibrated");
        assertThat(first.at("/calibration/learned").asBoolean()).isFalse();
        assertThat(first.at("/calibration/k").asDouble()).isCloseTo(2.81, within(0.005));
        assertThat(first.get("rooms")).hasSize(3);
        assertThat(learned.at("/calibration/learned").asBoolean()).isTrue();
        assertThat(learned.at("/calibration/k").asDouble()).isBetween(1.3, 2.4);
        assertThat(learned.get("rooms")).hasSize(2);
        assertThat(learned.get("reason").asText()).contains("the margin is now");
    }

    @Test
    void whatIsLearnedDependsOnNeitherOrderNorRepeatsNorConsultationsNorARestart() {
        history("n").forEach(visit -> driver.send(Topic.VISITS, visit));
        List<ObjectNode> shuffled = history("s");
        shuffled.addAll(history("s").subList(0, 50));
        for (int i = 0; i < 100; i++) {
            shuffled.add(visit("s", "talk" + i, "a", Driver.START.minus(Duration.ofHours(5 + i)), 10 + i % 7)
                    .put("type", "consultation"));
        }
        shuffled.add(visit("s", "never-closed", "a", Driver.START.minus(Duration.ofDays(3)), 1400));
        Collections.shuffle(shuffled, new Random(1));
        shuffled.forEach(visit -> driver.send(Topic.VISITS, visit));
        JsonNode inOrder = book(list("n", "abc"));
        driver.restart(Settings.DEFAULT);
        JsonNode other = book(list("s", "abc"));

        assertThat(other.get("calibration")).isEqualTo(inOrder.get("calibration"));
        assertThat(other.get("cases")).isEqualTo(inOrder.get("cases"));
        assertThat(settled(Topic.ALLOCATIONS, "n").get("revision").asInt()).isOne();
    }

    @Test
    void oneMoreOrdinaryOperationPublishesNothing() {
        history("n").forEach(visit -> driver.send(Topic.VISITS, visit));
        book(list("n", "aabb"));
        driver.send(Topic.VISITS, visit("n", "more", "a", Driver.START.minus(Duration.ofHours(3)), 104));

        assertThat(settled(Topic.ALLOCATIONS, "n").get("revision").asInt()).isOne();
    }

    @Test
    void aSurgeonWithTooMuchHasOneRoomAndAFlag() {
        history("n").forEach(visit -> driver.send(Topic.VISITS, visit));
        JsonNode allocation = book(list("n", "aaaaab"));

        assertThat(allocation.get("status").asText()).isEqualTo("feasible");
        assertThat(allocation.get("unplaced")).isEmpty();
        assertThat(allocation.get("message").asText()).contains("over the risk", "the 5 cases of a");
        assertThat(allocation.get("rooms"))
                .filteredOn(room -> room.get("overRisk").asBoolean())
                .singleElement()
                .matches(room -> room.get("cases").size() == 5
                        && room.get("overtimeRisk").asDouble() > 0.9);
        assertThat(driver.meters().get("headroom.surgery.rooms.flagged").gauge().value())
                .isOne();
    }

    @Test
    void eachRoomIsScoredWhenItsCasesAreInAndAgainOnACorrection() {
        JsonNode allocation = book(list("n", "aabbbbb"));
        double second = Duration.between(
                        TOMORROW, Instant.parse(allocation.at("/cases/1/start").asText()))
                .toMinutes();
        driver.advance(Duration.ofHours(36));
        driver.send(Topic.VISITS, visit("n", "c0", "a", TOMORROW, 30));
        driver.send(Topic.VISITS, visit("n", "c1", "a", TOMORROW.minus(Duration.ofDays(7)), 500));
        assertThat(settled(Topic.SURGERY_SCORES, "n")).as("another day's c1").isNull();

        driver.send(Topic.VISITS, visit("n", "c1", "a", TOMORROW.plusSeconds(7200), 400));
        JsonNode one = settled(Topic.SURGERY_SCORES, "n");
        assertThat(one.at("/rooms/0/actualMinutes").asDouble())
                .as("c1 waits for its start")
                .isEqualTo(second + 400);
        assertThat(List.of("promisedRooms", "actualOver", "pendingRooms"))
                .allMatch(field -> one.get(field).asInt() == 1);

        for (int j = 2; j < 7; j++) {
            driver.send(
                    Topic.VISITS,
                    visit("n", "c" + j, "b", TOMORROW, 130).put("status", j == 6 ? "cancelled" : "completed"));
        }
        driver.send(Topic.VISITS, visit("n", "c1", "a", TOMORROW.plusSeconds(7200), 100));
        driver.restart(Settings.DEFAULT);
        JsonNode both = settled(Topic.SURGERY_SCORES, "n");
        assertThat(List.of(
                        "promisedRooms",
                        "actualOver",
                        "flaggedRooms",
                        "flaggedActualOver",
                        "pendingRooms",
                        "overtimeMinutes"))
                .map(field -> both.get(field).asInt())
                .containsExactly(1, 0, 1, 1, 0, 4 * 130 + 3 * 20 - 480);

        driver.advance(Duration.ofDays(40));
        assertThat(settled(Topic.SURGERY_SCORES, "n")).isNull();
    }

    @Test
    void aFhirFeedTeachesTheMarginAndScoresTheList() {
        history("main").forEach(this::sendAsEncounter);
        JsonNode allocation = book(list("main", "a"));
        driver.advance(Duration.ofHours(36));
        sendAsEncounter(visit("main", "c0", "a", TOMORROW, 500));

        assertThat(allocation.at("/calibration/learned").asBoolean()).isTrue();
        assertThat(settled(Topic.SURGERY_SCORES, "main").get("overtimeMinutes").asDouble())
                .isEqualTo(20);
    }

    private void sendAsEncounter(ObjectNode visit) {
        driver.send(Topic.FHIR, """
                {"resourceType": "Encounter", "id": %s, "status": "finished", "class": {"code": "AMB"},
                 "type": [{"coding": [{"code": "hip"}]}],
                 "participant": [{"individual": {"reference": "Practitioner/%s"}}],
                 "period": {"start": %s, "end": %s}}""".formatted(
                        visit.get("id"), visit.get("provider").asText(), visit.get("start"), visit.get("end")));
    }

    @Test
    void badTurnoverAndTeamsAreRejectedByName() {
        driver.send(Topic.SURGERY_LISTS, list("n", "a").put("turnoverMinutes", -1));
        driver.send(Topic.SURGERY_LISTS, list("n", "a").put("parallelProviders", true));
        driver.settle();

        assertThat(driver.values(Topic.REJECTED))
                .extracting(rejection -> rejection.get("reason").asText().split(";", 2)[0])
                .containsExactly("turnoverMinutes is -1", "parallelProviders is true");
    }
}
