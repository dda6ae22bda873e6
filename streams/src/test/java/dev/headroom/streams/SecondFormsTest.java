package dev.headroom.streams;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Settings;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Tables as release 0.2 writes them. Never write them afresh: add those of a new form beside them. */
class SecondFormsTest {
    /** They hold a planned site with ten visits and twelve intervals, one of each set aside, and an event that waits. */
    @Test
    void theyAreCarriedOnFrom() throws IOException {
        try (Driver driver = new Driver()) {
            Instant tomorrow = Driver.START.plus(Duration.ofDays(1));
            driver.restart(Settings.DEFAULT, Driver.frozen(SecondFormsTest.class, "tables-0.2.txt"));
            driver.settle();
            JsonNode visits = driver.latest(Topic.CLINIC_ESTIMATES).get("a/p/t");
            assertThat(List.of("completed", "setAside"))
                    .map(field -> visits.get(field).asInt())
                    .containsExactly(10, 1);
            assertThat(driver.latest(Topic.SCHEDULES)).isEmpty();
            assertThat(driver.latest(Topic.GRID_ESTIMATES)
                            .get("a")
                            .at("/setAsideByPoint/0/intervals")
                            .asInt())
                    .isOne();
            assertThat(driver.latest(Topic.GRID_ESTIMATES)
                            .get("a")
                            .get("intervals")
                            .asInt())
                    .isEqualTo(12);

            OrdinarySite.plans("a", 3, tomorrow).forEach(event -> driver.send(event.getKey(), event.getValue()));
            driver.settle();
            assertThat(OrdinarySite.sizes(driver, "a", tomorrow)).containsOnly(3);
            assertThat(List.of(Topic.SCHEDULES, Topic.ALLOCATIONS, Topic.DISPATCHES))
                    .allSatisfy(topic -> assertThat(driver.values(topic))
                            .last()
                            .matches(plan -> plan.get("revision").asInt() > 1
                                    && plan.get("warnings").size() == 1));
        }
    }
}
