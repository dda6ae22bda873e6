package dev.headroom.services.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import dev.headroom.services.testing.Browser;
import dev.headroom.services.testing.Needs;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.SharedService;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(SharedService.class)
class GridPageIT {
    private static final String UP = "\uE013";
    private static final ZoneId ZONE = ZoneId.of("Europe/Oslo");

    /** Cheap power at bus 1 reaches the town at bus 4 round a ring, whose line from 1 to 4 is too small. */
    private static final String RING = """
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0; 2 1 0 0 0; 3 1 0 0 0; 4 1 300 0 0; 5 1 0 0 0];
            mpc.gen = [1 0 0 0 0 1 100 1 500 0; 4 0 0 0 0 1 100 1 200 0];
            mpc.branch = [1 2 0 0.1 0 400 0 0 0 0 1; 2 3 0 0.1 0 60 0 0 0 0 1; 3 4 0 0.1 0 80 0 0 0 0 1; 4 1 0 0.1 0 150 0 0 0 0 1; 4 5 0 0.1 0 0 0 0 0 0 1];
            mpc.gencost = [2 0 0 2 10 0; 2 0 0 2 40 0];
            """;

    private static final String OVERLAPPING_BUSES = """
            [...document.querySelectorAll('.bus rect')].map(bus => bus.getBoundingClientRect()).filter((a, i, all) =>
              all.slice(0, i).some(b => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)).length""";

    private static Browser browser;
    private final RunningService service;
    private final Sites sites;
    private final LocalDate day = LocalDate.now(ZONE).plusDays(2);

