package dev.headroom.services.backtest.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.backtest.grid.SimulatedPast;
import dev.headroom.services.backtest.surgery.SimulatedOperations;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.Browser;
import dev.headroom.services.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each backtest's page, on simulated data, in a real browser. */
class ReportPagesTest {
    @TempDir
    Path folder;

    @Test
    void everyPageOpensWithItsAdviceMarksTheDefaultFitsAPhoneAndPassesAxe() throws IOException {
        SimulatedPast grid = SimulatedPast.hourly(folder, 4);
        Path operations = Files.write(
                folder.resolve("operations.csv"), SimulatedOperations.rows(4, 1, 85, surgeon -> "s" + surgeon));
        List<CommandRun> runs = List.of(
                CommandRun.of(
                        "backtest",
                        "visits",
                        Needs.checkout("examples/visits.csv"),
                        "--shifts=2",
                        "--policy=balanced,bailey",
                        "--html",
                        page("visits")),
                CommandRun.of("backtest", "surgery", operations, "--time-limit=0.05", "--html", page("surgery")),
                grid.run("--learn-days=2", "--html=" + page("days")),
                grid.runBare("--wind=farm=2", "--days=2", "--html=" + page("case")));
        assertThat(runs).allSatisfy(run -> assertThat(run.out()).as(run.err()).contains(" (default)  "));

        try (Browser browser = new Browser(folder)) {
            for (String name : List.of("visits", "surgery", "days", "case")) {
                browser.open(page(name).toUri().toString());
                assertThat(browser.evaluate("document.querySelector('h1 + .advice h2').innerText")
                                .asText())
                        .startsWith("Do not decide yet");
                assertThat(browser.count(".policies .default")).isOne();
                check(browser, name, "light", 1200);
                check(browser, name, "dark", 360);
            }
            assertThat(browser.errors()).isEmpty();
        }
    }

    private static void check(Browser browser, String name, String scheme, int width) {
        browser.resize(width, 800);
        browser.devTools(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
        browser.screenshot("report-" + name + "-" + scheme);
        assertThat(browser.accessibilityFaults()).as("%s, %s", name, scheme).isEmpty();
        assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt())
                .isLessThanOrEqualTo(width);
    }

    private Path page(String name) {
        return folder.resolve(name + ".html");
    }
}
