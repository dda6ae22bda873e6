package dev.headroom.services.connect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.AvroVisits;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.Needs;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.Samples;
import dev.headroom.services.testing.SharedService;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** A service with every way in switched on, under a prefix of its own on the shared service's broker. */
@ExtendWith(SharedService.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SecondEnvironmentTest {
    private final RunningService first;
    private RunningService second;
    private HapiFhirServer fhir;
    private HttpServer registry;
    private volatile int outageStatus;

    SecondEnvironmentTest(RunningService first) {
        this.first = first;
    }

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        fhir = new HapiFhirServer();
        registry = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        registry.createContext("/", this::answerAsARegistry);
        registry.start();
        second = RunningService.start(folder, """
                topicPrefix: staging
                kafka: {bootstrap.servers: '%s'}
                mllp: {port: 0}
                schemaRegistry: {url: 'http://127.0.0.1:%d/api', username: key, password: 1e5}
                fhirServers: {main: {url: '%s', clinic: polled, resources: [Appointment], everySeconds: 0.5}}
                zone: UTC
                clinicDefaults: {workingHours: [{days: [mon, tue, wed, thu, fri, sat, sun], start: "00:00", end: "23:59"}]}
                """.formatted(
                        first.bootstrapServers(), registry.getAddress().getPort(), fhir.url("/fhir")));
    }

    @AfterAll
    void stop() throws Exception {
        second.close();
        registry.stop(0);
        fhir.close();
    }

    @Test
    void theSameShiftHasItsOwnPlanInEachEnvironment() throws Exception {
        first.api().post("/api/events/shifts", Samples.shift("twin", "s", 2).toString());
        assertThat(second.api()
                        .post(
                                "/api/events/shifts",
                                Samples.shift("twin", "s", 5).toString())
                        .body())
                .contains("staging.headroom.clinic.shifts");

        assertThat(second.api().await("/api/schedules/twin/s", 200).get("appointments"))
                .hasSize(5);
        assertThat(first.api().await("/api/schedules/twin/s", 200).get("appointments"))
                .hasSize(2);
        assertThat(first.topic("headroom.clinic.schedules").records())
                .filteredOn(record -> record.key().equals("twin/s"))
                .hasSize(1);
        try (Admin admin = Admin.create(first.service().kafka().admin())) {
            Set<String> topics = admin.listTopics().names().get();
            assertThat(topics.stream()
                            .filter(name -> name.startsWith("headroom"))
                            .map(name -> "staging." + name))
                    .hasSizeGreaterThan(40)
                    .isSubsetOf(topics);
        }
        assertThat(second.api().get("/asyncapi.yaml").body()).contains("address: staging.headroom.clinic.visits");
    }

    @Test
    void anImportGoesToTheEnvironmentThatItNames(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("visits.jsonl"),
                Samples.visit("imported-twin", "v", Samples.THIS_HOUR, 600).toString());

        CommandRun run = CommandRun.of(
                "import",
                "visits",
                file.toString(),
                "--bootstrap-servers",
                first.bootstrapServers(),
                "--topic-prefix",
                "staging");

        assertThat(run.err()).contains("sent to staging.headroom.clinic.visits");
        estimate("imported-twin", 1, 0);
        assertThat(first.topic("headroom.clinic.visits").records())
                .noneMatch(record -> String.valueOf(record.value()).contains("imported-twin"));
    }

    @Test
    void bookingsThatArePolledOrComeByMllpGetSchedules() throws IOException {
        fhir.save("p1", Instant.now());
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), second.service().mllpPort().orElseThrow())) {
            MllpTest.write(socket, MllpTest.frame(MllpTest.booking("m1")));
            assertThat(MllpTest.read(socket)).contains("MSA|AA|m1");
        }
        String shift = "/dr-a-"
                + DateTimeFormatter.ofPattern("yyyyMMdd").format(Samples.TOMORROW.atOffset(ZoneOffset.UTC)) + "T0000Z";

        assertThat(second.api()
                        .await("/api/schedules/polled" + shift, 200)
                        .at("/appointments/0/id")
                        .asText())
                .isEqualTo("p1");
        assertThat(second.api()
                        .await("/api/schedules/mllp" + shift, 200)
                        .at("/appointments/0/id")
                        .asText())
                .isEqualTo("m1");
    }

    @Test
    void recordsWaitOutTheRegistrysAbsenceWhileOthersGoOnAndKeepTheirPlaces() throws IOException {
        outageStatus = 503;
        send(
                AvroVisits.visit(7, "waited", "kept", "NO_SHOW"),
                AvroVisits.visit(7, "waited", "overtaken", "NO_SHOW"),
                AvroVisits.visit(99, "waited", "unknown", "NO_SHOW"));
        await().atMost(KafkaTopic.PATIENCE).until(() -> second.api().metric("headroom_events_waiting_total") == 3);
        send(Json.bytes(Samples.visit("waited", "overtaken", Samples.THIS_HOUR, 600)));
        estimate("waited", 1, 0);
        assertThat(second.api().metric("headroom_registry_up")).isZero();

        outageStatus = 0;
        KafkaTopic rejected = second.topic("staging.headroom.rejected");
        await().atMost(KafkaTopic.PATIENCE).until(() -> !rejected.values().isEmpty());
        assertThat(rejected.values())
                .singleElement()
                .asString()
                .contains("staging.headroom.clinic.visits", "schema 99 is not in the registry");
        send(AvroVisits.visit(7, "waited", "later", "COMPLETED"));
        estimate("waited", 2, 1);
        assertThat(second.api().metric("headroom_registry_up")).isOne();
    }

    @Test
    void everyMetricOfAWayInThatIsDocumentedIsExported() throws IOException {
        String named = Files.readString(Needs.checkout("docs/monitoring.md"))
                + Files.readString(Needs.checkout("monitoring/alerts.yml"));

        assertThat(Pattern.compile("headroom_(mllp|fhir|registry)_[a-z_]+")
                        .matcher(named)
                        .results()
                        .map(MatchResult::group))
                .isNotEmpty()
                .allSatisfy(metric ->
                        assertThat(second.api().get("/prometheus").body()).contains("\n" + metric));
    }

    private void send(byte[]... values) {
        second.service().sender().deliver(Topic.VISITS, "any", List.of(values));
    }

    private void estimate(String clinic, int completed, int noShows) {
        second.topic("staging.headroom.clinic.estimates")
                .await(
                        clinic + "/p/consultation",
                        estimate -> estimate.get("completed").asInt() == completed
                                && estimate.get("noShows").asInt() == noShows);
    }

    /** The two routes of Confluent's API that are used. RegistryIT has a real registry. */
    private void answerAsARegistry(HttpExchange exchange) throws IOException {
        ObjectNode answer = JsonNodeFactory.instance.objectNode();
        switch (exchange.getRequestURI().getPath()) {
            case "/api/schemas/ids/7" ->
                answer.put("schema", AvroVisits.VISIT)
                        .putArray("references")
                        .addObject()
                        .put("subject", "ehr/status")
                        .put("version", 2);
            case "/api/subjects/ehr/status/versions/2" -> answer.put("schema", AvroVisits.STATUS);
            default -> answer.put("error_code", 40_403);
        }
        boolean known = ("Basic " + Base64.getEncoder().encodeToString("key:1e5".getBytes(UTF_8)))
                .equals(exchange.getRequestHeaders().getFirst("Authorization"));
        exchange.sendResponseHeaders(
                !known ? 401 : outageStatus > 0 ? outageStatus : answer.has("schema") ? 200 : 404, 0);
        exchange.getResponseBody().write(Json.bytes(answer));
        exchange.close();
    }
}
