package dev.headroom.streams.clinic;

import static dev.headroom.streams.clinic.ClinicEvents.TOMORROW;
import static dev.headroom.streams.clinic.ClinicEvents.appointment;
import static dev.headroom.streams.clinic.ClinicEvents.shift;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.Driver;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Six people of 15 minutes each, told times 5 minutes apart. */
class CallsTest {
    private static ObjectNode crowded(String more) {
        ObjectNode shift = shift("s", 6, 180, more);
        IntStream.range(0, 6)
                .forEach(i -> appointment(shift, i)
                        .put("toldStart", TOMORROW.plusSeconds(300L * i).toString()));
        return shift;
    }

    private static JsonNode plan(Driver driver, ObjectNode shift) {
        driver.send(Topic.SHIFTS, shift);
        driver.settle();
        return driver.latest(Topic.SCHEDULES).get("north/s");
    }

    @Test
    void callsThatAreMadeOneByOneComeToAnEndWithNobodyCalledTwice() {
        try (Driver driver = ClinicEvents.driver()) {
            ObjectNode shift = crowded("");
            List<String> called = new ArrayList<>();
            for (JsonNode calls = plan(driver, shift).get("calls");
                    !calls.isEmpty();
                    calls = plan(driver, shift).get("calls")) {
                JsonNode last = calls.get(calls.size() - 1);
                assertThat(called).doesNotContain(last.get("id").asText());
                called.add(last.get("id").asText());
                appointment(shift, Integer.parseInt(last.get("id").asText().substring(1)))
                        .set("toldStart", last.get("start"));
                driver.restart(Settings.DEFAULT);
            }

            assertThat(called).hasSize(5);
        }
    }

    @Test
    void aFrozenShiftKeepsItsPublishedStartsButTakesANewToldTime() {
        try (Driver driver = ClinicEvents.driver()) {
            ObjectNode shift = crowded("'freezeAt': '2026-03-02T00:00:00Z'");
            List<Double> before = ClinicEvents.starts(plan(driver, shift));
            appointment(shift, 1).put("toldStart", TOMORROW.plusSeconds(9000).toString());

            assertThat(ClinicEvents.starts(plan(driver, shift)))
                    .containsExactly(before.get(0), before.get(2), before.get(3), before.get(4), before.get(5), 150.0);
        }
    }
}
