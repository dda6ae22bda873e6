package dev.headroom.streams.clinic;

import static dev.headroom.streams.clinic.ClinicEvents.TOMORROW;
import static dev.headroom.streams.clinic.ClinicEvents.appointment;
import static dev.headroom.streams.clinic.ClinicEvents.shift;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Pin;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PinsTest {
    private final Driver driver = ClinicEvents.driver();

    @AfterEach
    void close() {
        driver.close();
    }

    private static ObjectNode pin(String appointment, int minutes) {
        return ClinicEvents.with(new Pin("north", "s", appointment, TOMORROW.plusSeconds(60L * minutes)), "");
    }

    private static ObjectNode unpin(String appointment) {
        return ClinicEvents.with(new Pin("north", "s", appointment, null), "");
    }

    private JsonNode after(Topic topic, ObjectNode event) {
        driver.send(topic, event);
        driver.settle();
        return driver.latest(Topic.SCHEDULES).get("north/s");
    }

    /** Each pinned appointment with its minutes from the start. */
    private static Map<String, Double> pinned(JsonNode schedule) {
        Map<String, Double> pinned = new HashMap<>();
        for (int i = 0; i < schedule.get("appointments").size(); i++) {
            JsonNode slot = schedule.get("appointments").get(i);
            if (slot.path("pinned").asBoolean()) {
                pinned.put(
                        slot.get("id").asText(), ClinicEvents.starts(schedule).get(i));
            }
        }
        return pinned;
    }

    private static List<String> order(JsonNode schedule) {
        return schedule.get("appointments").findValuesAsText("id");
    }

    private List<String> rejections() {
        return driver.values(Topic.REJECTED).stream()
                .map(rejection -> rejection.get("reason").asText())
                .toList();
    }

    @Test
    void aPinTakesItsTurnAndOutlastsACrashAndTheShiftsNextVersionUntilItIsTakenAway() {
        after(Topic.SHIFTS, shift("s", 4, 80, ""));

        JsonNode held = after(Topic.PINS, pin("a3", 7));
        assertThat(pinned(held)).isEqualTo(Map.of("a3", 7.0));
        assertThat(order(held)).containsExactly("a0", "a3", "a1", "a2");
        assertThat(held.get("reason").asText()).contains("1 time pinned");

        driver.restart(Settings.DEFAULT);
        assertThat(after(Topic.SHIFTS, shift("s", 4, 80, ""))).isEqualTo(held);
        JsonNode longer = after(Topic.SHIFTS, shift("s", 5, 80, ""));
        assertThat(pinned(longer)).isEqualTo(Map.of("a3", 7.0));
        assertThat(order(longer)).containsExactly("a0", "a3", "a1", "a2", "a4");

        JsonNode freed = after(Topic.PINS, unpin("a3"));
        assertThat(pinned(freed)).isEmpty();
        assertThat(order(freed)).containsExactly("a0", "a1", "a2", "a3", "a4");
        assertThat(freed.get("reason").asText()).contains("1 time unpinned");
    }

    @Test
    void aPinLosesNothingOfTheShiftAndHoldsUpNoVersionThatWasMadeBeforeIt() {
        ClinicEvents.history("h", ClinicEvents.LAST_MONTH, 100, 12, 0.4)
                .forEach(visit -> driver.send(Topic.VISITS, visit));
        IntStream.range(0, 6).forEach(i -> driver.send(Topic.VISITS, ClinicEvents.visitBy("slow", "k" + i, 2 + i, 30)));
        ObjectNode first = shift("s", 3, 60, "'costs': {'overtime': 7}, 'updatedAt': '2026-03-01T00:00:00Z'");
        appointment(first, 0).put("patient", "slow");
        JsonNode before = after(Topic.SHIFTS, first);

        JsonNode held = after(Topic.PINS, pin("a2", 50));
        assertThat(held.at("/costs/overtime").asDouble()).isEqualTo(7);
        assertThat(held.findValues("expectedMinutes")).isEqualTo(before.findValues("expectedMinutes"));
        assertThat(held.at("/appointments/0/expectedMinutes").asDouble())
                .isGreaterThan(held.at("/appointments/1/expectedMinutes").asDouble() + 2);

        JsonNode next = after(Topic.SHIFTS, shift("s", 4, 60, "'updatedAt': '2026-03-01T01:00:00Z'"));
        assertThat(order(next)).hasSize(4);
        assertThat(pinned(next)).isEqualTo(Map.of("a2", 50.0));
    }

    @Test
    void pinsMayCrossEachOtherAndTheShiftsOwn() {
        ObjectNode shift = shift("s", 4, 80, "");
        appointment(shift, 1).put("pinnedStart", TOMORROW.plusSeconds(1800).toString());
        after(Topic.SHIFTS, shift);
        driver.send(Topic.PINS, pin("a0", 70));

        JsonNode crossed = after(Topic.PINS, pin("a3", 0));

        assertThat(pinned(crossed)).isEqualTo(Map.of("a3", 0.0, "a1", 30.0, "a0", 70.0));
        assertThat(order(crossed)).containsExactly("a3", "a1", "a2", "a0");
        assertThat(pinned(after(Topic.PINS, pin("a1", 20)))).containsEntry("a1", 20.0);
        assertThat(pinned(after(Topic.PINS, unpin("a1")))).containsEntry("a1", 30.0);
        assertThat(rejections()).isEmpty();
    }

    @Test
    void anEarlierVersionOfAPinThatComesLateChangesNothing() {
        after(Topic.SHIFTS, shift("s", 3, 60, ""));
        driver.send(Topic.PINS, unpin("a1").put("updatedAt", "2026-03-02T11:00:00Z"));

        assertThat(pinned(after(Topic.PINS, pin("a1", 25).put("updatedAt", "2026-03-02T10:00:00Z"))))
                .isEmpty();
    }

    @Test
    void aPinThatCannotHoldIsRejectedWithTheFieldAndAFix() {
        ObjectNode shift = shift("s", 3, 60, "");
        appointment(shift, 0).put("pinnedStart", TOMORROW.toString());
        after(Topic.SHIFTS, shift);
        List.of(
                        pin("a1", 61),
                        pin("a9", 5),
                        pin("a1", 5).put("shift", "other"),
                        unpin("a0"),
                        pin("a1", 5).put("note", "a name").putNull("start"))
                .forEach(pin -> driver.send(Topic.PINS, pin));
        driver.advance(Duration.between(driver.now(), TOMORROW));

        assertThat(after(Topic.PINS, pin("a1", 30)).get("revision").asInt()).isOne();
        assertThat(rejections())
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("start", "10:01:00Z", "give a time from"),
                        reason -> assertThat(reason).contains("appointment", "a9", "book it first"),
                        reason -> assertThat(reason).contains("shift", "other", "send the shift first"),
                        reason -> assertThat(reason).contains("a0", "without its pinnedStart"),
                        reason -> assertThat(reason).startsWith("start"),
                        reason -> assertThat(reason).contains("has begun"));
        assertThat(driver.values(Topic.REJECTED).toString()).doesNotContain("a name");
    }

    @Test
    void aPinLeavesWithItsAppointmentWithTheHoursAndWithTheShift() {
        after(Topic.SHIFTS, shift("s", 4, 80, ""));
        List.of(pin("a1", 15), pin("a2", 70), pin("a3", 75)).forEach(pin -> driver.send(Topic.PINS, pin));

        after(Topic.SHIFTS, shift("s", 3, 60, ""));

        assertThat(rejections()).singleElement().asString().contains("the pin of a2", "is dropped");
        assertThat(pinned(after(Topic.SHIFTS, shift("s", 4, 80, "")))).containsOnlyKeys("a1");
        driver.advance(Duration.ofDays(40));
        driver.settle();
        assertThat(driver.stored().get("clinic-shifts")).isEmpty();
        assertThat(driver.latest(Topic.OFFER_STATE).keySet()).noneMatch(key -> key.contains("/booked/"));
    }

    @Test
    void overtimeIntoABreakIsSaidToLieThere() {
        ObjectNode shift =
                shift("s", 1, 180, "'breaks': [{'start': '2026-03-03T10:00:00Z', 'end': '2026-03-03T11:00:00Z'}]");
        after(Topic.SHIFTS, shift);

        JsonNode schedule = after(Topic.PINS, pin("a0", 55));

        assertThat(schedule.at("/overruns/0/start").asText()).isEqualTo("2026-03-03T10:00:00Z");
        assertThat(schedule.at("/overruns/0/minutes").asDouble())
                .isGreaterThan(5)
                .isCloseTo(schedule.get("expectedOvertime").asDouble(), within(0.01));
    }
}
