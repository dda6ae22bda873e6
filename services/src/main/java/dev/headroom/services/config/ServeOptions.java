package dev.headroom.services.config;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that runs the service. */
public final class ServeOptions {
    @Mixin
    private ConnectionOptions connection = new ConnectionOptions();

    @Option(names = "--port", paramLabel = "PORT", description = "The HTTP port (default: 8080; 0 takes a free one).")
    private @Nullable Integer port;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address HTTP listens on (default: 127.0.0.1). Any but loopback needs a token.")
    private @Nullable String host;

    @Option(
            names = "--mllp-port",
            paramLabel = "PORT",
            description = "Listen for HL7 v2 over MLLP on this port, on 127.0.0.1 unless mllp.host says otherwise.")
    private @Nullable Integer mllpPort;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Where local state and the embedded broker's topics are kept (for serve: headroom-data).")
    private @Nullable Path dataDir;

    public Configuration load() {
        return connection
                .tree()
                .flag("--port", port, "http", "port")
                .flag("--host", host, "http", "host")
                .flag("--mllp-port", mllpPort, "mllp", "port")
                .flag("--data-dir", dataDir, "dataDir")
                .read();
    }
}
