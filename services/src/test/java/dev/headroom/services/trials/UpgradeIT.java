package dev.headroom.services.trials;

import static dev.headroom.services.testing.Samples.THIS_HOUR;
import static dev.headroom.services.testing.Samples.TOMORROW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.services.broker.Ports;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.JarProcess;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.Samples;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fills a released jar's data folder and broker, stops it, and starts today's jar on them. */
class UpgradeIT {
    private static final String SCHEDULES = "headroom.clinic.schedules";
    private static final String DISPATCHES = "headroom.grid.dispatches";
    private static final String ALLOCATIONS = "headroom.surgery.allocations";
    private static final List<String> PLANS =
            List.of(SCHEDULES, "headroom.clinic.fhir-appointments", ALLOCATIONS, DISPATCHES);
    private static final String SETTINGS = """
        partitions: 2
        zone: UTC
        ehrClinic: east
        clinics:
          north: {costs: {waiting: 1, idle: 0.25, overtime: 1.5}, model: {robustness: 0.2}}
          east: {workingHours: [{days: [mon, tue, wed, thu, fri, sat, sun], start: "08:00", end: "12:00"}]}
        """;
    /** Neither grid's network names a model. This keeps one on the release's. */
    private static final String OLD_MODEL = "grids: {g: {model: {type: moments}}}\n";

    private static final String REBUILDING = "Rebuilding the local stores";
    private static final String CREATING = "Creating empty changelogs";
    private static final String MOVED = "moved";
    private static final int VISITS = 300;
    private static final int HOURS = 48;

    @TempDir
    Path folder;

    private final int kafkaPort = Ports.free();
    private final int httpPort = Ports.free();
    private final Api api = new Api(URI.create("http://" + Ports.LOOPBACK + ":" + httpPort));

    @Test
    void countsAndRevisionsGoOnAndNoPublishedTimeMoves() throws IOException {
        Files.writeString(folder.resolve("headroom.yaml"), SETTINGS);
        Map<String, List<JsonNode>> published;
        int estimates;
        try (JarProcess released = serve(Path.of(System.getProperty("released.jar")))) {
            fill();
            published = settledPlans();
            estimates = topic("headroom.clinic.estimates").values().size();
            released.stop();
        }
        assertThat(published.values()).noneMatch(List::isEmpty);
        Files.writeString(folder.resolve("headroom.yaml"), SETTINGS + OLD_MODEL);

        try (JarProcess today = serve(JarProcess.builtJar())) {
            // A task publishes its estimates again when it opens, and reviews its plans against them.
            await().atMost(KafkaTopic.PATIENCE)
                    .until(() -> topic("headroom.clinic.estimates").values().size() > estimates);
            JsonNode byDay = topic(DISPATCHES).await(MOVED + "/" + TOMORROW, plan -> plan.has("shortfalls"));
            assertThat(byDay.get("revision").asInt()).isEqualTo(2);
            assertThat(byDay.get("reason").asText()).isEqualTo("The day is now planned as a whole");
            JsonNode timed = topic(ALLOCATIONS).await("north/l", plan -> plan.has("calibration"));
            assertThat(timed.get("reason").asText()).endsWith("have start times");
            assertThat(timed.at("/cases/0/room")).isEqualTo(timed.at("/cases/0/previousRoom"));
            Map<String, List<JsonNode>> settled = settledPlans();
            assertThat(settled.get(DISPATCHES).remove(byDay)).isTrue();
            assertThat(settled.get(ALLOCATIONS).remove(timed)).isTrue();
            assertThat(settled).isEqualTo(published);
            assertEverythingGoesOn();
            assertThat(today.err()).contains(REBUILDING, CREATING).doesNotContain("ERROR");
            today.stop();
        }

        try (JarProcess again = serve(JarProcess.builtJar())) {
            assertThat(again.err()).doesNotContain(REBUILDING, CREATING, "ERROR");
        }

        // What the changelogs alone hold is enough too.
        org.assertj.core.util.Files.delete(folder.resolve("data/state").toFile());
        try (JarProcess today = serve(JarProcess.builtJar())) {
            send("clinic.visits", visit(VISITS + 1));
            topic("headroom.clinic.estimates")
                    .await("north/p/consultation", now -> now.get("completed").asInt() == VISITS + 2);
            assertThat(today.err()).doesNotContain("ERROR");
        }
    }

