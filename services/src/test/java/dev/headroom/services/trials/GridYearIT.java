package dev.headroom.services.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.json.JsonText;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.Needs;
import dev.headroom.services.testing.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The RTS-GMLC year through the import commands and a real broker, moved in time so that its last days lie ahead. */
class GridYearIT {
    private static final int HOURS = 366 * 24;
    private static final int AHEAD = 3 * 24;

    @TempDir
    Path folder;

    @Test
    void aYearOfHistoryGivesACalibratedPlanForEveryHourAhead() throws IOException {
        Instant firstPlanned = Instant.now().truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(2));
        Duration shift = Duration.between(
                Instant.parse("2020-01-01T00:00:00Z").plus(Duration.ofHours(HOURS - AHEAD)), firstPlanned);
        int read = HOURS - AHEAD - 48;
        try (RunningService service = RunningService.start(folder)) {
            send(service, "forecasts", moved("forecasts.csv", shift, HOURS));
            send(service, "measurements", moved("measurements.csv", shift, read));
            service.topic("headroom.grid.estimates").await("rts", estimate -> estimate.has("message"));
            await().atMost(KafkaTopic.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    service.api().get("/api/dispatches/rts").body())
                            .contains("forecasts but no network"));

            send(service, "networks", Needs.data("rts-year/network.json"));

            service.topic("headroom.grid.estimates")
                    .await("rts", estimate -> estimate.path("intervals").asInt() == read && !estimate.has("message"));
            await().atMost(KafkaTopic.PATIENCE)
                    .pollInterval(Duration.ofSeconds(1))
                    .untilAsserted(() -> {
                        Map<String, JsonNode> plans =
                                service.topic("headroom.grid.dispatches").latest();
                        for (int hour = 0; hour < AHEAD; hour++) {
                            assertUsable(plans.get("rts/" + firstPlanned.plus(Duration.ofHours(hour))));
                        }
                    });
            assertThat(JsonText.parse(
                            service.api().get("/api/dispatches/rts?limit=2").body()))
                    .hasSize(2);
            assertThat(service.topic("headroom.rejected").values()).isEmpty();
        }
    }

    private static void assertUsable(JsonNode plan) {
        assertThat(plan).isNotNull();
        assertThat(plan.get("status").asText()).isEqualTo("optimal");
        assertThat(plan.at("/model/type").asText()).isEqualTo("calibrated");
        assertThat(plan.get("shortfalls").findValuesAsText("kind")).doesNotContain("unserved");
        JsonNode totals = plan.get("totals");
        assertThat(totals.get("generation").asDouble() + totals.get("wind").asDouble())
                .isCloseTo(totals.get("demand").asDouble(), within(1e-3));
        assertThat(totals.get("reserveUp").asDouble())
                .isLessThan(totals.get("demand").asDouble() / 2);
        assertThat(plan.at("/band/low").asDouble())
                .isLessThan(plan.at("/band/high").asDouble());
    }

    private Path moved(String name, Duration shift, int rows) throws IOException {
        List<String> lines = new ArrayList<>(
                Files.readAllLines(Needs.data("rts-year/" + name)).subList(0, 1 + rows));
        for (int i = 1; i < lines.size(); i++) {
            String[] cells = lines.get(i).split(",", 2);
            lines.set(i, Instant.parse(cells[0]).plus(shift) + "," + cells[1]);
        }
        return Files.write(folder.resolve(name), lines);
    }

    private static void send(RunningService service, String kind, Path file) {
        CommandRun run =
                CommandRun.of("import", kind, file, "--grid", "rts", "--bootstrap-servers", service.bootstrapServers());
        assertThat(run.status()).as(run.err()).isZero();
    }
}
