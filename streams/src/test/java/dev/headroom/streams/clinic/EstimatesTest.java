package dev.headroom.streams.clinic;

import static dev.headroom.streams.clinic.ClinicEvents.LAST_MONTH;
import static dev.headroom.streams.clinic.ClinicEvents.history;
import static dev.headroom.streams.clinic.ClinicEvents.visit;
import static dev.headroom.streams.clinic.ClinicEvents.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.clinic.visits.ClinicHistory;
import dev.headroom.planning.clinic.visits.Provider;
import dev.headroom.planning.clinic.visits.PublishedEstimate;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.settings.Configured;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EstimatesTest {
    private static final String KEY = "north/ada/review";

    @Test
    void aRepeatCountsOnceAndACorrectionReplacesWhatItCorrects() {
        try (Driver driver = ClinicEvents.driver()) {
            Visit visit = visit("v", LAST_MONTH, 10);
            driver.send(Topic.VISITS, visit);
            driver.send(Topic.VISITS, visit);
            assertThat(counts(driver)).containsExactly(1, 0);
            driver.send(Topic.VISITS, with(visit, "'status': 'no-show'"));
            assertThat(counts(driver)).containsExactly(0, 1);
            driver.send(Topic.VISITS, with(visit, "'updatedAt': '2026-02-01T00:00:00Z'"));
            assertThat(counts(driver)).containsExactly(0, 1);
            driver.send(Topic.VISITS, with(visit, "'status': 'cancelled'"));
            assertThat(counts(driver)).containsExactly(0, 0);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void anyArrivalOrderGivesTheSameEstimatesToTheLastBit(int seed) {
        Random random = new Random(seed);
        List<Visit> versions = new ArrayList<>();
        for (int i = 0; i < 120; i++) {
            Instant start =
                    LAST_MONTH.minus(Duration.ofDays(100L * random.nextInt(7))).plusSeconds(600L * random.nextInt(30));
            versions.add(new Visit(
                    "v" + random.nextInt(70),
                    "north",
                    "p" + random.nextInt(3),
                    "t" + random.nextInt(2),
                    List.of(Visit.Status.values()).get(Math.max(0, random.nextInt(12) - 8)),
                    start,
                    start.plusSeconds(120 + random.nextInt(1500)),
                    LAST_MONTH.plusSeconds(random.nextInt(3))));
        }
        versions.addAll(List.copyOf(versions.subList(0, 20)));
        Map<String, JsonNode> first = estimatesOf(versions, false);
        Collections.shuffle(versions, random);

        assertThat(estimatesOf(versions, true)).hasSize(6).isEqualTo(first);
    }

    @Test
    void withdrawingRecentVisitsBringsOlderOnesBackIntoTheWindow() {
        List<Visit> visits = history("v", LAST_MONTH.minus(Duration.ofDays(60)), 1040, 12, 0.4);
        try (Driver driver = ClinicEvents.driver()) {
            visits.forEach(visit -> driver.send(Topic.VISITS, visit));
            driver.settle();
            visits.subList(1010, 1040).forEach(v -> driver.send(Topic.VISITS, with(v, "'status': 'entered-in-error'")));
            driver.settle();

            ClinicHistory history = new ClinicHistory(Settings.DEFAULT.clinic());
            visits.subList(0, 1010).forEach(history::add);
            var expected = PublishedEstimate.of(new Provider("north", "ada"), "review", history.estimates("ada"));
            assertThat(driver.latest(Topic.CLINIC_ESTIMATES).get(KEY).toString())
                    .isEqualTo(with(expected, "").toString());
            assertThat(driver.values(Topic.CLINIC_ESTIMATES)).hasSizeLessThan(5);
        }
    }

    @Test
    void visitsPastTheRetentionOfTheLatestDaysAreForgottenButAnArchiveIsLearnedFrom() {
        try (Driver driver = ClinicEvents.driver()) {
            List<Visit> archive = history("old", Instant.parse("2018-01-03T08:00:00Z"), 230, 10, 0.3);
            archive.forEach(visit -> driver.send(Topic.VISITS, visit));
            driver.send(Topic.VISITS, with(archive.get(0), "'id': 'x', 'provider': 'bob'"));
            assertThat(counts(driver)).containsExactly(230, 0);

            history("new", LAST_MONTH, 41, 10, 0.3).forEach(visit -> driver.send(Topic.VISITS, visit));
            driver.send(Topic.VISITS, archive.get(0));
            driver.until(() -> driver.stored().get("clinic-visits").size() == 41);

            assertThat(counts(driver)).containsExactly(41, 0);
            assertThat(driver.latest(Topic.CLINIC_ESTIMATES)).containsOnlyKeys(KEY);
            assertThat(driver.stored().get("clinic-timeline")).hasSize(41);
            assertThat(driver.values(Topic.REJECTED))
                    .singleElement()
                    .asString()
                    .contains("start is 2018-01-03", "retentionDays");
            assertThat(driver.meters().counter("headroom.visits.expired").count())
                    .isEqualTo(231);
        }
    }

    @Test
    void oneVisitFromTodayAgesNoArchiveOut() {
        try (Driver driver = ClinicEvents.driver()) {
            history("old", Instant.parse("2023-01-03T08:00:00Z"), 230, 10, 0.3)
                    .forEach(visit -> driver.send(Topic.VISITS, visit));
            driver.send(Topic.VISITS, visit("stray", driver.now(), 10));
            assertThat(counts(driver)).containsExactly(231, 0);

            driver.send(Topic.VISITS, with(visit("stray", driver.now(), 10), "'status': 'entered-in-error'"));
            assertThat(counts(driver)).containsExactly(230, 0);
        }
    }

    @Test
    void aCrashBeforePublishingLosesNoEstimateAndANewHalfLifeAppliesToOldVisits() {
        try (Driver driver = ClinicEvents.driver()) {
            history("old", LAST_MONTH.minus(Duration.ofDays(180)), 60, 10, 0)
                    .forEach(v -> driver.send(Topic.VISITS, v));
            history("new", LAST_MONTH, 60, 22, 0).forEach(v -> driver.send(Topic.VISITS, v));
            driver.restart(Settings.DEFAULT);
            assertThat(counts(driver)).containsExactly(120, 0);
            assertThat(mean(driver)).isCloseTo((10 + 2 * 22) / 3.0, within(0.02));

            for (int restarts = 0; restarts < 2; restarts++) {
                driver.restart(Configured.settings("{'clinicDefaults': {'halfLifeDays': 90}}"));
                driver.settle();
                assertThat(mean(driver)).isCloseTo((10 + 4 * 22) / 5.0, within(0.03));
            }
        }
    }

    @Test
    void slashesInIdsNeverMakeTwoEstimatesShareAKey() {
        try (Driver driver = ClinicEvents.driver()) {
            driver.send(Topic.VISITS, with(visit("1", LAST_MONTH, 5), "'provider': 'a/b', 'type': 'c'"));
            driver.send(Topic.VISITS, with(visit("2", LAST_MONTH, 5), "'provider': 'a', 'type': 'b/c'"));
            driver.send(Topic.VISITS, with(visit("3", LAST_MONTH, 5), "'provider': 'a', 'type': 'b%2Fc'"));
            driver.settle();

            assertThat(driver.latest(Topic.CLINIC_ESTIMATES))
                    .containsOnlyKeys("north/a/b/c", "north/a/b%2Fc", "north/a/b%252Fc");
        }
    }

    private static Map<String, JsonNode> estimatesOf(List<Visit> versions, boolean ticking) {
        try (Driver driver = ClinicEvents.driver()) {
            for (Visit version : versions) {
                driver.send(Topic.VISITS, version);
                driver.advance(Duration.ofMillis(ticking ? 100 : 0));
            }
            driver.settle();
            return driver.latest(Topic.CLINIC_ESTIMATES);
        }
    }

    private static List<Integer> counts(Driver driver) {
        driver.settle();
        JsonNode estimate = driver.latest(Topic.CLINIC_ESTIMATES).get(KEY);
        return List.of(
                estimate.get("completed").asInt(), estimate.get("noShows").asInt());
    }

    private static double mean(Driver driver) {
        return driver.latest(Topic.CLINIC_ESTIMATES).get(KEY).get("mean").asDouble();
    }
}
