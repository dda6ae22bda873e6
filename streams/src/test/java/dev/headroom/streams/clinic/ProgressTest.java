package dev.headroom.streams.clinic;

import static dev.headroom.streams.clinic.ClinicEvents.TOMORROW;
import static dev.headroom.streams.clinic.ClinicEvents.appointment;
import static dev.headroom.streams.clinic.ClinicEvents.shift;
import static dev.headroom.streams.clinic.ClinicEvents.visit;
import static dev.headroom.streams.clinic.ClinicEvents.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Four people, told 9:00, 9:15, 9:30 and 11:00, whose visits take the default 15 minutes, give or take 6. */
class ProgressTest {
    private final Driver driver = ClinicEvents.driver();

    @BeforeEach
    void book() {
        ObjectNode shift = shift("s", 4, 180, "'maxMove': 0");
        int[] told = {0, 15, 30, 120};
        IntStream.range(0, 4)
                .forEach(i -> appointment(shift, i).put("toldStart", at(told[i]).toString()));
        driver.send(Topic.SHIFTS, shift);
        driver.settle();
    }

    @AfterEach
    void close() {
        driver.close();
    }

    private static Instant at(int minutes) {
        return TOMORROW.plus(Duration.ofMinutes(minutes));
    }

    private static ObjectNode begun(String id, int minute) {
        return with(visit(id, at(minute), 1), "'status': 'in-progress', 'end': null");
    }

    private JsonNode progressAt(int minute, Object... visits) {
        driver.advance(Duration.between(driver.now(), at(minute)));
        Stream.of(visits).forEach(visit -> driver.send(Topic.VISITS, visit));
        driver.settle();
        return driver.latest(Topic.PROGRESS).get("north/s");
    }

    private static double minutes(JsonNode time) {
        return Duration.between(TOMORROW, Instant.parse(time.asText())).toSeconds() / 60.0;
    }

    @Test
    void fromTheStartEachChangeGivesTheMedianAndThe90thPercentile() {
        assertThat(driver.values(Topic.PROGRESS)).isEmpty();
        assertThat(progressAt(0).get("appointments")).hasSize(4);

        JsonNode late = progressAt(20, begun("a0", 20));

        double sigma = Math.sqrt(Math.log1p(0.16));
        double median = 15 * Math.exp(-sigma * sigma / 2);
        assertThat(late.get("inProgress").asText()).isEqualTo("a0");
        assertThat(late.findValuesAsText("id")).containsExactly("a1", "a2", "a3");
        assertThat(minutes(late.at("/appointments/0/expectedStart"))).isCloseTo(20 + median, within(0.3));
        assertThat(minutes(late.at("/appointments/0/latestLikelyStart")))
                .isCloseTo(20 + median * Math.exp(1.2816 * sigma), within(0.3));
        assertThat(minutes(late.at("/appointments/2/latestLikelyStart"))).isEqualTo(120);
        assertThat(driver.values(Topic.CLINIC_ESTIMATES))
                .as("nothing is learned yet")
                .isEmpty();
    }

    @Test
    void aVisitThatRunsOnPushesTheRestBackWithNoEventEvenAfterACrash() {
        progressAt(0, begun("a0", 0));
        driver.restart(Settings.DEFAULT);
        progressAt(1);

        assertThat(minutes(progressAt(25).at("/appointments/0/expectedStart"))).isBetween(27.0, 31.0);
    }

    @Test
    void aLateReportOfTheStartUndoesNeitherTheVisitNorItsLesson() {
        JsonNode progress = progressAt(
                18, visit("a0", at(0), 18), begun("a0", 0), with(visit("a1", at(15), 1), "'status': 'no-show'"));

        assertThat(progress.has("inProgress")).isFalse();
        assertThat(progress.findValuesAsText("id")).containsExactly("a2", "a3");
        assertThat(driver.latest(Topic.CLINIC_ESTIMATES)
                        .get("north/ada/review")
                        .get("completed")
                        .asInt())
                .isOne();
        assertThat(progressAt(22, begun("a1", 22)).get("inProgress").asText())
                .as("came after all")
                .isEqualTo("a1");
    }

    @Test
    void aFulfilledBookingHasBeenSeenAndAVisitFromTheFutureIsPointedOut() {
        progressAt(16, begun("a1", 15));
        ObjectNode shift = shift("s", 4, 180, "");
        IntStream.range(0, 2).forEach(i -> appointment(shift, i).put("fulfilled", true));
        driver.send(Topic.SHIFTS, shift);

        JsonNode progress = progressAt(20);

        assertThat(progress.get("seen").asInt()).isEqualTo(2);
        assertThat(progress.has("inProgress") || progress.has("message")).isFalse();
        assertThat(progressAt(21, begun("a2", 81)).get("message").asText()).contains("ahead of the clock");
    }

    @Test
    void oneWhoWasPassedOverIsMarkedAndAllIsForgottenInTime() {
        JsonNode progress = progressAt(30, begun("a1", 15), begun("a2", 30));

        assertThat(progress.get("seen").asInt()).isOne();
        assertThat(progress.findParents("passedOver"))
                .singleElement()
                .extracting(one -> one.get("id").asText())
                .isEqualTo("a0");
        driver.advance(Duration.ofDays(34));
        driver.settle();
        assertThat(driver.latest(Topic.PROGRESS)).isEmpty();
        assertThat(driver.stored().get("clinic-open-visits")).isEmpty();
        assertThat(driver.latest(Topic.OFFER_STATE).keySet()).noneMatch(key -> key.contains("/shift/"));
    }
}
