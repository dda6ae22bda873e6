package dev.headroom.services.surgery;

import static dev.headroom.services.testing.Samples.THIS_HOUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.json.JsonText;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.Needs;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.Samples;
import dev.headroom.services.testing.SharedService;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(SharedService.class)
class SurgeryServiceTest {
    private static final String CLINIC = "theatres";
    private static final String KEY = CLINIC + "/hips";

    private final RunningService service;

    SurgeryServiceTest(RunningService service) {
        this.service = service;
    }

    @Test
    void aRoomClosesOnceFinishedOperationsShowThatTheCasesFitInOne() {
        KafkaTopic allocations = service.topic("headroom.surgery.allocations");
        service.topic("headroom.surgery.lists").send(fourHipsInTwoRooms());
        JsonNode first = allocations.await(KEY, any -> true);
        assertThat(first.get("restsOnDefaults").asBoolean()).isTrue();
        assertThat(first.get("rooms")).hasSize(2);

        service.topic("headroom.clinic.visits")
                .send(IntStream.rangeClosed(1, 40)
                        .mapToObj(SurgeryServiceTest::operationOfAboutAnHour)
                        .toList());
        JsonNode learned = allocations.await(KEY, plan -> plan.path("rooms").size() == 1);
        assertThat(learned.get("restsOnDefaults").asBoolean()).isFalse();
        assertThat(learned.get("revision").asInt()).isGreaterThan(1);
        assertThat(learned.at("/rooms/0/cases")).hasSize(4);
        assertThat(learned.at("/rooms/0/overtimeRisk").asDouble()).isLessThanOrEqualTo(0.05);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rooms-own-durations", "rooms-scenarios"})
    void aPostedProblemMatchesItsReferenceAnswer(String name) throws IOException {
        String problem = Files.readString(Needs.cases("rooms/" + name + ".json"));
        JsonNode result =
                JsonText.parse(service.api().post("/api/solve", problem).body());

        assertThat(result.get("objective").asDouble())
                .isCloseTo(JsonText.parse(problem).at("/expected/objective").asDouble(), withinPercentage(1e-3));
    }

    @Test
    void aListsScoreIsServedOnceItsOperationHasEnded() {
        String path = "/api/allocation-scores/scored/day";
        service.topic("headroom.surgery.lists")
                .send(Samples.surgicalList("scored", "day").toString());
        service.topic("headroom.surgery.allocations").await("scored/day", any -> true);
        assertThat(service.api().get(path).statusCode()).isEqualTo(404);

        service.topic("headroom.clinic.visits")
                .send(Samples.visit("scored", "c", Samples.TOMORROW, 500 * 60).toString());
        await().atMost(KafkaTopic.PATIENCE)
                .untilAsserted(() -> assertThat(service.api().get(path).body())
                        .contains("\"actualOver\":1", "\"overtimeMinutes\":20.0"));
    }

    private static String fourHipsInTwoRooms() {
        ObjectNode list = Samples.surgicalList(CLINIC, "hips");
        list.withArrayProperty("rooms")
                .addObject()
                .put("id", "spare")
                .put("minutes", 480)
                .put("openCost", 2);
        list.putArray("parallelProviders").add("p");
        var cases = list.putArray("cases");
        for (int i = 0; i < 4; i++) {
            cases.addObject()
                    .put("id", "c" + i)
                    .put("provider", "p")
                    .put("type", "hip")
                    .put("bookedMinutes", 90);
        }
        return list.toString();
    }

    private static String operationOfAboutAnHour(int daysAgo) {
        return Samples.visit(
                        CLINIC, "op" + daysAgo, THIS_HOUR.minus(Duration.ofDays(daysAgo)), 3300 + daysAgo % 10 * 60)
                .put("type", "hip")
                .toString();
    }
}
