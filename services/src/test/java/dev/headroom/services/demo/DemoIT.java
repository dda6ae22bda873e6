package dev.headroom.services.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.JarProcess;
import dev.headroom.services.testing.KafkaTopic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
    @Test
    void theDemoShowsPlansThenRevisesThemAndLeavesNothingBehind(@TempDir Path folder) throws IOException {
        // A zone where it is about noon, so that "tomorrow" stays one day for as long as the test runs.
        ZoneOffset zone = ZoneOffset.ofHours(12 - LocalTime.now(ZoneOffset.UTC).getHour());
        Path config = Files.writeString(folder.resolve("real.yaml"), "dataDir: real-data\nzone: \"" + zone + "\"\n");
        try (JarProcess demo = JarProcess.start(folder, "demo", "--port", 0, "--kafka-port", 0, "--config", config)) {
            demo.awaitText("for the scoreboard");
            String story = demo.out();
            assertThat(story)
                    .containsSubsequence("Schedule for cardiology", "that ran long", "REVISED", "why: ", "  was ")
                    .containsSubsequence("Grid dispatch", "24 hours", "turns gusty", "reserves widen")
                    .containsPattern("curtailed( +\\d+)* +[1-9]")
                    .contains("climbs at its ramp")
                    .contains("Operating rooms", "overtime risk")
                    .containsPattern("starts +08:30( \\d\\d:\\d[05]){10}\\R");
            assertThat(story.lines()).as("readable, not a flood").hasSizeLessThan(120);

            String servers = find(story, "Kafka at ([\\d.]+:\\d+)");
            Awaitility.await().atMost(KafkaTopic.PATIENCE).untilAsserted(() -> {
                assertThat(new KafkaTopic(servers, "headroom.clinic.scores").latest())
                        .isNotEmpty();
                assertThat(new KafkaTopic(servers, "headroom.grid.scores").values())
                        .anyMatch(score -> score.has("risk"));
            });
            assertThat(new KafkaTopic(servers, "headroom.rejected").values()).isEmpty();

            long visitsLearned = slowVisits(servers).path("completed").asLong();
            CommandRun again = CommandRun.of(
                    "demo", "--feed-only", "--seconds", 3, "--bootstrap-servers", servers, "--config", config);
            assertThat(again.status()).isZero();
            assertThat(again.out()).contains("Learning from");
            assertThat(slowVisits(servers).path("completed").asLong())
                    .as("a second run adds no second history")
                    .isLessThanOrEqualTo(visitsLearned + 1);

            demo.stop();
            assertThat(demo.err()).doesNotContain("Exception", "\tat ", "ERROR");
        }
        try (Stream<Path> left = Files.list(folder)) {
            assertThat(left.map(path -> path.getFileName().toString()))
                    .noneMatch(name -> name.startsWith("headroom") || name.equals("real-data"));
        }
    }

    private static JsonNode slowVisits(String servers) {
        return new KafkaTopic(servers, "headroom.clinic.estimates")
                .latest()
                .get("simulated-hospital/cardiology/follow-up");
    }

    private static String find(String text, String pattern) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        assertThat(found.find()).as(pattern).isTrue();
        return found.group(1);
    }
}