    GridPageIT(RunningService service) {
        this.service = service;
        sites = new Sites(service);
    }

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        browser = new Browser(folder);
        browser.resize(1280, 800);
    }

    @AfterEach
    void noScriptFailed() {
        assertThat(browser.errors()).isEmpty();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void aDayShowsItsShortfallsPricesNetworkAndFiles() {
        String grid = "ring/a+b" + Sites.MARKUP;
        sites.send(
                Topic.NETWORKS,
                Map.of(
                        "grid",
                        grid,
                        "matpower",
                        RING,
                        "wind",
                        List.of(Map.of("id", "w", "bus", 5, "curtailable", true))));
        double[] scales = {0.3, 0.5, 1, 1.5, 1.6, 1, 1.5};
        for (int i = 0; i < scales.length; i++) {
            forecast(grid, 8 + i, Map.of("w", i == 0 ? 130 : 0), scales[i]);
        }
        for (int i = 1; i <= 4; i++) {
            Instant start = sites.hour().minus(Duration.ofHours(i));
            ObjectNode score = Json.MAPPER.valueToTree(Map.of(
                    "grid",
                    grid,
                    "start",
                    start,
                    "end",
                    start.plusSeconds(3600),
                    "risk",
                    0.05,
                    "surplus",
                    25 - 20 * i,
                    "reserveUp",
                    40,
                    "reserveDown",
                    40,
                    "upExceeded",
                    i == 4));
            sites.put(
                    Topic.GRID_SCORES,
                    Topic.key(grid, start.toString()),
                    score.put("windForecast", 60).put("windActual", 85 - 20 * i));
        }
        open(grid, day);

        browser.awaitText(
                "11:00–13:00\nDemand unserved at bus 4: up to 80.0 MW.",
                "14:00–15:00\nDemand unserved at bus 4: 50.0 MW.",
                "of the 130 MWh forecast",
                "in 1 of the last 4 intervals",
                "Bus 4, the dearest",
                "at up to 6,000 per MWh",
                "Reserve prices");
        assertThat(browser.text()).contains("1 → 4\t100%\t150 MW\t150 MW", "2 → 3\t83%\t50.0 MW\t60.0 MW");
        assertThat(browser.count(".shortfalls li")).isEqualTo(2);
        assertThat(browser.count(".wire.load-3")).isOne();
        assertThat(browser.count(".wire.unrated")).isOne();
        assertThat(browser.evaluate("document.querySelector('.drawing').ariaLabel")
                        .asText())
                .contains("10:00–11:00", "from bus 1 to 4, at 100%");
        String file = service.url() + "/api/dispatches/ring%2Fa%2Bb%3Cimg%20src%3Dx%3E?day=" + day + "&format=";
        assertThat(browser.evaluate("[...document.querySelectorAll('.day-files a')].map(link => link.href)")
                        .valueStream()
                        .map(JsonNode::asText))
                .containsExactly(file + "xlsx", file + "csv", file + "json");
        new Looks(browser).check("grid");

        browser.focus("[data-parameter=at]");
        browser.press(UP);
        browser.awaitText("1 → 4\t75%");
        browser.focus("[data-parameter=bus]");
        browser.press("1");
        browser.awaitText("Bus 1\n");
        assertThat(browser.count(".wire.load-3")).isZero();

        open(grid, day.plusDays(1));
        browser.awaitText("There is no plan for this period");
        assertThat(browser.count(".tiles, .day-files, .drawing")).isZero();
    }

    @Test
    void aPlanThatDoesNotExistHasNoTotals() {
        sites.send(Topic.NETWORKS, Map.of("grid", "starved", "matpower", RING, "recourse", "shares"));
        forecast("starved", 8, Map.of(), 3);

        ObjectNode failed = Json.MAPPER.valueToTree(Map.of(
                "grid",
                "starved",
                "start",
                at(9),
                "end",
                at(10),
                "status",
                "failed",
                "revision",
                1,
                "generators",
                List.of(),
                "totals",
                Map.of("generation", 0, "reserveUp", 0, "reserveDown", 0)));
        sites.put(Topic.DISPATCHES, Topic.key("starved", at(9).toString()), failed);
        open("starved", day);

        browser.awaitText("08:00–09:00\nNo plan: ", "09:00–10:00\nNo plan: the solve failed.");
        assertThat(browser.count(".tiles, .day-files, .drawing, .chart")).isZero();
        assertThat(browser.evaluate("document.querySelector('[aria-label=Dispatches]').innerText")
                        .asText())
                .doesNotContain("MW");
        new Looks(browser).check("grid-no-plan");

        failed.putArray("generators").addObject().put("index", 1).put("bus", 1).put("mw", 123);
        failed.put("objective", 1230)
                .put("risk", 0.05)
                .withObjectProperty("totals")
                .put("generation", 123);
        sites.put(Topic.DISPATCHES, Topic.key("starved", at(9).toString()), failed);
        browser.awaitText("the last good setpoints stand", "123 MW", "for 1 of 2 intervals");
        assertThat(browser.text()).doesNotContain("Peak demand", "NaN");
    }

    @ParameterizedTest
    @CsvSource({
        "rts-gmlc/RTS_GMLC.m, 73 buses and 120 lines., 120",
        "pglib/pglib_opf_case1354_pegase.m, 'near them, out of 1,354 buses', 80"
    })
    void aRealNetworkIsDrawnWithFlowsThatAgreeWithItsBindingLines(String file, String extent, int drawn)
            throws IOException {
        String grid = "lines-" + drawn;
        List<Map<String, Integer>> limits =
                drawn == 120 ? List.of(Map.of("from", 314, "to", 316, "mw", 300)) : List.of();
        sites.send(
                Topic.NETWORKS,
                Map.of("grid", grid, "matpower", Files.readString(Needs.data(file)), "lineLimits", limits));
        forecast(grid, 8, Map.of(), 1);
        JsonNode plan = service.api().await("/api/dispatches/" + grid, 200).get(0);

        Map<Integer, Double> flows = new HashMap<>();
        plan.at("/flows/lines")
                .forEach(line -> flows.put(line.get(0).asInt(), line.get(3).asDouble()));
        assertThat(flows).hasSize(drawn);
        assertThat(plan.get("lines"))
                .filteredOn(line -> flows.containsKey(line.get("index").asInt()))
                .isNotEmpty()
                .allSatisfy(line -> assertThat(flows.get(line.get("index").asInt()))
                        .isCloseTo(line.get("mw").asDouble(), within(0.06)));
        assertThat(plan.get("flows").toString().length()).isLessThan(3000);

        open(grid, day);
        browser.awaitText(extent);
        if (drawn == 120) {
            new Looks(browser).check("grid-" + grid);
        } else {
            browser.screenshot("grid-" + grid);
        }
        assertThat(browser.count(".wire:not(.binds, .hvdc)")).isEqualTo(drawn);
        assertThat(browser.evaluate(OVERLAPPING_BUSES).asInt()).isZero();
    }

    private Instant at(int hour) {
        return day.atTime(hour, 0).atZone(ZONE).toInstant();
    }

    private void forecast(String grid, int hour, Map<String, Integer> values, double loadScale) {
        sites.send(
                Topic.FORECASTS,
                Map.of("grid", grid, "start", at(hour), "end", at(hour + 1), "values", values, "loadScale", loadScale));
    }

    private void open(String grid, LocalDate shown) {
        browser.open(service.url() + "/#/grid?grid=" + URLEncoder.encode(grid, UTF_8) + "&day=" + shown);
    }
}
