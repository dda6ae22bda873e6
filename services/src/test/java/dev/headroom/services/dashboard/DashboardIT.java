package dev.headroom.services.dashboard;

import static dev.headroom.services.dashboard.Sites.CLINIC;
import static dev.headroom.services.dashboard.Sites.MARKUP;
import static dev.headroom.services.dashboard.Sites.tomorrowAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.surgery.ListScore;
import dev.headroom.services.testing.Browser;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.RunningService;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** One person's session with a real service, in a real browser. The tests are its steps, in order. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DashboardIT {
    private static final String TOKEN = "a-read-token-for-the-test";
    private static final String PROVIDER = "cardiology" + MARKUP;
    private static final String SHIFT = "morning" + MARKUP;

    @RegisterExtension
    static final Steps STEPS = new Steps();

    private static Browser browser;
    private static RunningService service;
    private static Sites sites;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        browser = STEPS.use(new Browser(folder));
        service = STEPS.use(
                RunningService.start(folder, "zone: %s\nhttp: {port: 0, readToken: %s}".formatted(Sites.ZONE, TOKEN)));
        sites = new Sites(service);
        browser.resize(1280, 900);
    }

    @Test
    @Order(1)
    void aServiceThatCannotBeReachedIsSaidToBeAndIsTriedAgain() {
        browser.devTools("Network.enable", Map.of());
        browser.devTools("Network.setBlockedURLs", Map.of("urls", List.of("*/api/site")));
        browser.open(service.url().toString());
        browser.awaitText("Cannot reach Headroom");

        browser.devTools("Network.setBlockedURLs", Map.of("urls", List.of()));
        browser.awaitText("Sign in");
    }

    @Test
    @Order(2)
    void onlyTheRightTokenSignsIn() {
        browser.focus("#token");
        browser.press(TOKEN.substring(0, 20) + Browser.ENTER);
        browser.awaitText("That token was not accepted");

        browser.press(TOKEN.substring(20) + Browser.ENTER);
        browser.awaitText("Live", "Sign out");
        assertThat(browser.errors()).allMatch(error -> error.contains("/api/"));
    }

    @Test
    @Order(3)
    void thePageSaysItIsLoadingUntilThePlansArrive() {
        browser.devTools("Fetch.enable", Map.of("patterns", List.of(Map.of("urlPattern", "*/api/live*"))));
        browser.open(service.url().toString());
        browser.awaitText("Loading the plans");
        assertThat(browser.text()).doesNotContain("No schedules yet");

        browser.devTools("Fetch.disable", Map.of());
        browser.awaitText("Live", "No schedules yet");
        assertThat(browser.count(".spinner")).isZero();
    }

    @Test
    @Order(4)
    void anEmptyPageSaysWhatWouldFillIt() {
        show("rooms", "No surgery lists yet");
        show("grid", "No dispatches yet");
        show("scoreboard", "Nothing to score yet");
        show("rejections", "Nothing has been rejected");
        show("clinics", "No schedules yet", "headroom.clinic.shifts");
    }

    @Test
    @Order(5)
    void aBookingAppearsByItselfAsATimelineInTheSitesZone() {
        for (int day = 1; day <= 10; day++) {
            sites.visit("past-" + day, PROVIDER, Instant.now().minus(Duration.ofDays(day)), 10 + day);
        }
        browser.awaitText("How long visits take");
        sites.shift(SHIFT, PROVIDER, tomorrowAt("09:00"), 4);

        browser.awaitText("Tomorrow", "Asia/Kathmandu", PROVIDER, SHIFT, "09:00–10:30 · 4 patients", "equal slots");
        assertThat(browser.text())
                .containsPattern("\\d+\\.\\d ± \\d+\\.\\d min")
                .containsPattern("\\d+ ± \\d+%");
        assertThat(browser.count(".timeline .slot")).isEqualTo(4);
    }

    @Test
    @Order(6)
    void theKeyboardOpensAShiftAndKeepsItsPlaceThroughARevision() {
        browser.focus(".toolbar a[href$=json]");
        browser.press(Browser.TAB + Browser.ENTER);
        browser.awaitText(SHIFT + "-3", "with equal slots", "Worst case");

        sites.shift(SHIFT, PROVIDER, tomorrowAt("09:00"), 6);
        JsonNode revised = schedule(SHIFT, 6);

        browser.awaitText("Why it changed", revised.path("reason").asText(), "min earlier, was ");
        assertThat(browser.count(".timeline .moved")).isPositive();
        assertThat(browser.evaluate("document.activeElement.matches('a.lane')").asBoolean())
                .isTrue();

        showsWhomToCallAndThenWhoIsWaiting();
    }

    private static void showsWhomToCallAndThenWhoIsWaiting() {
        Instant start = tomorrowAt("14:00");
        sites.doubleBooking("double", start);
        browser.awaitText("1 call to make");
        browser.evaluate("document.querySelector('a.lane[href*=double]').click()");
        browser.awaitText("which would save", "second" + MARKUP, "Keep 14:00", "15 min later", "14:15", "as booked");
        assertThat(browser.count(".timeline .pause")).isOne();

        sites.send(
                Topic.VISITS,
                new Visit(
                        "first" + MARKUP,
                        Sites.CLINIC,
                        "told",
                        "t",
                        Visit.Status.IN_PROGRESS,
                        start.plusSeconds(600),
                        null,
                        null));
        browser.awaitText("Still to be seen, as of 14:10", "14:23");
    }

    @Test
    @Order(7)
    void roomsShowTheirCasesAndNameOneThatFitsNowhere() {
        sites.surgeryList();
        show("rooms", "list" + MARKUP, "room" + MARKUP, "hip" + MARKUP, "08:00–16:00", "No room for endless");
        browser.awaitText(
                "Ready by", "09:00", "1 room over the 5% allowed", "is over the risk", "2.81 standard deviations");
        assertThat(browser.count("main .timeline .mark")).isEqualTo(3);
    }

    @Test
    @Order(8)
    void theGridShowsOutputReservesForecastsAndBindingLines() {
        sites.grid();
        show("grid", "The next 24 hours", "300 MW", "Bus 1 – 2", "Limit 80.0 MW", "All wind");
        assertThat(browser.evaluate("document.querySelector('main').textContent")
                        .asText()
                        .replace('\u00a0', ' '))
                .contains("generators 270 MW", "forecast 30.0 MW, actual 27.0 MW");

        sites.galeThenPeak();

        browser.awaitText("Wind used", "Curtailed", "700 MW", "Demand unserved at bus 2: 290 MW.");

        sites.slowUnitAndFlexibleLoad();

        browser.awaitText("At full ramp", "Load pump");

        sites.rangeOfTheFlexibleLoad();

        String holdsUpAndDown = """
                [...document.querySelectorAll('tr')].filter(row => row.textContent.startsWith('Load pump'))
                  .flatMap(row => [...row.cells].slice(3)).map(cell => parseFloat(cell.textContent) > 0)""";
        await().atMost(KafkaTopic.PATIENCE)
                .pollInSameThread()
                .untilAsserted(() -> assertThat(browser.evaluate(holdsUpAndDown))
                        .as("a load that can only fall holds reserve up")
                        .hasToString("[true,false]"));
    }

    @Test
    @Order(9)
    void theScoreboardSetsPromisesBesideWhatHappened() {
        Instant start = Instant.now().minus(Duration.ofDays(1));
        sites.put(
                Topic.CLINIC_SCORES,
                "past",
                Map.of(
                        "clinic",
                        CLINIC,
                        "shift",
                        "past",
                        "provider",
                        PROVIDER,
                        "start",
                        start,
                        "visits",
                        8,
                        "expectedWait",
                        4.5,
                        "actualWait",
                        6.5,
                        "expectedOvertime",
                        11,
                        "actualOvertime",
                        14));
        for (int i = 0; i < 4; i++) {
            sites.put(
                    Topic.GRID_SCORES,
                    "past" + i,
                    Map.of(
                            "grid",
                            "east",
                            "start",
                            start.plusSeconds(3600L * i),
                            "end",
                            start.plusSeconds(3600L * (i + 1)),
                            "surplus",
                            -15 * i,
                            "risk",
                            0.05,
                            "reserveUp",
                            40,
                            "reserveDown",
                            40,
                            "upExceeded",
                            i == 3,
                            "downExceeded",
                            false));
        }
        show("scoreboard", "4.5 min", "6.5 min", "11.0 min", "14.0 min", "In 1 of 4 intervals", "25.0%", "5.0%");

        sites.put(
                Topic.SURGERY_SCORES,
                "past",
                new ListScore(CLINIC, "list" + MARKUP, start, 0.05, 8, 0.3, 1, 0, 0, 0, 37, 0, List.of()));
        browser.awaitText(
                "Of 8 rooms planned within the risk", "12.5%", "37 min", "list" + MARKUP, "No room was flagged");
        browser.awaitText("overtime is 1 point");
        new Looks(browser).check("scoreboard");
    }

    @Test
    @Order(10)
    void aRejectionAndWhatIsSetAsideAreShownWithTheirReasons() {
        sites.visit("forgotten", PROVIDER, Instant.now().minus(Duration.ofDays(12)), 23 * 60);
        show("clinics", "visits is set aside for lasting");
        sites.wildReading();
        show("grid", "farm" + MARKUP + ": 1 interval is set aside");
        sites.visit("backwards", PROVIDER, Instant.now(), -5);
        show("rejections", "an end after its start", "headroom.clinic.visits");
    }

    @Test
    @Order(11)
    void everyPageFitsAPhoneShowsMarkupAsTextAndAsksNobodyElse() {
        browser.resize(360, 740);
        Map.of(
                        "clinics",
                        "Shifts",
                        "rooms",
                        "Cases placed",
                        "grid",
                        "Intervals",
                        "scoreboard",
                        "Finished shifts",
                        "rejections",
                        "Newest first")
                .forEach((page, title) -> {
                    show(page, title);
                    assertThat(browser.count("main img")).as(page).isZero();
                    assertThat(browser.evaluate("document.documentElement.scrollWidth")
                                    .asInt())
                            .as(page)
                            .isLessThanOrEqualTo(360);
                    new Looks(browser).fitsAPhone(page);
                    assertThat(browser.text()).as(page).doesNotContain("NaN", "undefined", "null");
                });
        assertThat(browser.evaluate("performance.getEntriesByType('resource').map(entry => entry.name)"))
                .isNotEmpty()
                .allMatch(url -> url.asText().startsWith(service.url().toString()));
        assertThat(browser.errors()).isEmpty();
        assertThat(browser.evaluate("fetch('/').then(page => page.headers.get('Content-Security-Policy'))")
                        .asText())
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
    }

    @Test
    @Order(12)
    void thousandsOfShiftsArePagedAndCanBeSearched() {
        ObjectNode copy = (ObjectNode) schedule(SHIFT, 6);
        for (int i = 2; i < 3000; i++) {
            sites.put(
                    Topic.SCHEDULES,
                    Topic.key(CLINIC, "s" + i),
                    copy.put("shift", "s" + i).put("provider", "team-" + i));
        }
        show("clinics", "in 3,000 shifts", "1–20 of 3,000");
        assertThat(browser.count("a.lane")).isEqualTo(20);

        browser.focus("input[type=search]");
        browser.press("team-2718");
        browser.awaitText("in 1 shift", "team-2718");
    }

    @Test
    @Order(13)
    void aLostConnectionIsSaidAndThePlansStay() {
        service.close();
        browser.awaitText("Offline", "may be out of date", "team-2718");
    }

    private static JsonNode schedule(String shift, int patients) {
        return service.topic(Topic.SCHEDULES.topicName())
                .await(
                        Topic.key(CLINIC, shift),
                        schedule -> schedule.path("appointments").size() == patients);
    }

    private static void show(String page, String... expected) {
        browser.focus("#tabs a[href='#/" + page + "']");
        browser.press(Browser.ENTER);
        browser.awaitText(expected);
    }
}
