package dev.headroom.streams.loop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Configured;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.Driver;
import dev.headroom.streams.clinic.ClinicDomain;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanningLoopTest {
    private static final Settings ONE_THREAD =
            Configured.settings("{'limits': {'solverThreads': 1, 'solveSeconds': 600}}");
    private static final int PLENTY = 1000;

    private final Echo echo = new Echo();
    private final Driver driver =
            new Driver(ONE_THREAD, environment -> List.of(new ClinicDomain(environment), echo.in(environment)));

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void aBurstMakesOneSolveAndItsPlanAppearsWithNoFurtherInput() {
        send("1 a", "1 b", "1 moved", "1 c");

        assertThat(finish()).containsExactly("1 c input");
        assertThat(echo.solves).containsExactly("c");
        assertThat(driver.meters()
                        .get("headroom.solve.iterations")
                        .tags("domain", "echo", "start", "warm")
                        .summary()
                        .totalAmount())
                .isEqualTo(7);
    }

    @Test
    void aSolveWhoseInputChangesIsCalledOffAndDropped() {
        startSolving("1 a");
        startSolving("1 b");

        assertThat(finish()).containsExactly("1 b input");
    }

    @Test
    void aResultWhoseEstimatesMovedIsStillPublishedAndSolvedAgain() {
        startSolving("1 a");
        send("1 moved");

        assertThat(finish()).containsExactly("1 a input", "2 a estimates");
    }

    @Test
    void changedInputsGoFirstAndThenTheSoonest() {
        send("1 first");
        finish();
        echo.solves.clear();
        send("1 moved", "4 fourth", "2 second", "3 third");
        finish();

        assertThat(echo.solves).containsExactly("second", "third", "fourth", "first");
    }

    @Test
    void aFailureIsRetriedColdThenReportedOnceAndTriedAgainLater() {
        echo.permits.release(PLENTY);
        send("1 bad-warm", "2 bad", "3 throws");
        driver.until(() -> plans().size() == 3);
        assertThat(plans())
                .containsExactly(
                        "1 bad-warm input",
                        "1 failed: refused",
                        "1 failed: the solver broke off with ArithmeticException");

        driver.advance(Duration.ofMinutes(5));
        driver.until(() -> driver.meters()
                        .counter("headroom.plans.failed", "domain", "echo")
                        .count()
                >= 4);

        assertThat(plans()).hasSize(3);
        assertThat(gauge("headroom.plans.stale")).isEqualTo(2);
        assertThat(gauge("headroom.plans.missing")).isOne();
        assertThat(gauge("headroom.plans.stale.age")).isGreaterThanOrEqualTo(300);
    }

    @Test
    void neitherAResultNorAFailureIsPublishedOnceThePeriodHasStarted() {
        send("2 bad");
        startSolving("1 a");
        driver.advance(Duration.ofDays(2));
        assertThat(finish()).isEmpty();
    }

    @Test
    void aSolveEndsAtItsTimeLimit() {
        driver.restart(Configured.settings("{'limits': {'solveSeconds': 0.01}}"));
        send("1 a");
        driver.until(() -> !plans().isEmpty());

        assertThat(plans()).containsExactly("1 failed: out of time");
    }

    @Test
    void aCrashDuringASolveLeavesItsMarkAndItsRevision() {
        send("1 a");
        finish();
        echo.permits.drainPermits();
        startSolving("1 b");
        driver.restart(ONE_THREAD);

        assertThat(finish()).containsExactly("1 a input", "2 b input");
    }

    @Test
    void aSlowSolveOfOneKindHoldsUpNeitherIngestionNorAClinicsSchedule() {
        startSolving("1 slow");
        Instant start = Driver.START.plus(Duration.ofDays(1));
        driver.send(
                Topic.SHIFTS,
                Shift.of("s", "north", "ada", start, start.plusSeconds(3600), List.of(Booking.of("a", "t"))));

        driver.await(
                Topic.SCHEDULES,
                "north/s",
                schedule -> schedule.get("status").asText().equals("optimal"));
        assertThat(plans()).isEmpty();
    }

    @Test
    void anEventThatMeetsAFaultOfOursIsRejectedAndNoMeterNamesASiteOrAPlan() {
        driver.expectFaults();
        send("not-a-day a", "1 b");

        assertThat(finish()).containsExactly("1 b input");
        assertThat(driver.values(Topic.REJECTED).get(0).get("reason").asText()).contains("please report");
        Set<String> labels = driver.meters().getMeters().stream()
                .flatMap(meter -> meter.getId().getTags().stream())
                .map(tag -> tag.getKey())
                .collect(Collectors.toSet());
        assertThat(labels).containsOnly("domain", "topic", "status", "start", "le");
    }

    @ParameterizedTest
    @ValueSource(strings = {"halfway", "halfway-after-a-scan"})
    void anEventThatFailsHalfwayLeavesNothingBehind(String event) {
        driver.expectFaults();
        send("1 a", "1 " + event, "2 " + event);
        assertThat(finish()).containsExactly("1 a input");
        assertThat(driver.values(Topic.REJECTED)).hasSize(2);
        assertThat(driver.stored().get("echo-inputs")).hasSize(1);
    }

    @Test
    void aSiteWithManyLongSolvesHoldsUpNoOther() {
        for (int day = 1; day <= 30; day++) {
            send(day + " endless");
        }
        driver.until(() -> !echo.solves.isEmpty());
        send("40 quick @other");
        driver.until(() -> !plans().isEmpty());
        assertThat(plans()).containsExactly("1 quick input");
        assertThat(echo.solves).containsExactly("endless", "quick");
    }

    @Test
    void sitesTakeTurnsWhenMoreAreBusyThanThereAreThreads() {
        for (int day = 1; day <= 4; day++) {
            for (String site : List.of("a", "b", "c", "d", "e", "f")) {
                send(day + " " + site + " @" + site);
            }
        }
        driver.until(() -> echo.solves.size() == 4);
        for (int started = 5; started <= 8; started++) {
            int wanted = started;
            echo.permits.release();
            driver.until(() -> echo.solves.size() >= wanted);
        }
        assertThat(echo.solves).contains("a", "b", "c", "d", "e", "f");
    }

    private void send(String... events) {
        List.of(events).forEach(event -> driver.send(Topic.FORECASTS, event));
    }

    private void startSolving(String event) {
        int before = echo.solves.size();
        send(event);
        driver.until(() -> echo.solves.size() > before);
    }

    private List<String> finish() {
        echo.permits.release(PLENTY);
        driver.settle();
        return plans();
    }

    private List<String> plans() {
        return driver.values(Topic.DISPATCHES).stream()
                .map(plan -> plan.get("plan").asText())
                .toList();
    }

    private double gauge(String name) {
        return driver.meters().get(name).tag("domain", "echo").gauge().value();
    }
}
