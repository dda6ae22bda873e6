package dev.headroom.services.connect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.headroom.planning.event.Topic;
import dev.headroom.services.config.FhirServer;
import dev.headroom.services.connect.polling.FhirPoller;
import dev.headroom.services.connect.remote.RemoteFailure;
import dev.headroom.services.connect.remote.RemoteServer;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.SharedService;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedService.class)
class FhirPollingTest {
    private final RunningService service;
    private final String name = "ehr-" + UUID.randomUUID();
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final HapiFhirServer server = new HapiFhirServer();

    @TempDir
    Path folder;

    FhirPollingTest(RunningService service) throws Exception {
        this.service = service;
    }

    @AfterEach
    void stopServer() throws Exception {
        server.close();
    }

    @Test
    void aBacklogIsReadInPagesAndThenEachChangeAndDeletionOnce() {
        List<String> ids = saveMany(25, Duration.ofDays(11));
        server.save("too-old", Instant.now().minus(Duration.ofDays(400)));
        try (FhirPoller unused = poller("")) {
            awaitSent(ids);
            server.save("a3", Instant.now());
            server.delete("a4");
            eventually(() -> assertThat(sent()).contains("a3/2", "deleted Appointment/a4"));
            awaitMoreRequests();
        }
        assertThat(sent()).hasSize(27).doesNotHaveDuplicates();
        assertThat(server.requests).anyMatch(request -> request.contains("_getpages"));
    }

    @Test
    void anotherInstanceGoesOnFromThePositionAndOnlyOnePollsAtATime() {
        List<String> ids = saveMany(3, Duration.ofDays(1));
        MeterRegistry others = new SimpleMeterRegistry();
        FhirPoller first = poller("");
        awaitSent(ids);
        awaitMoreRequests();
        try (FhirPoller unused = new FhirPoller(
                settings(""), service.service().kafka(), service.service().sender(), others)) {
            eventually(() -> assertThat(members()).isEqualTo(2));
            awaitMoreRequests();
            server.save("both-up", Instant.now());
            eventually(() -> assertThat(sent()).contains("both-up/1"));
            awaitMoreRequests();
            assertThat(sent()).doesNotHaveDuplicates();

            first.close();
            server.save("one-left", Instant.now());
            eventually(() -> assertThat(sent()).contains("one-left/1"));
        }
        server.save("while-down", Instant.now());
        try (FhirPoller unused = poller("")) {
            eventually(() -> assertThat(sent()).contains("while-down/1"));
        }
        assertThat(sent().stream().filter(version -> version.startsWith("a"))).hasSize(3);
    }

    @Test
    void nothingSlipsBetweenPagesThatShiftWhileTheyAreRead() {
        List<String> ids = saveMany(9, Duration.ofHours(1));
        server.pagesByOffset = true;
        AtomicBoolean shifted = new AtomicBoolean();
        server.front = (request, response) -> {
            if (request.getParameter("_getpages") != null && !shifted.getAndSet(true)) {
                server.save("a0", Instant.now());
            }
            return false;
        };
        try (FhirPoller unused = poller("")) {
            awaitSent(ids);
        }
        assertThat(shifted).isTrue();
    }

    @Test
    void aServerThatCannotSortOrTellItsHistoryIsStillRead() {
        List<String> ids = saveMany(7, Duration.ofHours(1));
        server.sorts = false;
        server.front = (request, response) -> {
            response.setStatus(request.getRequestURI().endsWith("_history") ? 404 : 200);
            return response.getStatus() == 404;
        };
        try (FhirPoller unused = poller("resources: [Slot, Appointment]")) {
            awaitSent(ids);
            server.save("later", Instant.now());
            eventually(() -> assertThat(sent()).contains("later/1"));
        }
        assertThat(server.requests.stream().filter(request -> request.contains("_history")))
                .hasSize(1);
    }

    @Test
    void aTokenIsFetchedWithClientCredentialsAndAgainWhenItIsRefused() {
        AtomicInteger issued = new AtomicInteger();
        AtomicInteger valid = new AtomicInteger(1);
        server.front = (request, response) -> {
            String given = request.getHeader("Authorization");
            if (request.getRequestURI().equals("/token")
                    && given.equals("Basic " + Base64.getEncoder().encodeToString("headroom:s3%26cret".getBytes(UTF_8)))
                    && request.getParameter("grant_type").equals("client_credentials")
                    && request.getParameter("scope").equals("system/*.read")) {
                response.getWriter()
                        .write("{\"access_token\": \"t" + issued.incrementAndGet() + "\", \"expires_in\": 3600}");
                return true;
            }
            response.setStatus(("Bearer t" + valid).equals(given) ? 200 : 401);
            return response.getStatus() == 401;
        };
        List<String> ids = saveMany(4, Duration.ofHours(1));
        try (FhirPoller unused = poller("tokenUrl: '" + server.url("/token")
                + "', clientId: headroom, clientSecret: 's3&cret', scope: system/*.read")) {
            awaitSent(ids);
            valid.set(2);
            server.save("later", Instant.now());
            eventually(() -> assertThat(sent()).contains("later/1"));
        }
        assertThat(issued).hasValue(2);
        assertThat(failures()).isZero();
    }

