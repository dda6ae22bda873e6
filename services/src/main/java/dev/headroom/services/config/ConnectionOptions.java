package dev.headroom.services.config;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that talks to Kafka. */
public final class ConnectionOptions {
    @Option(
            names = "--bootstrap-servers",
            paramLabel = "LIST",
            description = "Kafka brokers, as HOST:PORT,... (default: the embedded broker on 127.0.0.1).")
    private @Nullable String bootstrapServers;

    @Option(names = "--kafka-port", paramLabel = "PORT", description = "The embedded broker's port (default: 9092).")
    private @Nullable Integer kafkaPort;

    @Option(
            names = "--topic-prefix",
            paramLabel = "TEXT",
            description = "Goes before every topic's name, so that environments can share a cluster.")
    private @Nullable String topicPrefix;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A YAML file of settings. HEADROOM_ variables override it, and flags override both.")
    private @Nullable Path file;

    public Configuration load() {
        return tree().read();
    }

    SettingsTree tree() {
        return new SettingsTree(file, System.getenv())
                .flag("--bootstrap-servers", bootstrapServers, "kafka", "bootstrap.servers")
                .flag("--topic-prefix", topicPrefix, "topicPrefix")
                .flag("--kafka-port", kafkaPort, "broker", "port");
    }
}
