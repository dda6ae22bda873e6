package dev.headroom.services.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.planning.event.Topic;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GaugesTest {
    private static final Clock CLOCK = Clock.fixed(Instant.parse("2030-01-01T00:00:00Z"), ZoneOffset.UTC);

    private final CurrentOutputs current = new CurrentOutputs(CLOCK);
    private final MeterRegistry meters = new SimpleMeterRegistry();

    @BeforeEach
    void register() {
        ScoreGauges.register(meters, current);
        PlanGauges.register(meters, current, CLOCK);
    }

    @Test
    void anAmendedScoreReplacesTheFirstAndAnOldOneIsLeftOut() {
        put(Topic.CLINIC_SCORES, "a/1", -1, "\"expectedWait\":4,\"actualWait\":100");
        put(Topic.CLINIC_SCORES, "a/1", -1, "\"expectedWait\":4,\"actualWait\":6");
        put(Topic.CLINIC_SCORES, "b/1", -2, "\"expectedWait\":2,\"actualWait\":10");
        put(Topic.CLINIC_SCORES, "b/0", -31 * 24, "\"expectedWait\":50,\"actualWait\":50");
        assertThat(gauge("headroom.score.shifts")).isEqualTo(2);
        assertThat(gauge("headroom.score.wait.minutes", "source", "expected")).isEqualTo(3);
        assertThat(gauge("headroom.score.wait.minutes", "source", "actual")).isEqualTo(8);
    }

    @Test
    void flaggedRoomsAreScoredApartFromThoseThatWerePromised() {
        put(Topic.SURGERY_SCORES, "a/1", -30, "\"promisedRooms\":6,\"expectedOver\":0.25,\"actualOver\":1");
        put(Topic.SURGERY_SCORES, "a/2", -6, "\"promisedRooms\":2,\"flaggedRooms\":2,\"flaggedActualOver\":1");
        String ratio = "headroom.score.room.overtime.ratio";
        assertThat(gauge("headroom.score.rooms", "kind", "promised")).isEqualTo(8);
        assertThat(gauge(ratio, "kind", "promised", "source", "expected")).isEqualTo(0.25 / 8);
        assertThat(gauge(ratio, "kind", "promised", "source", "actual")).isEqualTo(0.125);
        assertThat(gauge(ratio, "kind", "flagged", "source", "actual")).isEqualTo(0.5);
    }

    @Test
    void aCalmGridDoesNotHideOneThatBreaksItsPromise() {
        for (int hour = 1; hour <= 100; hour++) {
            put(Topic.GRID_SCORES, "calm/" + hour, -hour, "\"risk\":0.1,\"upExceeded\":false,\"downExceeded\":false");
            put(
                    Topic.GRID_SCORES,
                    "wild/" + hour,
                    -hour,
                    "\"risk\":0.1,\"downExceeded\":false,\"upExceeded\":" + (hour <= 20));
            put(Topic.GRID_SCORES, "unplanned/" + hour, -hour, "\"surplus\":3");
        }
        assertThat(gauge("headroom.score.intervals")).isEqualTo(200);
        assertThat(gauge("headroom.score.exceeded.ratio", "side", "up")).isCloseTo(0.1, within(1e-12));
        // (20 - 1 - 10) / sqrt(100 * 0.1 * 0.9)
        assertThat(gauge("headroom.score.excess.deviations", "side", "up")).isCloseTo(3, within(1e-9));
        assertThat(gauge("headroom.score.excess.deviations", "side", "down")).isNegative();
    }

    @Test
    void onlyPlansOfTheNextDayAndAHalfAreUpcoming() {
        for (int hours : new int[] {-1, 1, 35, 37}) {
            put(Topic.SCHEDULES, "a/" + hours, hours, "\"status\":\"optimal\"");
        }
        put(Topic.SCHEDULES, "a/off", 2, "\"status\":\"cancelled\"");
        assertThat(gauge("headroom.upcoming.plans", "domain", "clinic", "status", "optimal"))
                .isEqualTo(2);
        assertThat(gauge("headroom.upcoming.plans", "domain", "grid", "status", "optimal"))
                .isZero();
    }

    @Test
    void aDispatchWithShortfallsCountsOnceAndKeepsItsStatus() {
        put(Topic.DISPATCHES, "g/1", 1, "\"shortfalls\":[],\"status\":\"optimal\"");
        put(Topic.DISPATCHES, "g/2", 2, "\"shortfalls\":[{\"mw\":1},{\"mw\":2}],\"status\":\"optimal\"");
        put(Topic.DISPATCHES, "g/past", -1, "\"shortfalls\":[{\"mw\":1}],\"status\":\"optimal\"");

        assertThat(gauge("headroom.upcoming.shortfalls")).isEqualTo(1);
        assertThat(gauge("headroom.upcoming.plans", "domain", "grid", "status", "optimal"))
                .isEqualTo(2);
    }

    @Test
    void onlyTheLastRejectionsAreKept() {
        for (int offset = 0; offset < 250; offset++) {
            put(Topic.REJECTED, "t/0/" + offset, 0, "\"reason\":\"bad\"");
        }
        assertThat(current.keys(Topic.REJECTED))
                .hasSize(CurrentOutputs.REJECTIONS_KEPT)
                .endsWith("t/0/249");
    }

    @Test
    void aValueThatIsNoObjectIsPassedOver() {
        assertThat(OutputSummary.of(Topic.SCHEDULES, "a/1", "[1]")).isEmpty();
        assertThat(OutputSummary.of(Topic.SCHEDULES, "a/1", "{\"start\":")).isEmpty();
    }

    private void put(Topic topic, String key, int hoursAhead, String fields) {
        String json = "{\"start\":\"" + CLOCK.instant().plus(Duration.ofHours(hoursAhead)) + "\"," + fields + "}";
        current.put(topic, key, OutputSummary.of(topic, key, json).orElseThrow());
    }

    private double gauge(String name, String... tags) {
        return meters.get(name).tags(tags).gauge().value();
    }
}
