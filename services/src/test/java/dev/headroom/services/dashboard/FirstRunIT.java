package dev.headroom.services.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.event.Topic;
import dev.headroom.services.testing.Browser;
import dev.headroom.services.testing.Needs;
import dev.headroom.services.testing.RunningService;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** From an empty service that demands tokens to its first plans, in one browser session. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FirstRunIT {
    private static final String READ_TOKEN = "a-read-token-for-the-test";
    private static final String WRITE_TOKEN = "a-write-token-for-the-test";
    private static final String PRIVATE = "PRIVATE-NAME";

    @RegisterExtension
    static final Steps STEPS = new Steps();

    @TempDir
    static Path folder;

    private static Browser browser;
    private static RunningService service;

    @BeforeAll
    static void start() throws IOException {
        browser = STEPS.use(new Browser(folder));
        browser.resize(1280, 800);
        service = STEPS.use(RunningService.start(
                folder,
                "zone: %s\nclinics: {zoneless: {zone: UTC}}\nhttp: {port: 0, readToken: %s, writeToken: %s}"
                        .formatted(Sites.ZONE, READ_TOKEN, WRITE_TOKEN)));
        browser.open(service.url().toString());
        browser.type("#token", READ_TOKEN + Browser.ENTER);
    }

    @Test
    @Order(1)
    void theReadTokenAddsNothing() {
        assertThat(List.of("/api/samples/grid", "/api/imports/visits", "/api/imports/visits/preview"))
                .allSatisfy(route -> {
                    assertThat(service.api().post(route, "x").statusCode()).isEqualTo(401);
                    assertThat(service.api()
                                    .post(route, "x", "Authorization", "Bearer " + READ_TOKEN)
                                    .statusCode())
                            .isEqualTo(403);
                });
    }

    @Test
    @Order(2)
    void aSheetOfBookingsIsMatchedPreviewedAndPlanned() throws IOException {
        browser.awaitText("Make a first plan");
        new Looks(browser).check("start");
        LocalDate day = Stream.iterate(LocalDate.now(Sites.ZONE).plusDays(2), each -> each.plusDays(1))
                .filter(each -> each.getDayOfMonth() <= 12 && each.getDayOfMonth() != each.getMonthValue())
                .findFirst()
                .orElseThrow();
        choose("file", "bookings.csv", """
                Name,Behandler,Date,Time,Length,Reference,Status
                %1$s,gp%3$s,%2$s,09:00,15,b1,booked
                %1$s,gp%3$s,%2$s,09:15,15,b2,abgesagt
                %1$s,gp%3$s,%2$s,09:30,15,b3,booked
                %1$s,nurse,%2$s,25:99,15,b4,booked
                """.formatted(
                        PRIVATE, DateTimeFormatter.ofPattern("dd/MM/yyyy").format(day), Sites.MARKUP));
        browser.type("#write-token", WRITE_TOKEN + Browser.ENTER);

        browser.awaitText("no column for clinic, provider. See “Clinic” and “Columns”.");
        assertThat(browser.evaluate("document.querySelector('select[name=start]').value")
                        .asText())
                .isEqualTo("Time");
        browser.type("input[name=clinic]", "north");
        browser.click("select[name=provider] [value=Behandler]");
        browser.awaitText("Date order · needed", "See “Date order”. Likewise line 3, line 4");
        browser.click("select[name=date-order] [value=dmy]");
        browser.click("select[name=abgesagt] [value=cancelled]");
        browser.click("select[name=id] [value='']");
        browser.awaitText(
                "Send 1 shift, and leave out the rest",
                "Line 5: ",
                "There is no id column",
                "1 shift, on " + day.getDayOfMonth() + " ",
                "09:30\tgp" + Sites.MARKUP);
        browser.click("[data-start=more]");
        browser.awaitText("Only rows where");
        new Looks(browser).check("start-preview");
        assertThat(browser.evaluate("document.body.innerHTML").asText()).doesNotContain(PRIVATE);
        assertThat(browser.text()).doesNotContain("--");

        browser.click("[data-start=send]");
        browser.awaitText("Sent 1 shift from bookings.csv", "The plan is ready");
        new Looks(browser).check("start-sent");
        browser.click("#see-plan");
        browser.awaitText("gp" + Sites.MARKUP, "2 patients");
        assertThat(service.topic(Topic.SHIFTS.topicName()).values())
                .singleElement()
                .asString()
                .doesNotContain(PRIVATE);
    }

    @Test
    @Order(3)
    void aDroppedWorkbookOfForecastsAsksForItsNetworkAndThatForItsCase() throws IOException {
        browser.open(service.url() + "/#/add");
        browser.click("[data-start=kind][value=forecasts]");
        browser.evaluate("""
                (() => {
                  const dataTransfer = new DataTransfer();
                  dataTransfer.items.add(new File([Uint8Array.from(atob(arguments[0]), byte => byte.charCodeAt(0))], 'wind.xlsx'));
                  document.querySelector('.drop').dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));
                })()""", Base64.getEncoder().encodeToString(forecasts()));
        browser.type("#write-token", WRITE_TOKEN + Browser.ENTER);
        browser.type("input[name=grid]", "valley");
        browser.awaitText("Send 3 intervals", "ridge 42");
        browser.click("[data-start=send]");
        browser.awaitText("This grid has no network yet");

        browser.click("[data-start=next][value=networks]");
        String valley = Files.readString(Needs.checkout("examples/valley.m"));
        choose("file", "bare.m", valley);
        browser.type("textarea[name=wind]", "hill=1");
        browser.awaitText("valley\thill\tfarm\t1");
        new Looks(browser).check("start-network");
        choose("file", "network.json", "{\"case\": \"valley.m\", \"wind\": [{\"id\": \"ridge\", \"bus\": 2}]}");
        browser.awaitText("Now choose its case, valley.m");
        choose("case", "valley.m", valley);
        browser.awaitText("Send 1 network", "valley\tridge\tfarm\t2");

        browser.click("[data-start=send]");
        browser.click("#see-plan");
        browser.awaitText("Tomorrow", "Peak demand", "12:00–13:00");
    }

    @Test
    @Order(5)
    void aSiteWithNoZoneIsShownAndExportedByTheClockOfItsSheet() throws IOException {
        browser.open(service.url() + "/#/add");
        choose(
                "file",
                "local.csv",
                "Doctor,Date,Time,Length\nlocal-gp," + LocalDate.now(Sites.ZONE).plusDays(3) + ",09:15,15\n");
        browser.type("#write-token", WRITE_TOKEN + Browser.ENTER);
        browser.type("input[name=clinic]", "zoneless");
        browser.click("select[name=zone] [value='Asia/Tokyo']");
        browser.awaitText("This browser will show the plan in Asia/Tokyo", "Send 1 shift");
        browser.click("[data-start=send]");
        browser.awaitText("The plan is ready");
        browser.click("#see-plan");

        browser.awaitText("Times in Asia/Tokyo", "local-gp", "09:15");
        assertThat(browser.count("a[href$='format=csv&zone=Asia%2FTokyo']")).isOne();
    }

    @Test
    @Order(4)
    void eachSampleLeadsToASimulatedTomorrow() {
        for (String name : List.of("hospital", "grid")) {
            browser.open(service.url() + "/#/add");
            browser.click("[data-start=sample][value=" + name + "]");
            browser.type("#write-token", WRITE_TOKEN + Browser.ENTER);
            browser.awaitText("Sent the simulated " + name);
            browser.click("#see-plan");
            browser.awaitText("Tomorrow", name.equals("grid") ? "Wind curtailed" : "in 5 shifts");
            assertThat(browser.evaluate("location.hash").asText()).contains("=simulated-" + name);
        }
        browser.screenshot("grid-sample");
        assertThat(service.topic(Topic.REJECTED.topicName()).values()).isEmpty();
        assertThat(browser.errors()).allMatch(error -> error.contains("status of 40"));
    }

    private static void choose(String input, String name, String text) throws IOException {
        browser.type(
                "[data-start=" + input + "]",
                Files.writeString(folder.resolve(name), text).toString());
    }

    private static byte[] forecasts() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("wind");
            sheet.value(0, 0, "start");
            sheet.value(0, 1, "ridge");
            for (int row = 1; row <= 3; row++) {
                sheet.value(row, 0, LocalDate.now(Sites.ZONE).plusDays(1) + " 1" + row + ":00");
                sheet.value(row, 1, 40 + row);
            }
        }
        return bytes.toByteArray();
    }
}