    @Test
    void aBusyServerIsLeftAloneForAsLongAsItAsksAndNothingIsLost() {
        List<String> ids = saveMany(7, Duration.ofHours(1));
        List<Long> times = new CopyOnWriteArrayList<>();
        server.front = (request, response) -> {
            boolean refuses = times.isEmpty() && request.getParameter("_getpages") != null;
            if (refuses || times.size() == 1) {
                times.add(System.nanoTime());
            }
            response.setStatus(refuses ? 429 : "Bearer abc".equals(request.getHeader("Authorization")) ? 200 : 401);
            response.setHeader("Retry-After", "2");
            return response.getStatus() != 200;
        };
        try (FhirPoller unused = poller("bearerToken: abc")) {
            awaitSent(ids);
        }
        assertThat(Duration.ofNanos(times.get(1) - times.get(0))).isGreaterThanOrEqualTo(Duration.ofSeconds(2));
        assertThat(failures()).isOne();
    }

    @Test
    void neitherALinkNorARedirectLeadsOffTheServer() throws Exception {
        List<String> ids = saveMany(7, Duration.ofHours(1));
        try (HapiFhirServer other = new HapiFhirServer()) {
            for (String base :
                    List.of(other.url("/fhir"), server.url("/fhir-other"), server.url("/fhir/%2e%2e/admin"))) {
                server.giveLinksUnder(base);
                awaitFailure();
            }
            server.front = (request, response) -> {
                response.sendRedirect(other.url("/fhir/Appointment"));
                return true;
            };
            awaitFailure();
            assertThat(other.requests).isEmpty();
            assertThat(server.requests).allMatch(request -> request.startsWith("/fhir/Appointment"));
        }
        server.front = (request, response) -> false;
        server.giveLinksUnder(server.url("/fhir"));
        try (FhirPoller unused = poller("")) {
            awaitSent(ids);
        }
    }

    @Test
    void anAnswerWithNoEndIsCutOff() {
        server.front = (request, response) -> {
            for (int i = 0; i < 64; i++) {
                response.getOutputStream().write(new byte[1 << 20]);
            }
            return true;
        };
        RemoteServer remote = new RemoteServer(settings("").endpoint(), "*/*", KafkaTopic.PATIENCE, 1000);

        assertThatThrownBy(() -> remote.get("Appointment"))
                .isInstanceOf(RemoteFailure.class)
                .hasMessageContaining("over 1000 bytes");
    }

    @Test
    void aStoredPositionIsReadAsItWasFirstWritten() {
        server.save("before", Instant.parse("2026-01-01T00:00:00Z"));
        server.save("after", Instant.parse("2026-01-03T00:00:00Z"));
        String frozen =
                "{\"format\":1,\"url\":\"%s\",\"changes\":\"2026-01-02T00:00:00Z\",\"deletions\":\"2026-01-02T00:00:00Z\"}";
        service.service()
                .sender()
                .deliver(
                        Topic.POSITIONS,
                        name + "/Appointment",
                        List.of(frozen.formatted(server.url("/fhir")).getBytes(UTF_8)));
        try (FhirPoller unused = poller("historyDays: 0")) {
            eventually(() -> assertThat(sent()).containsExactly("after/1"));
        }
    }

    private FhirPoller poller(String more) {
        return new FhirPoller(
                settings(more), service.service().kafka(), service.service().sender(), meters);
    }

    private FhirServer settings(String more) {
        String yaml = "fhirServers: {%1$s: {url: '%2$s/', clinic: %1$s, everySeconds: 0.1, pageSize: 2, %3$s%4$s}}"
                .formatted(
                        name,
                        server.url("/fhir"),
                        more.contains("resources") ? "" : "resources: [Appointment], ",
                        more);
        return RunningService.configuration(folder, yaml)
                .connections()
                .fhirServers()
                .get(0);
    }

    private List<String> saveMany(int count, Duration apart) {
        IntStream.range(0, count)
                .forEach(i -> server.save("a" + i, Instant.now().minus(apart.multipliedBy(count - i))));
        return IntStream.range(0, count).mapToObj(i -> "a" + i + "/1").toList();
    }

    /** Each version that Kafka has, as id/count, and each deletion. */
    private List<String> sent() {
        return service.topic("headroom.clinic.fhir").records().stream()
                .filter(record -> record.value().contains(name))
                .flatMap(record -> KafkaTopic.json(record.value()).get("entry").valueStream())
                .map(entry -> entry.at("/request/method").asText().equals("DELETE")
                        ? "deleted " + entry.at("/request/url").asText().replaceFirst(".*(Appointment/[^/]+).*", "$1")
                        : entry.at("/resource/id").asText() + "/"
                                + entry.at("/resource/meta/versionId").asText())
                .toList();
    }

    private int members() throws Exception {
        try (Admin admin = Admin.create(service.service().kafka().admin())) {
            String group = "headroom-polling-" + name;
            var described =
                    admin.describeConsumerGroups(List.of(group)).all().get().get(group);
            return described.groupState().toString().equals("Stable")
                    ? described.members().size()
                    : 0;
        }
    }

    private double failures() {
        return meters.counter("headroom.fhir.poll.failures", "server", name).count();
    }

    private void awaitFailure() {
        double before = failures();
        try (FhirPoller unused = poller("")) {
            eventually(() -> assertThat(failures()).isGreaterThan(before));
        }
    }

    private void awaitSent(List<String> versions) {
        eventually(() -> assertThat(sent()).containsAll(versions));
    }

    private void awaitMoreRequests() {
        int before = server.requests.size();
        eventually(() -> assertThat(server.requests).hasSizeGreaterThan(before + 10));
    }

    private static void eventually(ThrowingRunnable check) {
        await().atMost(KafkaTopic.PATIENCE).untilAsserted(check);
    }
}