    private void fill() {
        Random random = new Random(1);
        send(
                "clinic.visits",
                IntStream.range(0, VISITS).mapToObj(UpgradeIT::visit).toArray());
        send("grid.networks", Samples.network("g", ""), Samples.network(MOVED, ""));
        send(
                "grid.forecasts",
                IntStream.rangeClosed(1, HOURS)
                        .mapToObj(ago -> Samples.forecast("g", hoursAgo(ago), 50))
                        .toArray());
        send(
                "grid.measurements",
                IntStream.rangeClosed(1, HOURS)
                        .mapToObj(ago -> Samples.reading("g", hoursAgo(ago), 50 + 8 * random.nextGaussian()))
                        .toArray());
        topic("headroom.clinic.estimates")
                .await("north/p/consultation", now -> now.get("completed").asInt() == VISITS);
        topic("headroom.grid.estimates").await("g", now -> now.get("intervals").asInt() == HOURS);
        send("clinic.shifts", Samples.shift("north", "s", 8), Samples.shift("south", "s", 5));
        send("surgery.lists", Samples.surgicalList("north", "l"));
        send("grid.forecasts", Samples.forecast("g", TOMORROW, 60), Samples.forecast(MOVED, TOMORROW, 60));
        send("clinic.fhir", booking(0), booking(1));
        topic(DISPATCHES).await(MOVED + "/" + TOMORROW, plan -> true);
        topic(SCHEDULES).await(ehrShift(), plan -> plan.get("appointments").size() == 2);
    }

    private void assertEverythingGoesOn() {
        String ehrShift = ehrShift();
        String hour = "g/" + TOMORROW;
        JsonNode before = topic(SCHEDULES).latest().get("north/s");
        send("clinic.visits", visit(0), visit(VISITS));
        topic("headroom.clinic.estimates")
                .await("north/p/consultation", now -> now.get("completed").asInt() == VISITS + 1);
        JsonNode after = revised(SCHEDULES, "north/s", () -> send("clinic.shifts", Samples.shift("north", "s", 9)));
        assertThat(after.findValues("previousStart"))
                .isEqualTo(before.get("appointments").findValues("start"));
        assertThat(revised(SCHEDULES, ehrShift, () -> send("clinic.fhir", booking(2)))
                        .get("appointments"))
                .hasSize(3);
        revised(
                ALLOCATIONS,
                "north/l",
                () -> send("surgery.lists", Samples.surgicalList("north", "l").put("risk", 0.1)));
        assertThat(revised(DISPATCHES, hour, () -> send("grid.forecasts", Samples.forecast("g", TOMORROW, 70)))
                        .get("restsOnPrior")
                        .asBoolean())
                .isFalse();
        send("grid.forecasts", Samples.forecast("g", hoursAgo(HOURS + 1), 50));
        send("grid.measurements", Samples.reading("g", hoursAgo(HOURS + 1), 52));
        topic("headroom.grid.estimates").await("g", now -> now.get("intervals").asInt() == HOURS + 1);
        assertThat(topic("headroom.rejected").values()).isEmpty();
    }

    private JsonNode revised(String name, String key, Runnable change) {
        int before = topic(name).latest().get(key).get("revision").asInt();
        change.run();
        return topic(name).await(key, plan -> plan.get("revision").asInt() == before + 1);
    }

    /** Every plan so far, once none has been stale for a while. */
    private Map<String, List<JsonNode>> settledPlans() {
        await().atMost(KafkaTopic.PATIENCE)
                .during(Duration.ofSeconds(6))
                .until(() -> api.metric("headroom_plans_stale{") == 0);
        return PLANS.stream()
                .collect(Collectors.toMap(
                        name -> name,
                        name -> topic(name).values().stream()
                                .sorted(Comparator.comparing(JsonNode::toString))
                                .collect(Collectors.toCollection(ArrayList::new))));
    }

    private String ehrShift() {
        return await().atMost(KafkaTopic.PATIENCE)
                .until(
                        () -> topic(SCHEDULES).latest().keySet().stream()
                                .filter(key -> key.startsWith("east/"))
                                .findAny(),
                        Optional::isPresent)
                .orElseThrow();
    }

    private JarProcess serve(Path jar) {
        JarProcess process = JarProcess.startJar(
                jar,
                Map.of(),
                folder,
                "serve",
                "--config",
                "headroom.yaml",
                "--data-dir",
                "data",
                "--port",
                httpPort,
                "--kafka-port",
                kafkaPort);
        try {
            api.awaitReady();
        } catch (RuntimeException e) {
            process.close();
            throw new AssertionError(process.err(), e);
        }
        return process;
    }

    private void send(String topic, Object... events) {
        topic("headroom." + topic).send(Stream.of(events).map(Object::toString).toList());
    }

    private KafkaTopic topic(String name) {
        return new KafkaTopic(Ports.LOOPBACK + ":" + kafkaPort, name);
    }

    private static Instant hoursAgo(int hours) {
        return THIS_HOUR.minusSeconds(3600L * hours);
    }

    private static ObjectNode visit(int number) {
        return Samples.visit("north", "v" + number, hoursAgo(2 + number), 400 + number * 7919 % 900);
    }

    private static String booking(int number) {
        Instant start =
                TOMORROW.truncatedTo(ChronoUnit.DAYS).plus(Duration.ofHours(33)).plusSeconds(900L * number);
        return """
        {"resourceType": "Appointment", "id": "b%d", "status": "booked", "start": "%s", "end": "%s",
         "participant": [{"actor": {"reference": "Practitioner/p"}, "status": "accepted"}]}""".formatted(number, start, start.plusSeconds(900));
    }
}
