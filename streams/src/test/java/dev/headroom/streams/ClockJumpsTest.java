package dev.headroom.streams;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole topology under a clock that is set wrong, and then right. */
class ClockJumpsTest {
    private static final Instant TOMORROW = Driver.START.plus(Duration.ofDays(1));
    private static final List<Topic> PLANS =
            List.of(Topic.SCHEDULES, Topic.FHIR_APPOINTMENTS, Topic.ALLOCATIONS, Topic.DISPATCHES);

    private final Driver driver = new Driver();

    @AfterEach
    void close() {
        driver.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void plansSurviveAJumpForwardThatIsPutRight(boolean restarts) {
        book("a", 2, TOMORROW);
        driver.settle();
        List<Map<String, JsonNode>> before = PLANS.stream().map(driver::latest).toList();

        driver.jump(Duration.ofDays(3650));
        if (restarts) {
            driver.restart(Settings.DEFAULT);
        }
        for (int minute = 0; minute < 20; minute++) {
            driver.advance(Duration.ofMinutes(1));
        }
        assertThat(PLANS.stream().map(driver::latest)).isEqualTo(before);
        book("b", 2, TOMORROW);
        driver.advance(Duration.ofSeconds(1));
        driver.jump(Duration.ofDays(-3650));
        driver.settle();
        assertPlanned("b", 2);

        book("a", 3, TOMORROW);
        book("b", 3, TOMORROW);
        driver.settle();
        assertPlanned("a", 3);
        assertPlanned("b", 3);
        driver.advance(Duration.ofDays(1).minusMinutes(10));
        driver.send(Topic.MEASUREMENTS, Map.of("grid", "a", "point", "w", "time", TOMORROW, "mw", 5));
        driver.settle();
        driver.advance(Duration.ofHours(1));
        driver.settle();
        assertThat(driver.latest(Topic.GRID_SCORES)).containsOnlyKeys("a/" + TOMORROW);
    }

    @Test
    void aJumpThatLastsIsBelievedAfterADay() {
        book("a", 2, TOMORROW);
        driver.settle();
        driver.jump(Duration.ofDays(100));
        driver.advance(Duration.ofHours(25));
        driver.settle();
        assertThat(PLANS).allMatch(topic -> driver.latest(topic).isEmpty());
    }

    @Test
    void planningGoesOnWhenTheClockStepsBack() {
        book("a", 2, TOMORROW);
        driver.settle();
        driver.jump(Duration.ofMinutes(-10));
        book("a", 3, TOMORROW);
        driver.send(Topic.VISITS, new Visit("v", "a", "p", "t", Visit.Status.NO_SHOW, Driver.START, null, null));
        driver.settle();
        assertPlanned("a", 3);
        assertThat(driver.latest(Topic.CLINIC_ESTIMATES)).containsOnlyKeys("a/p/t");
    }

    private void book(String site, int size, Instant start) {
        OrdinarySite.plans(site, size, start).forEach(event -> driver.send(event.getKey(), event.getValue()));
    }

    private void assertPlanned(String site, int size) {
        assertThat(OrdinarySite.sizes(driver, site, TOMORROW)).containsOnly(size);
    }
}
