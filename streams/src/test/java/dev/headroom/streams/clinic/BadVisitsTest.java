package dev.headroom.streams.clinic;

import static dev.headroom.streams.clinic.ClinicEvents.LAST_MONTH;
import static dev.headroom.streams.clinic.ClinicEvents.history;
import static dev.headroom.streams.clinic.ClinicEvents.shift;
import static dev.headroom.streams.clinic.ClinicEvents.visit;
import static dev.headroom.streams.clinic.ClinicEvents.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.codec.Encoder;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BadVisitsTest {
    private static final String KEY = "north/ada/review";

    private final Driver driver = ClinicEvents.driver();

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void aDayLongVisitIsSetAsideAndNamedUntilItIsCorrected() {
        history("v", LAST_MONTH, 500, 15, 0.4).forEach(visit -> driver.send(Topic.VISITS, visit));
        driver.settle();
        driver.send(Topic.SHIFTS, shift("s", 10, 160, ""));
        JsonNode clean = schedule();

        driver.send(Topic.VISITS, visit("forgotten", LAST_MONTH.plus(Duration.ofDays(26)), 23 * 60));
        JsonNode warned = schedule();
        assertThat(warned.get("worstCaseCost").asDouble())
                .isCloseTo(clean.get("worstCaseCost").asDouble(), withinPercentage(0.1));
        assertThat(ClinicEvents.starts(warned)).isEqualTo(ClinicEvents.starts(clean));
        assertThat(warned.at("/warnings/0").asText())
                .startsWith("1 of ada's review visits is set aside")
                .contains("it began at 2026-02-26T12:00:00Z and lasted 1380");
        assertThat(List.of("completed", "setAside"))
                .map(field -> estimate().get(field).asInt())
                .containsExactly(501, 1);

        driver.send(Topic.VISITS, visit("forgotten", LAST_MONTH.plus(Duration.ofDays(26)), 23));
        assertThat(schedule().get("warnings")).isEmpty();
        assertThat(estimate().get("setAside").asInt()).isZero();
    }

    @Test
    void whatIsSetAsideDoesNotDependOnTheOrderOfArrival() {
        List<Visit> visits = new ArrayList<>(history("v", LAST_MONTH, 200, 15, 0.4));
        for (int i = 0; i < 8; i++) {
            visits.add(visit("long" + i, LAST_MONTH.plusSeconds(99_000L * i), 150 + 170 * i));
        }
        Set<JsonNode> results = new HashSet<>();
        for (int seed = 0; seed < 4; seed++) {
            Collections.shuffle(visits, new Random(seed));
            try (Driver own = ClinicEvents.driver()) {
                visits.forEach(visit -> own.send(Topic.VISITS, visit));
                own.settle();
                results.add(own.latest(Topic.CLINIC_ESTIMATES).get(KEY));
            }
        }
        assertThat(results)
                .singleElement()
                .satisfies(
                        estimate -> assertThat(estimate.get("setAside").asInt()).isEqualTo(8));
    }

    @Test
    void aLongTailAndALastingChangeAreBothLearned() {
        history("v", LAST_MONTH.minus(Duration.ofDays(100)), 2000, 20, 0.9)
                .forEach(visit -> driver.send(Topic.VISITS, visit));
        history("a", LAST_MONTH, 200, 10, 0.2)
                .forEach(visit -> driver.send(Topic.VISITS, with(visit, "'type': 'moved'")));
        history("b", LAST_MONTH.plus(Duration.ofDays(12)), 40, 120, 0.1)
                .forEach(visit -> driver.send(Topic.VISITS, with(visit, "'type': 'moved'")));
        driver.settle();
        assertThat(driver.latest(Topic.CLINIC_ESTIMATES).values())
                .hasSize(2)
                .allMatch(estimate -> estimate.get("setAside").asInt() == 0);
    }

    @Test
    void aNewProviderIsJudgedByColleagues() {
        history("v", LAST_MONTH, 100, 15, 0.4).forEach(visit -> driver.send(Topic.VISITS, visit));
        driver.send(Topic.VISITS, with(visit("first", LAST_MONTH, 900), "'provider': 'bob'"));
        driver.settle();
        assertThat(driver.latest(Topic.CLINIC_ESTIMATES)
                        .get("north/bob/review")
                        .get("mean")
                        .asDouble())
                .isBetween(13.0, 17.0);
    }

    @Test
    void typesAreCappedAndOnlyEstimatesThatChangeArePublished() {
        List<Visit> visits = history("v", LAST_MONTH.minus(Duration.ofDays(30)), 1005, 15, 0.1);
        visits.forEach(visit -> driver.send(Topic.VISITS, with(visit, "'type': '" + visit.id() + "'")));
        driver.settle();
        assertThat(driver.values(Topic.REJECTED))
                .hasSize(5)
                .allMatch(rejection -> rejection.get("reason").asText().contains("1000 types"));
        int before = driver.values(Topic.CLINIC_ESTIMATES).size();
        for (int i = 0; i < 10; i++) {
            driver.send(Topic.VISITS, with(visit("more" + i, LAST_MONTH.plus(Duration.ofDays(i)), 15), "'type': 'v7'"));
            driver.settle();
        }
        assertThat(driver.values(Topic.CLINIC_ESTIMATES).size() - before).isBetween(10, 1010);

        driver.send(Topic.VISITS, visits.get(0));
        driver.send(Topic.VISITS, with(visits.get(1), "'status': 'entered-in-error'"));
        driver.send(Topic.VISITS, with(visit("new", LAST_MONTH, 15), "'type': 'other'"));
        driver.settle();
        assertThat(driver.latest(Topic.CLINIC_ESTIMATES))
                .hasSize(1000)
                .containsKeys(KEY, "north/ada/other")
                .doesNotContainKeys("north/ada/v0", "north/ada/v1");
        assertThat(driver.values(Topic.REJECTED))
                .hasSize(5)
                .allMatch(rejection -> rejection.get("payload").asText().contains("\"clinic\":\"north\""));
    }

    @Test
    void aVersionStampedInTheFutureCanBeCancelledAtOnce() {
        for (Duration ahead : List.of(Duration.ofDays(6), Duration.ofSeconds(20))) {
            driver.send(
                    Topic.SHIFTS,
                    shift("s", 3, 60, "'updatedAt': '" + driver.now().plus(ahead) + "'"));
            assertThat(schedule().get("status").asText()).isEqualTo("optimal");
            driver.send(Topic.SHIFTS, shift("s", 3, 60, "'cancelled': true"));
            assertThat(schedule().get("status").asText()).isEqualTo("cancelled");
        }
    }

    @Test
    void aRepeatOfSuchAVersionUndoesNoCancellation() {
        ObjectNode early = shift("s", 3, 60, "'updatedAt': '" + driver.now().plus(Duration.ofHours(6)) + "'");
        driver.send(Topic.SHIFTS, early);
        driver.settle();
        driver.send(Topic.SHIFTS, shift("s", 3, 60, "'cancelled': true"));
        driver.settle();
        driver.send(Topic.SHIFTS, early);
        assertThat(schedule().get("status").asText()).isEqualTo("cancelled");
        driver.advance(Duration.ofHours(7));
        assertThat(driver.stored().get("clinics-early")).isEmpty();
    }

    @Test
    void aRejectionShowsKnownFieldsOnly() {
        driver.send(
                Topic.VISITS,
                with(
                        visit("v", LAST_MONTH, 10),
                        "'status': 'done', 'patientName': 'Private', 'type': {'name': 'Private'}"));
        ObjectNode shift = shift("s", 2, 60, "'roundTo': -1, 'note': 'Private'");
        ClinicEvents.appointment(shift, 0).put("patient", "Private");
        driver.send(Topic.SHIFTS, shift);
        for (String text : List.of(
                "MSH|^~\\&|A|B\rPID|1||7||Private^Name", "Private,Name,10:00", "\"Private\"", "[\"Private\"]")) {
            driver.send(Topic.VISITS, text);
        }
        List<JsonNode> rejections = driver.values(Topic.REJECTED);
        assertThat(rejections).hasSize(6).asString().doesNotContain("Private");
        assertThat(rejections.get(1).get("payload").asText()).contains("\"roundTo\":-1", "\"id\":\"a0\"");
    }

    @Test
    void aTimeThatCouldNotBeStoredIsRefusedAndOneThatWasIsPassed() {
        driver.send(Topic.SHIFTS, shift("odd", 3, 60, "'freezeAt': '0001-01-01T00:00:00+01:00'"));
        Encoder stored =
                new Encoder().whole(1).text("SHIFTS").whole(0).whole(7).whole(1).whole(1);
        stored.whole(1)
                .flag(false)
                .whole(1)
                .text(shift("odd", 3, 60, "'freezeAt': '0000-12-31T23:00:00Z'").toString());
        driver.sendInternal("clinics", "north", stored.toBytes());
        driver.send(Topic.SHIFTS, shift("s", 3, 60, ""));
        assertThat(schedule().get("status").asText()).isEqualTo("optimal");
        assertThat(driver.values(Topic.REJECTED))
                .map(rejection -> rejection.get("reason").asText())
                .hasSize(2)
                .allMatch(reason -> reason.contains("freezeAt is"))
                .last()
                .asString()
                .contains("cannot be read back");
    }

    private JsonNode schedule() {
        driver.settle();
        return driver.latest(Topic.SCHEDULES).get("north/s");
    }

    private JsonNode estimate() {
        return driver.latest(Topic.CLINIC_ESTIMATES).get(KEY);
    }
}
