package dev.headroom.services.connect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import ca.uhn.hl7v2.DefaultHapiContext;
import ca.uhn.hl7v2.HapiContext;
import ca.uhn.hl7v2.app.Connection;
import ca.uhn.hl7v2.model.v251.message.ACK;
import ca.uhn.hl7v2.util.StandardSocketFactory;
import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.services.broker.EventSender;
import dev.headroom.services.broker.Ports;
import dev.headroom.services.config.Configuration;
import dev.headroom.services.config.MllpSettings;
import dev.headroom.services.connect.inbox.Hl7Inbox;
import dev.headroom.services.connect.mllp.MllpListener;
import dev.headroom.services.testing.JarProcess;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.Samples;
import dev.headroom.services.testing.SharedService;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedService.class)
class MllpTest {
    private static final String PATIENT = "Zyxwv";

    private final RunningService service;
    private final KafkaTopic topic;
    private final MeterRegistry meters = new SimpleMeterRegistry();

    @TempDir
    Path folder;

    MllpTest(RunningService service) {
        this.service = service;
        topic = service.topic("headroom.clinic.hl7");
    }

    @Test
    void hapisClientHearsAaOnceKafkaHasTheMessageAndAeWithTheReason() throws Exception {
        try (MllpListener listener = listen("");
                HapiContext hapi = client()) {
            Connection connection = hapi.newClient("127.0.0.1", listener.port(), false);

            ACK good = (ACK) connection
                    .getInitiator()
                    .sendAndReceive(hapi.getPipeParser().parse(booking("good-1")));
            assertThat(good.getMSA().encode()).isEqualTo("MSA|AA|good-1");
            assertThat(good.getMSH().encode())
                    .matches(
                            "MSH\\|.{4}\\|HEADROOM\\|\\|EHR\\|mllp\\|\\d{14}\\+0000\\|\\|ACK\\^S12\\^ACK\\|\\w+\\|P\\|2.5.1");
            assertThat(sent("good-1")).hasSize(1);

            ACK bad = (ACK) connection
                    .getInitiator()
                    .sendAndReceive(hapi.getPipeParser().parse(booking("bad-1").replace("SCH||bad-1", "SCH||")));
            assertThat(bad.getMSA().getAcknowledgmentCode().getValue()).isEqualTo("AE");
            assertThat(bad.getERR().getUserMessage().getValue()).contains("SCH-");
            assertThat(bad.encode()).doesNotContain(PATIENT);
            assertThat(sent("bad-1")).hasSize(1);
            connection.close();
        }
    }

    @Test
    void messagesThatAreSentWithoutWaitingKeepTheirOrderAndTheirBytes() throws Exception {
        List<String> ids = IntStream.range(0, 40).mapToObj(i -> "piped-" + i).toList();
        try (MllpListener listener = listen("");
                Socket socket = connect(listener)) {
            write(socket, ids.stream().map(id -> frame(booking(id)) + "\n").collect(Collectors.joining()));
            for (String id : ids) {
                assertThat(read(socket)).contains("MSA|AA|" + id + "\r");
            }
            assertThat(sent("piped-"))
                    .isEqualTo(ids.stream().map(MllpTest::booking).toList());

            String latin = booking("latin").replace("|EHR|", "|Łódź|").replace("2.5.1", "2.3||||||8859/2");
            String bytes = new String(latin.getBytes(Charset.forName("ISO-8859-2")), ISO_8859_1);
            write(socket, frame(bytes).substring(0, 30));
            Thread.sleep(700);
            write(socket, frame(bytes).substring(30));
            assertThat(new String(read(socket).getBytes(ISO_8859_1), Charset.forName("ISO-8859-2")))
                    .contains("|Łódź|", "|ACK^S12|", "|8859/2\r", "MSA|AA|latin");
        }
    }

    @Test
    void aBatchGetsAnAckForEachMessageAndAnAckGetsNone() throws Exception {
        try (MllpListener listener = listen("");
                Socket socket = connect(listener)) {
            write(socket, frame("MSH|^~\\&|A||||20260101||ACK|1|P|2.5\rMSA|AA|0\r"));
            write(
                    socket,
                    frame("BHS|^~\\&\r" + booking("b1") + "MSH|^~\\&|LAB||||20260101||ORU^R01|b2|P|2.4\r"
                            + "MSH|^~\\&|EHR||||20260101||SIU^S12|b3|P|2.4\rBTS|3\r"));

            assertThat(read(socket))
                    .containsSubsequence(
                            "BHS|", "MSA|AA|b1\r", "MSA|AA|b2|skipped: ", "MSA|AE|b3|", "ERR|^^^207&", "BTS|3");
            write(socket, frame("BHS|^~\\&\r" + booking("b4") + "BTS|3\r"));
            assertThat(read(socket)).containsSubsequence("MSA|AA|b4", "MSA|AE||", "BTS-1 counts more");
            write(socket, frame("no header"));
            assertThat(read(socket)).contains("MSA|AE||", "MSH segment");
        }
    }

