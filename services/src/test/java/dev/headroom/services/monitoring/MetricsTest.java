package dev.headroom.services.monitoring;

import static dev.headroom.services.testing.KafkaTopic.PATIENCE;
import static dev.headroom.services.testing.Samples.THIS_HOUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.Needs;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.Samples;
import dev.headroom.services.testing.SharedService;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(SharedService.class)
class MetricsTest {
    private static final Pattern METRIC = Pattern.compile("\\b(headroom|jvm|process)_[a-z0-9_]+");

    private final Api api;

    MetricsTest(RunningService service) {
        api = service.api();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "monitoring/alerts.yml",
                "monitoring/grafana/dashboards/headroom-service.json",
                "monitoring/grafana/dashboards/headroom-plans.json",
                "docs/monitoring.md"
            })
    void everyMetricThatAFileNamesIsExported(String file) throws IOException {
        List<String> exported =
                series().stream().map(line -> line.replaceAll("\\{.*", "")).toList();
        assertThat(METRIC.matcher(Files.readString(Needs.checkout(file)))
                        .results()
                        .map(MatchResult::group)
                        // Those of the ways in exist once they are configured, as in SecondEnvironmentTest.
                        .filter(name -> !name.matches("headroom_(mllp|fhir|registry)_.*")))
                .isNotEmpty()
                .isSubsetOf(exported);
    }

    @Test
    void eventsMoveTheMetersButAddNoSeries() {
        List<String> before = series();
        double rejected = api.metric("headroom_rejections_total");
        double published = api.metric("headroom_publications_total");
        double solved = api.metric("headroom_solve_duration_seconds_count");
        for (int site = 0; site < 5; site++) {
            api.post(
                    "/api/events/shifts",
                    Samples.shift("metered" + site, "s", 2).toString());
            api.post(
                    "/api/events/visits",
                    Samples.visit("metered" + site, "v", THIS_HOUR, -60).toString());
        }
        await().atMost(PATIENCE).untilAsserted(() -> {
            assertThat(api.metric("headroom_rejections_total")).isGreaterThanOrEqualTo(rejected + 5);
            assertThat(api.metric("headroom_publications_total")).isGreaterThanOrEqualTo(published + 5);
            assertThat(api.metric("headroom_solve_duration_seconds_count")).isGreaterThanOrEqualTo(solved + 5);
            assertThat(api.metric("headroom_upcoming_plans{domain=\"clinic\"")).isGreaterThanOrEqualTo(5);
        });
        assertThat(series()).containsExactlyInAnyOrderElementsOf(before).hasSizeLessThan(500);
    }

    private List<String> series() {
        return api.get("/prometheus")
                .body()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.substring(0, line.lastIndexOf(' ')))
                .toList();
    }
}
