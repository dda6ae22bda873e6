package dev.headroom.services.dashboard;

import static dev.headroom.services.dashboard.Sites.MARKUP;
import static dev.headroom.services.dashboard.Sites.tomorrowAt;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import dev.headroom.services.testing.Browser;
import dev.headroom.services.testing.RunningService;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A manager's work on the Clinics and Rooms pages of a service that demands tokens. The tests are its steps, in order. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClinicWorkIT {
    private static final String READ = "a-read-token-for-the-test";
    private static final String WRITE = "a-write-token-for-the-test";

    @RegisterExtension
    static final Steps STEPS = new Steps();

    private static Browser browser;
    private static RunningService service;
    private static ClinicDay day;
    private static Looks looks;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        browser = STEPS.use(new Browser(folder));
        service = STEPS.use(RunningService.start(
                folder, "zone: %s\nhttp: {port: 0, readToken: %s, writeToken: %s}".formatted(Sites.ZONE, READ, WRITE)));
        looks = new Looks(browser);
        day = new ClinicDay(new Sites(service));
        day.history();
        day.toldShift(6);
        day.sites().shift("pm", "neurology", tomorrowAt("13:00"), 6);
        day.lateShift();
        day.surgeryLists();
        browser.resize(1280, 900);
        browser.open(service.url().toString());
        // Even the write token opens a session that only reads.
        browser.type("#token", WRITE + Browser.ENTER);
    }

    @Test
    @Order(1)
    void theDaySaysWhoIsLateWhomToCallAndWhereItsOvertimeFalls() {
        browser.awaitText(
                "Running now", "dermatology", "min late", "B201 at about", "Whom to call", "Keep 09:00", "neurology");
        browser.click("a.lane[href*='open=am']");
        browser.awaitText("which would save", "Points add up lost minutes");

        assertThat(row("Appointments of", "A101")).containsSubsequence("09:00", "09:15", "Call", "15 min later");
        assertThat(left(".open .overtime")).as("overtime into the break").isCloseTo(left(".open .pause"), within(1.0));
        assertExports("schedules");
        looks.check("clinics");
    }

    @Test
    @Order(2)
    void aChangeNeedsTheWriteTokenWhichOnlyThePagesMemoryKeeps() {
        browser.click("[data-does=keep][data-appointment=A101]");
        browser.click("dialog button[type=button]");
        browser.awaitText("Nothing was sent");

        browser.click("[data-does=keep][data-appointment=A101]");
        browser.type("#write-token", READ + Browser.ENTER);
        browser.awaitText("That token was not accepted");
        looks.check("token");
        browser.type("#write-token", WRITE + Browser.ENTER);
        browser.awaitText("A101 is pinned at 09:00");

        assertThat(row("Appointments of", "A101")).contains("Pinned").doesNotContain("Call");
        assertThat(browser.evaluate(
                                "JSON.stringify([localStorage, sessionStorage, document.cookie, location.href, document.body.outerHTML])")
                        .asText())
                .doesNotContain(WRITE);
        assertThat(browser.evaluate(
                                "fetch('api/events/pins', {method: 'POST', body: '{}'}).then(answer => answer.status)")
                        .asInt())
                .as("with the cookie alone")
                .isEqualTo(403);
    }

    @Test
    @Order(3)
    void aTimeIsPinnedOutlastsTheNextBookingAndIsUnpinned() {
        browser.click("[data-does=pin][data-appointment=A105]");
        browser.type("dialog input", "14:00" + Browser.ENTER);
        browser.awaitText("“14:00” is not a time of this shift. Give one from 09:00 to 12:30");
        looks.check("pin");
        browser.type("dialog input", "1145" + Browser.ENTER);
        browser.awaitText("A105 is pinned at 11:45");
        assertThat(browser.evaluate("document.activeElement.dataset.does").asText())
                .isEqualTo("unpin");

        day.toldShift(7);
        browser.awaitText("A106");
        assertThat(row("Appointments of", "A105")).containsSubsequence("10:50", "11:45", "Pinned");

        browser.click("[data-does=unpin][data-appointment=A101]");
        browser.awaitText("A101 is no longer pinned");
    }

    @Test
    @Order(4)
    void aPinThatTheServiceRefusesSaysWhy() {
        browser.click("[data-does=pin][data-appointment=A106]");
        day.toldShift(6);
        browser.awaitText("1 appointment removed");
        browser.type("dialog input", "11:20" + Browser.ENTER);

        browser.awaitText("Nothing has changed", "the shift does not list it");
        browser.click("[data-does=dismiss]");
    }

    @Test
    @Order(5)
    void aChangeIsTriedWithoutBeingPublishedAndTheRevisionsAreListed() {
        browser.click(".history a");
        browser.awaitText("Revision 1 ·", "1 time pinned", "A101 from 09:15 to 09:00", "A106 added at", "A106 left");
        int revisions = browser.count(".history li");

        browser.click(".what-if button");
        browser.awaitText("Choose a patient to add");
        browser.click(".what-if option:nth-child(2)");
        browser.type(".what-if [name=time]", "9:30");
        browser.type(".what-if [name=price]", "5" + Browser.ENTER);
        browser.awaitText("The new patient would be seen at 09:30", "would move");

        assertThat(row("Before and after", "Wait per patient")).containsPattern("\\+\\d+\\.\\d min");
        assertThat(
                        browser.evaluate(
                                "[...document.querySelectorAll('.scroll')].filter(table => table.scrollWidth > table.clientWidth).map(table => table.ariaLabel)"))
                .as("tables that are cut off on a desk")
                .isEmpty();
        looks.check("what-if");
        assertThat(browser.count(".history li")).isEqualTo(revisions);
        assertThat(row("Appointments of", "the new patient")).isEmpty();
    }

    @Test
    @Order(6)
    void aSlotIsFound() {
        browser.click(".open a.lane");
        browser.click(".toolbar a.primary");
        browser.click("[name=provider] option[value=cardiology]");
        browser.click("[data-does=offers] button");
        browser.awaitText("The best comes first");

        assertThat(row("Times to offer", "cardiology"))
                .containsPattern("(09|1[012]):\\d\\d")
                .contains("points");
        looks.check("slot");
    }

    @Test
    @Order(7)
    void thePrintedDayHasEveryShiftsTimesThoughNoneIsOpen() {
        browser.evaluate(
                "addEventListener('beforeprint', () => { window.printed = document.querySelector('.sheet').textContent; })");
        browser.devTools("Page.printToPDF", Map.of());
        assertThat(browser.evaluate("window.printed").asText()).contains("11:4510:50A105", "13:00pm-0");

        browser.devTools("Emulation.setEmulatedMedia", Map.of("media", "print"));
        browser.resize(720, 1000);
        browser.awaitText("Call with the new time", "Break until 10:30", "pm-5");
        browser.screenshot("print");
        assertThat(browser.text()).doesNotContain("Find a slot", "Sign out");
        browser.devTools("Emulation.setEmulatedMedia", Map.of("media", ""));
        browser.resize(1280, 900);
    }

    @Test
    @Order(8)
    void casesStandAtTheirTimesByRoomAndBySurgeon() {
        browser.click("#tabs a[href='#/rooms']");
        browser.awaitText("List main", "List day-cases", "in the unit of the prices");
        assertThat(
                        browser.evaluate(
                                "['turnover', 'track', 'planned'].map(kind => getComputedStyle(document.querySelector('rect.' + kind)).fill)"))
                .doesNotHaveDuplicates();
        assertExports("allocations");
        looks.check("rooms");

        browser.click(".toolbar a[href*=surgeon]");
        browser.awaitText("urology" + MARKUP, "orthopaedics has cases on two lists at the same time");
        assertThat(row("Cases by surgeon", "C1")).containsSubsequence("orthopaedics", "09:40–11:30");
        double tick = browser.evaluate(
                        "parseFloat([...document.querySelectorAll('.ruler text')].find(tick => tick.textContent === '10:00').getAttribute('x'))")
                .asDouble();
        double hip = browser.evaluate(
                        "parseFloat([...document.querySelectorAll('rect.slot')].find(block => block.textContent.includes('C1')).getAttribute('x'))")
                .asDouble();
        assertThat(hip / tick).as("100 of the 120 minutes from 08:00 to 10:00").isCloseTo(100 / 120.0, within(0.001));
        looks.check("surgeons");
        assertThat(browser.errors()).allMatch(error -> error.matches("(?s).*/api/.*status of 40[13].*"));
    }

    @Test
    @Order(9)
    void anotherSitesPageCanNeitherFrameTheDashboardNorPostToIt() throws IOException {
        byte[] page = """
                <iframe src="%s"></iframe>
                <form method="post" enctype="text/plain" action="%s"><button>Send</button></form>""".formatted(service.url(), service.url().resolve("/api/events/pins"))
                .getBytes(UTF_8);
        HttpServer other = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        other.createContext("/", exchange -> {
            exchange.getResponseHeaders().set("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, page.length);
            exchange.getResponseBody().write(page);
            exchange.close();
        });
        other.start();
        try {
            browser.open("http://127.0.0.1:" + other.getAddress().getPort());
            assertThat(browser.errors()).anyMatch(error -> error.contains("frame-ancestors"));
            browser.click("button");
            browser.awaitText("requests from other sites' pages are refused");
        } finally {
            other.stop(0);
        }

        browser.open(service.url() + "/#/clinics?slot=find");
        browser.click("[data-does=offers] button");
        browser.awaitText("This needs the write token");
    }

    private static void assertExports(String route) {
        String path = "/api/%s/north%%3Cimg%%20src%%3Dx%%3E?day=%s&format="
                .formatted(route, LocalDate.now(Sites.ZONE).plusDays(1));
        assertThat(browser.evaluate(
                        "[...document.querySelectorAll('a[download]')].map(link => link.pathname + link.search)"))
                .map(JsonNode::asText)
                .containsExactly(path + "xlsx", path + "csv", path + "json");
    }

    /** The text of a table's first row that holds {@code part}; empty if none does. */
    private static String row(String table, String part) {
        return browser.evaluate(
                        "[...document.querySelectorAll(`[aria-label^='${arguments[0]}'] tbody tr`)].map(row => row.innerText).find(text => text.includes(arguments[1])) ?? ''",
                        table,
                        part)
                .asText()
                .replace('\u00a0', ' ');
    }

    private static double left(String selector) {
        return browser.evaluate("document.querySelector(arguments[0]).getBoundingClientRect().left", selector)
                .asDouble();
    }
}