    @Test
    void aMessagePastTheLimitIsRefusedBeforeItEndsAndTheNextIsTaken() throws Exception {
        try (MllpListener listener = listen("maxMessageBytes: 2000");
                Socket socket = connect(listener)) {
            write(socket, "\u000b" + booking("long-1") + "NTE|1||" + "x".repeat(3000));
            assertThat(read(socket)).contains("MSA|AR|long-1|", "over 2000 bytes");

            write(socket, "x".repeat(3000) + "\u001c\r" + frame(booking("short-1")));
            assertThat(read(socket)).contains("MSA|AA|short-1");
            assertThat(sent("long-1")).isEmpty();
        }
    }

    @Test
    void whatIsNotFramedIsRefusedWithAnyFrameInsideIt() throws Exception {
        try (MllpListener listener = listen("");
                Socket socket = connect(listener)) {
            write(socket, "POST / HTTP/1.1\r\n\r\n" + frame(booking("smuggled")));

            assertThat(read(socket)).contains("MSA|AR||this port takes MLLP");
            assertThat(read(socket)).isEmpty();
            assertThat(sent("smuggled")).isEmpty();
        }
    }

    @Test
    void connectionsPastTheLimitOrFromElsewhereAreClosed() throws Exception {
        try (MllpListener listener = listen("maxConnections: 1, allowedClients: [127.0.0.0/8]")) {
            try (Socket first = connect(listener);
                    Socket second = connect(listener)) {
                assertThat(read(second)).isEmpty();
                write(first, frame(booking("first")));
                assertThat(read(first)).contains("MSA|AA|first");
            }
            await().until(() -> meters.get("headroom.mllp.connections").gauge().value() == 0);
            try (Socket third = connect(listener)) {
                write(third, frame(booking("third")));
                assertThat(read(third)).contains("MSA|AA|third");
            }
        }
        try (MllpListener listener = listen("allowedClients: [10.2.0.0/16, '::1']");
                Socket stranger = connect(listener)) {
            assertThat(read(stranger)).isEmpty();
            assertThat(meters.counter("headroom.mllp.refused.connections").count())
                    .isEqualTo(2);
        }
    }

    @Test
    void withoutKafkaTheAnswerIsAr() throws Exception {
        Configuration configuration = RunningService.configuration(
                folder,
                "mllp: {port: 0}\nkafka: {max.block.ms: 200, bootstrap.servers: '127.0.0.1:" + Ports.free() + "'}");
        try (EventSender nowhere = new EventSender(configuration.kafka());
                MllpListener listener = listen(configuration, nowhere);
                Socket socket = connect(listener)) {
            write(socket, frame(booking("unsent")));

            assertThat(read(socket)).contains("MSA|AR|unsent|Kafka did not take the message");
        }
    }

