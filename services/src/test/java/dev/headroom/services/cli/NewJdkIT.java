package dev.headroom.services.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.broker.Ports;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.JarProcess;
import dev.headroom.services.testing.Needs;
import dev.headroom.services.testing.Samples;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NewJdkIT {
    @Test
    void onJdk25ServeSaysThatItIsStartingAndStopsWithoutAWarning(@TempDir Path folder) {
        Path java = Needs.home("JAVA25_HOME").resolve("bin/java");
        int port = Ports.free();
        try (JarProcess serve = JarProcess.startProgram(
                "env",
                Map.of(),
                folder,
                java,
                "-XX:TieredStopAtLevel=1",
                "-jar",
                JarProcess.builtJar(),
                "serve",
                "--port",
                port,
                "--kafka-port",
                0)) {
            Api api = new Api(URI.create("http://127.0.0.1:" + port));
            api.awaitReady();
            api.post("/api/events/shifts", Samples.shift("c", "s", 2).toString());
            api.await("/api/schedules/c/s?wait=30", 200);
            serve.stop();

            assertThat(serve.err().lines())
                    .satisfiesExactly(
                            first -> assertThat(first).startsWith("Headroom is starting"),
                            second -> assertThat(second).startsWith("Headroom is at"));
        }
    }
}
