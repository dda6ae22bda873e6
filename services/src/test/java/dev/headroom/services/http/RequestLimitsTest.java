package dev.headroom.services.http;

import static dev.headroom.services.testing.KafkaTopic.PATIENCE;
import static dev.headroom.services.testing.KafkaTopic.json;
import static dev.headroom.services.testing.Samples.THIS_HOUR;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.Needs;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.Samples;
import dev.headroom.services.testing.SharedService;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the two routes that take a body accept, and what they refuse. */
@ExtendWith(SharedService.class)
class RequestLimitsTest {
    private final RunningService service;
    private final Api api;

    RequestLimitsTest(RunningService service) {
        this.service = service;
        api = service.api();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"application/json", "application/x-ndjson", "application/x-www-form-urlencoded", "text/plain"})
    void kafkaHasTheEventsByTheTimeOfTheAnswerWhateverTypeTheyClaim(String type) {
        JsonNode first = Samples.visit("posted", "1 & " + type, THIS_HOUR, 600);
        JsonNode second = Samples.visit("posted", "2 % " + type, THIS_HOUR, 600);
        HttpResponse<String> answer = api.post("/api/events/visits", first + "\n" + second, "Content-Type", type);
        assertThat(json(answer.body()).path("accepted").asInt())
                .as(answer.body())
                .isEqualTo(2);
        assertThat(service.topic("headroom.clinic.visits").values()).containsSubsequence(first, second);
    }

    @Test
    void aBodySavedAsUtf16ReachesKafkaAsUtf8() {
        JsonNode visit = Samples.visit("Tromsø", "wide", THIS_HOUR, 600);
        api.send(api.request("/api/events/visits").POST(BodyPublishers.ofString(visit.toString(), UTF_16)));
        assertThat(service.topic("headroom.clinic.visits").values()).contains(visit);
    }

    @Test
    void aBatchWithAMalformedOrOversizedEventSendsNothing() {
        JsonNode good = Samples.visit("posted", "unsent", THIS_HOUR, 600);
        assertRefused(api.post("/api/events/visits", good + "\n{oops"), 400, "line 2");
        assertRefused(api.post("/api/events/visits", good + "{\"a\":\"" + "x".repeat(2 << 20) + "\"}"), 413, "event 2");
        assertThat(service.topic("headroom.clinic.visits").values()).doesNotContain(good);
    }

    @Test
    void onlyInputTopicsTakeEvents() {
        assertRefused(api.post("/api/events/headroom.clinic.schedules", "{}"), 404, "headroom.clinic.shifts");
        assertRefused(api.get("/api/nothing"), 404, "/openapi.json");
    }

    @Test
    void aProblemIsSolvedToItsReferenceAnswer() throws IOException {
        String problem = Files.readString(Needs.cases("moments/no-shows.json"));
        JsonNode result = json(api.post("/api/solve", problem).body());
        assertThat(result.path("status").asText()).as(result.toString()).isEqualTo("optimal");
        assertThat(result.get("objective").asDouble())
                .isCloseTo(json(problem).at("/expected/objective").asDouble(), withinPercentage(1e-3));
    }

    @Test
    void aProblemThatNamesAFileOrIsTooDeepOrTooLargeIsRefused() {
        assertRefused(api.post("/api/solve", "{\"kind\":\"dispatch\",\"case\":\"pom.xml\"}"), 400, "matpower");
        assertRefused(api.post("/api/solve", "[".repeat(100_000)), 400, "nesting");
        String many = "{\"mean\":1,\"sd\":1},".repeat(20_000) + "{\"mean\":1,\"sd\":1}";
        String problem = "{\"kind\":\"appointments\",\"horizon\":9,\"model\":{\"type\":\"moments\"},\"appointments\":["
                + many + "]}";
        assertRefused(api.post("/api/solve", problem), 400, "20001");
    }

    @Test
    void probesAreAnsweredUnderAnyHostNameAndNothingElseIs() throws IOException {
        for (String path : List.of("/health/readiness", "/health/liveness", "/prometheus", "/health/../api/site")) {
            try (Socket client = request("GET " + path, "10.1.2.3:8080", "Accept: */*")) {
                assertThat(statusLine(client)).as(path).contains(path.endsWith("ness") ? " 200 " : " 403 ");
            }
        }
    }

    @Test
    void aBodyPastTheLimitIsRefusedBeforeItIsSent() throws IOException {
        try (Socket client =
                request("POST /api/events/visits", "localhost", "Content-Length: " + (Bodies.MOST_BYTES + 1))) {
            assertThat(statusLine(client)).contains(" 413 ");
        }
    }

    @Test
    void aBodyOfUndeclaredLengthIsCutOffAtTheLimit() {
        byte[] spaces = " ".repeat(Bodies.MOST_BYTES + 1).getBytes(UTF_8);
        var chunked = BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(spaces));
        assertRefused(api.send(api.request("/api/events/visits").POST(chunked)), 413, "limit");
    }

    @Test
    void aSolvePastTheConcurrentLimitIsRefusedUntilTheSlotIsFree() throws IOException {
        try (Socket unused = request("POST /api/solve", "localhost", "Content-Length: 100")) {
            HttpResponse<String> busy =
                    await().atMost(PATIENCE).until(() -> api.post("/api/solve", "{}"), a -> a.statusCode() == 429);
            assertThat(busy.headers().firstValue("Retry-After")).contains("1");
        }
        await().atMost(PATIENCE).until(() -> api.post("/api/solve", "{}").statusCode() == 400);
    }

    @Test
    void anotherSitesPageOrNameIsRefusedAndSendsNothing() throws IOException {
        JsonNode visit = Samples.visit("posted", "foreign", THIS_HOUR, 600);
        assertRefused(
                api.post("/api/events/visits", visit.toString(), "Origin", "https://other.example"),
                403,
                "other sites");
        assertThat(service.topic("headroom.clinic.visits").values()).doesNotContain(visit);
        assertThat(api.get("/api/site", "Origin", service.url().toString()).statusCode())
                .isEqualTo(200);
        try (Socket client = request("GET /api/site", "other.example", "Accept: */*")) {
            assertThat(statusLine(client)).contains(" 403 ");
        }
    }

    /** Sends only the head of a request, which an HTTP client will not do. */
    private Socket request(String line, String host, String header) throws IOException {
        Socket client = new Socket(service.url().getHost(), service.url().getPort());
        client.setSoTimeout((int) PATIENCE.toMillis());
        client.getOutputStream()
                .write((line + " HTTP/1.1\r\nHost: " + host + "\r\n" + header + "\r\n\r\n").getBytes(UTF_8));
        return client;
    }

    private static String statusLine(Socket client) throws IOException {
        return new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8)).readLine();
    }

    private static void assertRefused(HttpResponse<String> answer, int status, String message) {
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
        assertThat(json(answer.body()).path("message").asText()).contains(message);
    }
}
