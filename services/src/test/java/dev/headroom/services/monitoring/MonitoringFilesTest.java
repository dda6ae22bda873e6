package dev.headroom.services.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.testing.JarProcess;
import dev.headroom.services.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitoringFilesTest {
    private static final Path MONITORING = Needs.checkout("monitoring").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void prometheusAcceptsItsConfiguration() {
        assertThat(run("promtool", "check", "config", MONITORING.resolve("prometheus.yml")))
                .contains("rules found");
        assertThat(run("promtool", "check", "config", "--syntax-only", MONITORING.resolve("prometheus-compose.yml")))
                .contains("SUCCESS");
    }

    @Test
    void everyAlertFiresWhenItShouldAndNotBefore() throws IOException {
        Path cases = MONITORING.resolve("alerts-test.yml");
        Path week = MONITORING.resolve("alerts-week-test.yml");

        assertThat(run("promtool", "test", "rules", cases, week)).contains("SUCCESS");
        String tested = Files.readString(cases) + Files.readString(week);
        assertThat(Pattern.compile("alert: (\\w+)")
                        .matcher(Files.readString(MONITORING.resolve("alerts.yml")))
                        .results())
                .isNotEmpty()
                .allSatisfy(alert -> assertThat(tested).contains("alertname=\"" + alert.group(1) + "\""));
    }

    @Test
    void theComposeFileIsValidAndPublishesOnlyOnLoopback() {
        Path compose = Needs.checkout("docker-compose.yml").toAbsolutePath();
        assertThat(run("docker-compose", "-f", compose, "config", "--services").lines())
                .contains("kafka", "headroom", "feed", "prometheus", "grafana");
        assertThat(compose).content().doesNotContainPattern("ports: \\[\"(?!127\\.0\\.0\\.1:)");
    }

    private String run(String program, Object... args) {
        try (JarProcess process = JarProcess.startProgram(program, Map.of(), folder, args)) {
            int status = process.awaitExit();
            assertThat(status).as(process.out() + process.err()).isZero();
            return process.out();
        }
    }
}
