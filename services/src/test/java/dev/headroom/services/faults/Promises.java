package dev.headroom.services.faults;

import static dev.headroom.services.testing.KafkaTopic.PATIENCE;
import static dev.headroom.services.testing.KafkaTopic.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.RunningService;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What must hold after any fault, judged from outside against a service that had the same events and no fault. */
public final class Promises implements AutoCloseable {
    /** Sums are taken in another order when partitions interleave differently. */
    private static final double ROUNDING = 1e-8;

    private static final List<String> PLANS =
            List.of("headroom.clinic.schedules", "headroom.surgery.allocations", "headroom.grid.dispatches");

    private final String servers;
    private final String undisturbed;
    private final Traffic traffic;
    private final Map<List<String>, TopicTail> tails = new HashMap<>();

    public Promises(String servers, RunningService undisturbed, Traffic traffic) {
        this.servers = servers;
        this.undisturbed = undisturbed.bootstrapServers();
        this.traffic = traffic;
    }

    @Override
    public void close() {
        tails.values().forEach(TopicTail::close);
    }

    public void assertKept(Api... survivors) {
        traffic.flush();
        Stream.of(survivors).forEach(Api::awaitReady);
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(500)).untilAsserted(() -> {
            assertThat(topic("headroom.rejected").count()).isEqualTo(traffic.malformed());
            assertEveryPlanIsPublished();
            assertSameEstimates(
                    "headroom.clinic.estimates", "completed", "noShows", "mean", "sd", "showProbability", "setAside");
            assertSameEstimates("headroom.grid.estimates", "intervals", "mean", "covariance");
            assertThat(survivors).allMatch(survivor -> survivor.metric("headroom_plans_stale{") == 0);
        });
        assertThat(survivors)
                .allMatch(survivor -> survivor.metric("headroom_faults_total") == 0, "met no fault of its own");
        for (String name : PLANS) {
            topic(name).latest();
            assertThat(topic(name).wrongRevisions).as(name).isEmpty();
        }
    }

    /** Whichever instance planned a shift, {@code instance} serves its last schedule. */
    public void assertServesEverySchedule(Api instance) {
        await().atMost(PATIENCE)
                .untilAsserted(() -> topic("headroom.clinic.schedules")
                        .latest()
                        .forEach((key, plan) -> assertThat(json(
                                        instance.get("/api/schedules/" + key).body()))
                                .isEqualTo(plan)));
    }

    private void assertEveryPlanIsPublished() {
        Map<String, Integer> scheduled = new HashMap<>();
        topic("headroom.clinic.schedules").latest().forEach((key, plan) -> {
            assertThat(plan.get("status").asText()).as(key).isIn("optimal", "feasible");
            scheduled.put(key, plan.get("appointments").size());
        });
        assertThat(scheduled).isEqualTo(traffic.booked);
        Map<String, Double> dispatched = new HashMap<>();
        topic("headroom.grid.dispatches")
                .latest()
                .forEach((key, plan) ->
                        dispatched.put(key, plan.at("/totals/wind").asDouble()));
        assertThat(dispatched).isEqualTo(traffic.forecast);
        Map<String, Integer> allocated = new HashMap<>();
        topic("headroom.surgery.allocations")
                .latest()
                .forEach((key, plan) ->
                        allocated.put(key, plan.at("/rooms/0/cases").size()));
        assertThat(allocated).isEqualTo(traffic.listed);
    }

    private void assertSameEstimates(String name, String... fields) {
        Map<String, JsonNode> expected = topic(undisturbed, name).latest();
        Map<String, JsonNode> actual = topic(name).latest();
        assertThat(actual.keySet()).isNotEmpty().isEqualTo(expected.keySet());
        expected.forEach((key, estimate) -> {
            for (String field : fields) {
                assertClose(key + " " + field, actual.get(key).get(field), estimate.get(field));
            }
        });
    }

    private static void assertClose(String what, JsonNode actual, JsonNode expected) {
        assertThat(actual.size()).as(what).isEqualTo(expected.size());
        if (expected.isArray()) {
            for (int i = 0; i < expected.size(); i++) {
                assertClose(what, actual.get(i), expected.get(i));
            }
        } else {
            assertThat(expected.isNumber()).as(what).isTrue();
            assertThat(actual.asDouble()).as(what).isCloseTo(expected.asDouble(), within(ROUNDING));
        }
    }

    private TopicTail topic(String name) {
        return topic(servers, name);
    }

    private TopicTail topic(String cluster, String name) {
        return tails.computeIfAbsent(List.of(cluster, name), key -> new TopicTail(cluster, name));
    }
}
