package dev.headroom.services.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.headroom.services.broker.Ports;
import dev.headroom.services.testing.JarProcess;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeadroomTest {
    @TempDir
    Path folder;

    @Test
    void helpListsTheCommandsAndSucceeds() {
        CommandRun run = CommandRun.of("--help");
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("demo", "serve", "solve", "import", "backtest", "Exit status");
        assertThat(CommandRun.of("serve", "--help").out())
                .contains("--bootstrap-servers", "--kafka-port", "--data-dir");
    }

    @Test
    void noCommandIsAUsageError() {
        CommandRun run = CommandRun.of();
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Usage: headroom");
    }

    @Test
    void aMisspeltCommandGetsASuggestion() {
        CommandRun run = CommandRun.of("srve");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Did you mean", "serve");
    }

    @Test
    void anUnknownZoneOrEncodingGetsAnExampleOfAGoodOne() {
        CommandRun zone = CommandRun.of("import", "visits", "v.csv", "--print", "--zone", "Oslo");
        assertThat(zone.status()).isEqualTo(2);
        assertThat(zone.err()).contains("--zone", "Oslo", "Europe/Berlin").doesNotContain("java.");
        assertThat(CommandRun.of("backtest", "visits", "v.csv", "--encoding", "ansi")
                        .err())
                .contains("--encoding", "ansi", "windows-1252")
                .doesNotContain("java.");
    }

    @Test
    void aFullDiskGetsOneMessage() throws IOException {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.exists(full), "this system has no device that is always full");
        Path data = Files.createDirectories(folder.resolve("full"));
        Files.createSymbolicLink(data.resolve("headroom.properties.new"), full);
        assertOneMessage(CommandRun.of("serve", "--port", 0, "--data-dir", data), 1, "the disk is full");
    }

    @Test
    void aBadSettingNamesItsSourceAndValue() {
        assertOneMessage(serve("--port", 70_000), 2, "--port", "http.port is 70000", "0 to 65535");
        assertOneMessage(serve("--bootstrap-servers", "kafka"), 2, "\"kafka\"", "HOST:PORT");
        assertOneMessage(serve("--config", folder.resolve("absent.yaml")), 2, "absent.yaml does not exist");
    }

    @Test
    void anAddressThatOthersCanReachIsRefusedWithoutAToken() {
        assertOneMessage(serve("--host", "0.0.0.0"), 2, "0.0.0.0", "HEADROOM_HTTP_READ_TOKEN");
        assertThat(folder.resolve("data")).doesNotExist();
    }

    @Test
    void aPortInUseGivesOneMessageWithTheFlagThatMovesIt() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            int port = taken.getLocalPort();
            assertOneMessage(serve("--port", port, "--kafka-port", 0), 1, "port " + port, "in use", "--port");
            assertOneMessage(serve("--port", 0, "--kafka-port", port), 1, "port " + port, "in use", "--kafka-port");
        }
    }

    @Test
    void aBrokerThatDoesNotAnswerGivesOneMessage() throws IOException {
        Path impatient = Files.writeString(
                folder.resolve("c.yaml"), "kafka: {default.api.timeout.ms: 500, request.timeout.ms: 500}");
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            String servers = Ports.LOOPBACK + ":" + silent.getLocalPort();
            CommandRun run = serve("--port", 0, "--bootstrap-servers", servers, "--config", impatient);
            assertOneMessage(run, 1, "cannot reach Kafka at " + servers);
        }
    }

    @Test
    void aFileInPlaceOfTheDataFolderGivesOneMessage() throws IOException {
        Files.createFile(folder.resolve("data"));
        assertOneMessage(serve("--port", 0, "--kafka-port", 0), 1, "it is a file", "--data-dir");
    }

    @Test
    void aKeyStoreThatCannotBeOpenedIsRefusedWithoutItsPassword() throws IOException {
        Path store = Files.writeString(folder.resolve("server.p12"), "not a key store");
        Path file = Files.writeString(
                folder.resolve("c.yaml"), "http: {tls: {keyStore: '" + store + "', keyStorePassword: hunter2}}");
        CommandRun run = serve("--config", file);
        assertOneMessage(run, 2, "http.tls.keyStore", "PKCS #12");
        assertThat(run.err()).doesNotContain("hunter2");
    }

    private CommandRun serve(Object... flags) {
        Object[] start = {"serve", "--data-dir", folder.resolve("data")};
        return CommandRun.of(Stream.concat(Stream.of(start), Stream.of(flags)).toArray());
    }

    private static void assertOneMessage(CommandRun run, int status, String... parts) {
        assertThat(JarProcess.afterGreeting(run.err()))
                .hasLineCount(1)
                .startsWith("headroom: ")
                .contains(parts);
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.out()).isEmpty();
    }
}