    @Test
    void withTlsOnlyAClientWithATrustedCertificateIsHeard() throws Exception {
        Path keys = folder.resolve("keys.p12");
        Path certificate = folder.resolve("client.pem");
        keytool("-genkeypair", "-keyalg", "EC", "-dname", "CN=test", "-keystore", keys, "-storepass", "s3cret-store");
        KeyStore store = KeyStore.getInstance(keys.toFile(), "s3cret-store".toCharArray());
        Files.writeString(
                certificate,
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(store.getCertificate("mykey").getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
        own.init(store, "s3cret-store".toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext known = SSLContext.getInstance("TLS");
        known.init(own.getKeyManagers(), trust.getTrustManagers(), null);
        SSLContext unknown = SSLContext.getInstance("TLS");
        unknown.init(null, trust.getTrustManagers(), null);

        try (MllpListener listener =
                        listen("tls: {keyStore: '%s', keyStorePassword: s3cret-store}, trustedClients: '%s'"
                                .formatted(keys, certificate));
                HapiContext hapi = client()) {
            hapi.setSocketFactory(new StandardSocketFactory() {
                @Override
                public Socket createTlsSocket() throws IOException {
                    return known.getSocketFactory().createSocket();
                }
            });
            Connection connection = hapi.newClient("127.0.0.1", listener.port(), true);
            assertThat(connection
                            .getInitiator()
                            .sendAndReceive(hapi.getPipeParser().parse(booking("secure")))
                            .encode())
                    .contains("MSA|AA|secure");
            connection.close();

            try (Socket socket = unknown.getSocketFactory().createSocket("127.0.0.1", listener.port())) {
                assertThatThrownBy(() -> {
                            write(socket, frame(booking("uncertified")));
                            if (read(socket).isEmpty()) {
                                throw new SocketException("closed");
                            }
                        })
                        .isInstanceOf(IOException.class);
            }
            assertThat(sent("uncertified")).isEmpty();
        }
    }

    @Test
    void anotherAddressThanLoopbackNeedsAListOfSenders() {
        MllpSettings open = RunningService.configuration(folder, "mllp: {port: 0, host: 0.0.0.0}")
                .connections()
                .mllp();

        assertThatThrownBy(open::requireSafeToServe)
                .hasMessageContainingAll("mllp.host", "0.0.0.0", "mllp.allowedClients");
        assertThatThrownBy(() -> RunningService.configuration(folder, "mllp: {port: 0, allowedClients: [10.0.0.0/40]}"))
                .hasMessageContainingAll("mllp.allowedClients", "10.0.0.0/40");
    }

    @Test
    void overHttpTheAckComesAloneOrInTheUsualAnswer() {
        String bad = "MSH|^~\\&|EHR||||20260101||SIU^S12|web-1|P|2.5.1\r";

        assertThat(service.api().post("/api/hl7", bad).body())
                .startsWith("MSH|")
                .contains("\rMSA|AE|web-1|");
        assertThat(service.api()
                        .post("/api/hl7", booking("web-2"), "Content-Type", "application/hl7-v2; charset=UTF-8")
                        .body())
                .endsWith("\rMSA|AA|web-2\r");
        JsonNode answer =
                KafkaTopic.json(service.api().post("/api/events/hl7", bad).body());
        assertThat(answer.get("accepted").asInt()).isOne();
        assertThat(answer.get("ack").asText()).contains("\rMSA|AE|web-1|");
    }

    private MllpListener listen(String settings) {
        return listen(
                RunningService.configuration(folder, "mllp: {port: 0, " + settings + "}"),
                service.service().sender());
    }

    private MllpListener listen(Configuration configuration, EventSender sender) {
        return new MllpListener(
                configuration.connections().mllp(), new Hl7Inbox(configuration.planning(), sender, meters), meters);
    }

    private List<String> sent(String id) {
        return topic.records().stream()
                .map(ConsumerRecord::value)
                .filter(text -> text.contains("|" + id))
                .toList();
    }

    private void keytool(Object... args) {
        try (JarProcess keytool = JarProcess.startProgram("keytool", Map.of(), folder, args)) {
            assertThat(keytool.awaitExit()).isZero();
        }
    }

    /** With threads of its own, since closing a context ends those that HAPI shares. */
    private static HapiContext client() {
        return new DefaultHapiContext(Executors.newCachedThreadPool());
    }

    static String booking(String id) {
        String start = DateTimeFormatter.ofPattern("yyyyMMddHHmmZ").format(Samples.TOMORROW.atOffset(ZoneOffset.UTC));
        return "MSH|^~\\&|EHR|mllp|||20260101000000+0000||SIU^S12^SIU_S12|" + id + "|P|2.5.1\rSCH||" + id
                + "|||||FOLLOWUP|Normal|20|min|^^^" + start + "\rPID|1||1||" + PATIENT + "\rRGS|1\rAIP|1||dr-a\r";
    }

    static String frame(String message) {
        return "\u000b" + message + "\u001c\r";
    }

    private static Socket connect(MllpListener listener) throws IOException {
        return new Socket(InetAddress.getLoopbackAddress(), listener.port());
    }

    static void write(Socket socket, String bytes) throws IOException {
        socket.getOutputStream().write(bytes.getBytes(ISO_8859_1));
    }

    /** The next frame's text; empty when the connection has been closed. */
    static String read(Socket socket) throws IOException {
        socket.setSoTimeout((int) KafkaTopic.PATIENCE.toMillis());
        StringBuilder text = new StringBuilder();
        for (int b = socket.getInputStream().read();
                b >= 0 && b != 0x1c;
                b = socket.getInputStream().read()) {
            text.append((char) b);
        }
        return text.toString().replaceFirst("^\r?\u000b?", "");
    }
}
