package dev.headroom.services.access;

import static dev.headroom.services.testing.Samples.THIS_HOUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.services.broker.EmbeddedBroker;
import dev.headroom.services.broker.Ports;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.config.Configuration;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.JarProcess;
import dev.headroom.services.testing.Samples;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The jar with tokens and TLS, logging all it can, against a broker that demands SASL over TLS. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SecuredServiceIT {
    private static final String READ = "s3cret-read-0123456789";
    private static final String WRITE = "s3cret-write-0123456789";
    private static final String STORE_PASSWORD = "s3cret-${store}";
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required"
            + " username=\"headroom\" password=\"s3cret-kafka\"";
    private static final String[] AS_READER = {"Authorization", "Bearer " + READ};
    private static final String[] AS_WRITER = {"Authorization", "Bearer " + WRITE};

    @TempDir
    static Path folder;

    private static Path keys;
    private static EmbeddedBroker broker;
    private static JarProcess service;
    private static Api api;

    @BeforeAll
    static void start() throws Exception {
        keys = folder.resolve("keys.p12");
        try (JarProcess keytool = JarProcess.startProgram(
                "keytool",
                Map.of(),
                folder,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                keys,
                "-storepass",
                STORE_PASSWORD)) {
            assertThat(keytool.awaitExit()).isZero();
        }
        broker = EmbeddedBroker.start(
                folder.resolve("broker"),
                0,
                Map.of(
                        "listener.security.protocol.map",
                        "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "sasl.mechanism.inter.broker.protocol",
                        "PLAIN",
                        "listener.name.client.plain.sasl.jaas.config",
                        LOGIN + " user_headroom=\"s3cret-kafka\";",
                        "ssl.keystore.location",
                        keys.toString(),
                        "ssl.keystore.password",
                        STORE_PASSWORD,
                        "ssl.truststore.location",
                        keys.toString(),
                        "ssl.truststore.password",
                        STORE_PASSWORD));
        Map<String, String> environment = Map.of(
                "HEADROOM_HTTP_READ_TOKEN",
                READ,
                "HEADROOM_HTTP_WRITE_TOKEN",
                WRITE,
                "HEADROOM_LOG_LEVEL",
                "DEBUG",
                "HEADROOM_LOG_LEVEL_KAFKA",
                "INFO");
        int port = Ports.free();
        service = JarProcess.startWith(environment, folder, "serve", "--port", port, "--config", config(LOGIN + ";"));
        api = new Api(URI.create("https://127.0.0.1:" + port), trustingOurKeys());
        service.awaitText("Headroom is at https://");
        api.awaitReady();
    }

    @AfterAll
    static void stop() {
        try (EmbeddedBroker kafka = broker;
                JarProcess headroom = service) {
            System.out.println(headroom.err());
        }
    }

    @Test
    void aBookingPassesThroughEveryKafkaClient() {
        assertThat(api.post("/api/events/shifts", Samples.shift("north", "s", 3).toString(), AS_WRITER)
                        .statusCode())
                .isEqualTo(200);
        assertThat(api.await("/api/schedules/north/s", 200, AS_READER).get("appointments"))
                .hasSize(3);
    }

    @Test
    void importSignsInToKafkaToo() throws IOException {
        Path file = Files.writeString(
                folder.resolve("v.jsonl"),
                Samples.visit("north", "v", THIS_HOUR, 600).toString());
        CommandRun run = CommandRun.of("import", "visits", file, "--config", config(LOGIN + ";"));
        assertThat(run.status()).as(run.err()).isZero();
    }

    @Test
    void aWrongOrMalformedKafkaPasswordGivesOneMessageThatDoesNotQuoteIt() throws IOException {
        for (String login : List.of(LOGIN.replace("-kafka", "-wrong") + ";", LOGIN + " s3cret;")) {
            CommandRun run = CommandRun.of(
                    "serve", "--port", 0, "--data-dir", folder.resolve("other"), "--config", config(login));
            assertThat(run.status()).isIn(1, 2);
            assertThat(JarProcess.afterGreeting(run.err()))
                    .hasLineCount(1)
                    .contains("sasl.")
                    .doesNotContain("s3cret");
        }
    }

    @Test
    void onlyProbesThePageAndTheDescriptionNeedNoToken() {
        for (String open : List.of("/health/liveness", "/health/readiness", "/", "/openapi.json")) {
            assertThat(api.get(open).statusCode()).as(open).isEqualTo(200);
        }
        for (String closed : List.of(
                "/prometheus",
                "/api/site",
                "/api/live",
                "/api/schedules/a/b",
                "/api/dispatches/a",
                "/api/allocations/a/b")) {
            assertThat(api.get(closed).statusCode()).as(closed).isEqualTo(401);
            assertThat(api.get(closed, "Authorization", "Bearer s3cret-guess").statusCode())
                    .as(closed)
                    .isEqualTo(401);
        }
        assertThat(api.get("/prometheus", AS_READER).statusCode()).isEqualTo(200);
    }

    @Test
    void writingNeedsTheWriteToken() {
        for (String route : List.of("/api/events/visits", "/api/solve")) {
            assertThat(api.post(route, "").statusCode()).isEqualTo(401);
            assertThat(api.post(route, "", AS_READER).statusCode()).isEqualTo(403);
            assertThat(api.post(route, "", AS_WRITER).statusCode()).isEqualTo(400);
        }
    }

    @Test
    void aBrowserSignsInForReadingOnly() {
        assertThat(api.post("/api/session", "{\"token\":\"s3cret-guess\"}").statusCode())
                .isEqualTo(401);
        HttpResponse<String> signedIn = api.post("/api/session", "{\"token\":\"" + WRITE + "\"}");
        String cookie = signedIn.headers().firstValue("Set-Cookie").orElseThrow();
        assertThat(cookie)
                .containsIgnoringCase("HttpOnly")
                .contains("SameSite=Strict", "Secure")
                .doesNotContain(WRITE);
        String[] session = {"Cookie", cookie.substring(0, cookie.indexOf(';'))};
        assertThat(api.get("/api/site", session).body()).contains("\"signedIn\":true");
        assertThat(api.post("/api/events/visits", "{}", session).statusCode()).isEqualTo(403);
        assertThat(api.send(api.request("/api/session").DELETE())
                        .headers()
                        .firstValue("Set-Cookie")
                        .orElseThrow())
                .contains("Max-Age=0");
    }

    @Test
    void plainHttpIsNotServed() {
        Api plain = new Api(URI.create("http://" + api.url().getAuthority()));
        assertThatThrownBy(() -> plain.get("/health/liveness")).isInstanceOf(UncheckedIOException.class);
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void livenessFailsOnceStreamsHasDied() throws Exception {
        try (Admin admin =
                Admin.create(Configuration.of(config(LOGIN + ";")).kafka().admin())) {
            admin.deleteTopics(List.of("headroom.grid.measurements")).all().get();
        }
        assertThat(api.await("/health/liveness", 503).get("message").asText()).contains("Kafka Streams has stopped");
        assertThat(api.get("/health/readiness").statusCode()).isEqualTo(503);
        assertThat(api.get("/prometheus", AS_READER).body()).contains("headroom_streams_up 0");
    }

    @Test
    @Order(Order.DEFAULT + 2)
    void itStopsWhenAskedHavingLoggedNoSecret() {
        assertThat(service.stop()).isEqualTo(143);
        assertThat(service.out() + service.err())
                .contains("sasl.jaas.config", "Closed DataFolder")
                .doesNotContain("s3cret");
    }

    private static Path config(String login) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "headroom", ".yaml"), """
                partitions: 1
                http:
                  tls: {keyStore: 'KEYS', keyStorePassword: 's3cret-${store}'}
                kafka:
                  bootstrap.servers: 'SERVERS'
                  security.protocol: SASL_SSL
                  sasl.mechanism: PLAIN
                  sasl.jaas.config: 'LOGIN'
                  ssl.truststore.location: 'KEYS'
                  ssl.truststore.password: s3cret-${store}
                  metadata.max.age.ms: 1000
                """.replace("LOGIN", login)
                .replace("SERVERS", broker.bootstrapServers())
                .replace("KEYS", keys.toString()));
    }

    private static HttpClient trustingOurKeys() throws Exception {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(KeyStore.getInstance(keys.toFile(), STORE_PASSWORD.toCharArray()));
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        return HttpClient.newBuilder().sslContext(tls).build();
    }
}
