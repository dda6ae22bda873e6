package dev.headroom.streams.clinic;

import static dev.headroom.streams.clinic.ClinicEvents.LAST_MONTH;
import static dev.headroom.streams.clinic.ClinicEvents.appointment;
import static dev.headroom.streams.clinic.ClinicEvents.shift;
import static dev.headroom.streams.clinic.ClinicEvents.visit;
import static dev.headroom.streams.clinic.ClinicEvents.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.streams.Driver;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RejectionsTest {
    private static final Visit GOOD = visit("v", LAST_MONTH, 10);

    private final Driver driver = ClinicEvents.driver();

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void unreadableRecordsAreRejectedWithTheirPlaceAndTheStreamGoesOn() {
        rejects(Topic.VISITS, null, "is null");
        rejects(Topic.VISITS, "", "is empty");
        rejects(Topic.VISITS, new byte[] {(byte) 0xc3, 0x28, 0, 1}, "the input");
        rejects(Topic.VISITS, "[1]", "give a JSON object");
        rejects(Topic.VISITS, "[".repeat(10_000), "nesting");
        rejects(Topic.VISITS, with(GOOD, "'note': '" + "x".repeat(2 << 20) + "'"), "too large");
        JsonNode last = rejects(Topic.VISITS, "{\"id\": ", "not valid JSON");
        driver.send(Topic.VISITS, with(GOOD, "'unknown': {'fields': ['are ignored']}"));

        assertThat(last.get("topic").asText()).isEqualTo("headroom.clinic.visits");
        assertThat(last.get("offset").asInt()).isEqualTo(6);
        assertThat(last.has("payload")).isFalse();
        assertThat(driver.values(Topic.REJECTED))
                .hasSize(7)
                .allMatch(each -> each.toString().length() < 20_000);
        driver.await(
                Topic.CLINIC_ESTIMATES,
                "north/ada/review",
                each -> each.get("completed").asInt() == 1);
        assertThat(List.of("headroom.events", "headroom.rejections"))
                .map(name -> driver.meters()
                        .counter(name, "topic", "headroom.clinic.visits")
                        .count())
                .containsExactly(8.0, 7.0);
    }

    @Test
    void impossibleVisitsAreRejectedByField() {
        rejects(Topic.VISITS, with(GOOD, "'end': '2026-01-01T00:00:00Z'"), "end is 2026-01-01");
        rejects(Topic.VISITS, with(GOOD, "'end': null"), "end is missing");
        rejects(Topic.VISITS, with(GOOD, "'end': '2026-02-20T00:00:00Z'"), "within 24 hours");
        rejects(Topic.VISITS, with(GOOD, "'start': '2026-01-31T12:00:00'"), "with an offset");
        rejects(Topic.VISITS, with(GOOD, "'start': '2026-02-30T12:00:00Z'"), "start is");
        rejects(Topic.VISITS, with(GOOD, "'status': 'done'"), "status is \"done\"");
        rejects(Topic.VISITS, with(GOOD, "'provider': 'a\\u0000b'"), "provider is");
        rejects(Topic.VISITS, with(GOOD, "'updatedAt': '2099-01-01T00:00:00Z'"), "updatedAt is");
    }

    @Test
    void aVisitDated2099NeitherAgesOutNorOutweighsRealOnesAndSuchATimestampBlocksNoCorrection() {
        Instant future = Instant.parse("2099-01-01T00:00:00Z");
        driver.send(Topic.VISITS, visit("v", LAST_MONTH, 99), future);
        driver.settle();
        driver.send(Topic.VISITS, GOOD);
        rejects(Topic.VISITS, visit("w", future, 500), "in the future");
        rejects(Topic.VISITS, with(visit("w", future, 500), "'status': 'cancelled'"), "in the future");
        driver.settle();

        JsonNode estimate = driver.latest(Topic.CLINIC_ESTIMATES).get("north/ada/review");
        assertThat(estimate.get("completed").asInt()).isOne();
        assertThat(estimate.get("mean").asDouble()).isBetween(10.0, 15.0);
    }

    @Test
    void impossibleShiftsAreRejectedByField() {
        ObjectNode repeated = shift("s", 3, 60, "");
        appointment(repeated, 2).put("id", "a0");
        rejects(Topic.SHIFTS, repeated, "appointments[2].id is \"a0\"");
        ObjectNode pinned = shift("s", 3, 60, "");
        appointment(pinned, 1).put("pinnedStart", "2026-03-03T09:40:00Z");
        appointment(pinned, 2).put("pinnedStart", "2026-03-03T09:20:00Z");
        rejects(Topic.SHIFTS, pinned, "out of order");
        appointment(pinned, 2).put("pinnedStart", "2026-03-03T11:00:00Z");
        rejects(Topic.SHIFTS, pinned, "appointments[2].pinnedStart");
        rejects(Topic.SHIFTS, shift("s", 3, 60, "'end': '2026-03-03T08:00:00Z'"), "end is");
        rejects(Topic.SHIFTS, shift("s", 3, 60, "'costs': {'waiting': -1}"), "costs.waiting is -1");
        rejects(Topic.SHIFTS, shift("s", 3, 60, "'model': {'blockSize': 9}"), "model.blockSize is 9");
        rejects(Topic.SHIFTS, shift("s", 3, 60, "'costs': {'waitingOnlyIfPresent': true}"), "the balanced model");
        rejects(
                Topic.SHIFTS,
                shift("s", 3, 60, "'limits': [{'costs': {'idle': 1}, 'max': 5}]"),
                "limits cannot be used with the balanced");
        rejects(
                Topic.SHIFTS,
                shift("s", 3, 60, "'model': {'type': 'chain', 'nonnegative': true}"),
                "model.nonnegative cannot be used");
        ObjectNode priced = shift("s", 3, 60, "");
        appointment(priced, 2).put("idleCost", 1);
        rejects(Topic.SHIFTS, priced, "appointments[2].idleCost needs the range model");
        String risk = "'model': {'type': 'chain'}, 'overtimeRisk': {'probability': 0.1, 'minutes': 5}";
        rejects(Topic.SHIFTS, shift("s", 3, 60, risk), "overtimeRisk cannot be used with the chain model");
        driver.settle();

        assertThat(driver.values(Topic.SCHEDULES)).isEmpty();
    }

    private JsonNode rejects(Topic topic, Object value, String reason) {
        int before = driver.values(Topic.REJECTED).size();
        driver.send(topic, value);
        List<JsonNode> rejected = driver.values(Topic.REJECTED);
        assertThat(rejected).as(reason).hasSize(before + 1);
        assertThat(rejected.get(before).get("reason").asText()).contains(reason);
        return rejected.get(before);
    }
}
