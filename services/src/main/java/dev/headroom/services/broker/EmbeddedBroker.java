package dev.headroom.services.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.services.UnavailableException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.Feature;
import org.apache.kafka.server.common.MetadataVersion;

/** A real one-node Kafka cluster inside this process, listening on loopback only. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaNode server;
    private final int port;

    private EmbeddedBroker(KafkaNode server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Starts on {@code port}, or on a free one for 0, with whatever {@code folder} already holds. */
    public static EmbeddedBroker start(Path folder, int port) {
        return start(folder, port, Map.of());
    }

    /** As above, with broker settings that replace the defaults. The clients' listener is named {@code CLIENT}. */
    public static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides) {
        int chosen = Ports.available(Ports.LOOPBACK, port, "--kafka-port");
        Path logs = folder.toAbsolutePath();
        Properties settings = settings(logs, chosen);
        settings.putAll(overrides);
        try {
            if (!Files.exists(logs.resolve("meta.properties"))) {
                format(logs);
            }
            KafkaNode server = new KafkaNode(settings);
            server.start();
            return new EmbeddedBroker(server, chosen);
        } catch (Exception failure) {
            throw new UnavailableException(
                    "the embedded broker cannot start in " + logs + ": " + failure.getMessage(), failure);
        }
    }

    public String bootstrapServers() {
        return Ports.LOOPBACK + ":" + port;
    }

    @Override
    public void close() {
        server.close();
    }

    private static Properties settings(Path logs, int port) {
        String clients = "CLIENT://" + Ports.LOOPBACK + ":" + port;
        String controller = Ports.LOOPBACK + ":"
                + IntStream.generate(Ports::free)
                        .filter(free -> free != port)
                        .findFirst()
                        .orElseThrow();
        Properties settings = new Properties();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", Integer.toString(NODE));
        settings.put("log.dirs", logs.toString());
        settings.put("listeners", clients + "," + CONTROLLER + "://" + controller);
        settings.put("advertised.listeners", clients);
        settings.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.put("inter.broker.listener.name", "CLIENT");
        settings.put("controller.listener.names", CONTROLLER);
        settings.put("controller.quorum.voters", NODE + "@" + controller);
        for (String topic : new String[] {"offsets.topic", "transaction.state.log", "share.coordinator.state.topic"}) {
            settings.put(topic + ".replication.factor", "1");
            settings.put(topic + ".num.partitions", "1");
        }
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("share.coordinator.state.topic.min.isr", "1");
        // A lone node waits for nobody: these only shorten its start and its stop.
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("controlled.shutdown.enable", "false");
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "2");
        // The default buffer would take 128 MB of the heap that the service shares.
        settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(16 << 20));
        return settings;
    }

    private static void format(Path logs) throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setSupportedFeatures(Feature.PRODUCTION_FEATURES)
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .setNodeId(NODE)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName(CONTROLLER)
                .addDirectory(logs.toString())
                .setMetadataLogDirectory(logs.toString())
                .run();
    }
}
