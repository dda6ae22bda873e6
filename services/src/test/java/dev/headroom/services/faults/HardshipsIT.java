package dev.headroom.services.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.headroom.services.broker.EmbeddedBroker;
import dev.headroom.services.broker.Ports;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.JarProcess;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.Samples;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar in a 1 GB heap, on a machine or a cluster that makes its life hard. */
class HardshipsIT {
    @TempDir
    Path folder;

    private final int port = Ports.free();
    private final Api api = new Api(URI.create("http://" + Ports.LOOPBACK + ":" + port));

    @Test
    void largeChunkedUploadsAtOnceAreTakenOrToldToWait() {
        byte[] body =
                ("{\"note\": \"" + "x".repeat(1000) + "\"}\n").repeat(31 << 10).getBytes(StandardCharsets.UTF_8);
        try (JarProcess service = serve(Map.of(), "--kafka-port", 0)) {
            api.awaitReady();
            List<CompletableFuture<HttpResponse<String>>> answers = Stream.generate(() -> api.client()
                            .sendAsync(
                                    api.request("/api/events/visits")
                                            .POST(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))
                                            .build(),
                                    BodyHandlers.ofString()))
                    .limit(8)
                    .toList();
            assertThat(answers)
                    .map(answer -> answer.join().statusCode())
                    .contains(429)
                    .isSubsetOf(200, 429);
            assertThat(service.err()).doesNotContain("OutOfMemoryError");
            assertThat(api.send(api.request("/api/events/visits")
                                    .POST(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body))))
                            .statusCode())
                    .isEqualTo(200);
        }
    }

    @Test
    void planningGoesOnWhenTheMachinesClockStepsBack() throws IOException {
        Path offset = Files.writeString(folder.resolve("offset"), "+0");
        String library;
        try (JarProcess faked = JarProcess.startProgram(
                "faketime", Map.of(), folder, "-m", "-f", "+0", "sh", "-c", "echo $LD_PRELOAD")) {
            faked.awaitExit();
            library = faked.out().strip();
        }
        Map<String, String> faking = Map.of(
                "LD_PRELOAD",
                library,
                "FAKETIME_TIMESTAMP_FILE",
                offset.toString(),
                "FAKETIME_CACHE_DURATION",
                "1",
                "FAKETIME_DONT_FAKE_MONOTONIC",
                "1",
                "FAKETIME_FORCE_MONOTONIC_FIX",
                "0");
        try (JarProcess service = serve(faking, "--kafka-port", 0)) {
            api.awaitReady();
            book(2);
            Files.writeString(offset, "-10m");
            service.awaitText("the clock was put back");
            book(3);
            api.awaitReady();
        }
    }

    @Test
    void theListedRightsAreEnoughAndAMissingDeleteRightIsWarnedOf() throws Exception {
        Map<String, String> guarded = Map.of(
                "authorizer.class.name",
                "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "allow.everyone.if.no.acl.found",
                "true");
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("broker"), 0, guarded);
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
            admin.createAcls(Stream.of(
                                    allow(
                                            ResourceType.TOPIC,
                                            AclOperation.CREATE,
                                            AclOperation.READ,
                                            AclOperation.WRITE,
                                            AclOperation.DESCRIBE_CONFIGS,
                                            AclOperation.ALTER_CONFIGS),
                                    allow(ResourceType.GROUP, AclOperation.READ),
                                    allow(ResourceType.TRANSACTIONAL_ID, AclOperation.WRITE))
                            .flatMap(rights -> rights)
                            .toList())
                    .all()
                    .get();
            try (JarProcess service = serve(Map.of(), "--bootstrap-servers", broker.bootstrapServers())) {
                service.awaitText("Headroom is at");
                api.awaitReady();
                book(2);
                service.awaitText("headroom-clinics-repartition cannot be purged");
            }
        }
    }

    private static Stream<AclBinding> allow(ResourceType type, AclOperation... operations) {
        return Stream.of(operations)
                .map(operation -> new AclBinding(
                        new ResourcePattern(type, "headroom", PatternType.PREFIXED),
                        new AccessControlEntry("User:ANONYMOUS", "*", operation, AclPermissionType.ALLOW)));
    }

    private JarProcess serve(Map<String, String> more, String flag, Object value) {
        Map<String, String> environment = new HashMap<>(more);
        environment.put("HEADROOM_PARTITIONS", "1");
        return JarProcess.startWith(environment, folder, "serve", "--port", port, "--data-dir", "data", flag, value);
    }

    private void book(int size) {
        assertThat(api.post("/api/events/shifts", Samples.shift("c", "s", size).toString())
                        .statusCode())
                .isEqualTo(200);
        await().atMost(KafkaTopic.PATIENCE)
                .until(() ->
                        api.await("/api/schedules/c/s", 200).get("appointments").size() == size);
    }
}
