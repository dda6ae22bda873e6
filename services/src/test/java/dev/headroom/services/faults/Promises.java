package dev.headroom.services.faults;

import static dev.headroom.services.testing.KafkaTopic.PATIENCE;
import static dev.headroom.services.testing.KafkaTopic.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.RunningService;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** What must hold after any fault, judged from outside against a service that had the same events and no fault. */
record Promises(String servers, RunningService undisturbed, Traffic traffic) {
    /** Sums are taken in another order when partitions interleave differently. */
    private static final double ROUNDING = 1e-8;

    void assertKept(Api survivor) {
        traffic.flush();
        survivor.awaitReady();
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(500)).untilAsserted(() -> {
            assertThat(topic("headroom.rejected").records()).hasSize(traffic.malformed());
            assertEveryPlanIsPublished();
            assertSameEstimates("headroom.clinic.estimates", "completed", "noShows", "mean", "sd", "showProbability");
            assertSameEstimates("headroom.grid.estimates", "intervals", "mean", "covariance");
            assertThat(survivor.metric("headroom_plans_stale{")).isZero();
        });
        assertRevisionsRise("headroom.clinic.schedules");
        assertRevisionsRise("headroom.grid.dispatches");
    }

    /** Whichever instance planned a shift, {@code instance} serves its last schedule. */
    void assertServesEverySchedule(Api instance) {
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
    }

    private void assertSameEstimates(String name, String... fields) {
        Map<String, JsonNode> expected = undisturbed.topic(name).latest();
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

    private void assertRevisionsRise(String name) {
        Map<String, Long> last = new HashMap<>();
        topic(name).records().forEach(record -> {
            long revision = json(record.value()).get("revision").asLong();
            assertThat(revision).as(record.key()).isEqualTo(last.getOrDefault(record.key(), 0L) + 1);
            last.put(record.key(), revision);
        });
    }

    private KafkaTopic topic(String name) {
        return new KafkaTopic(servers, name);
    }
}
