package dev.headroom.services.backtest.visits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.KafkaTopic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VisitsBacktestCommandTest {
    @TempDir
    private Path folder;

    private Path file;

    /** Each day: 30 minutes, a no-show, 10 minutes, and a visit that is later cancelled. */
    @BeforeEach
    void writeVisits() throws IOException {
        StringBuilder rows = new StringBuilder("id,clinic,provider,type,status,start,end\n");
        for (int day = 1; day <= 4; day++) {
            rows.append("""
                    a#,c,p,t,completed,2024-03-0#T09:00:00Z,2024-03-0#T09:30:00Z
                    b#,c,p,t,no-show,2024-03-0#T09:30:00Z,
                    c#,c,p,t,completed,2024-03-0#T09:40:00Z,2024-03-0#T09:50:00Z
                    d#,c,p,t,completed,2024-03-0#T09:50:00Z,2024-03-0#T10:50:00Z
                    d#,c,p,t,cancelled,2024-03-0#T09:50:00Z,
                    """.replace("#", Integer.toString(day)));
        }
        file = Files.writeString(folder.resolve("visits.csv"), rows);
    }

    /** With no history visits take the default 15 minutes, so the slots start at 0, 10 and 20 of 30 minutes. */
    @Test
    void theFiguresAreThoseWorkedByHand() {
        CommandRun run = CommandRun.of(
                "backtest",
                "visits",
                file,
                "--json",
                "--history",
                0,
                "--horizon",
                2.0 / 3,
                "--costs",
                "1,0,10",
                "--policy",
                "bailey");

        JsonNode findings = KafkaTopic.json(run.out());
        assertThat(findings.path("visits").asInt()).isEqualTo(12);
        assertThat(findings.path("plannedShifts").asInt()).isEqualTo(2);
        JsonNode equalSlots = findings.at("/comparisons/0/policies/0");
        assertThat(equalSlots.at("/waiting/mean/value").asDouble()).isEqualTo(5);
        assertThat(equalSlots.at("/waiting/p95/value").asDouble()).isEqualTo(10);
        assertThat(equalSlots.at("/overtime/mean/value").asDouble()).isCloseTo(10, within(1e-3));
        assertThat(equalSlots.at("/cost/mean/high").asDouble()).isCloseTo(20 + 10 + 10 * 10, within(1e-3));
        assertThat(findings.at("/comparisons/0/policies/1/relativeCost/value").asDouble())
                .isCloseTo((30 + 15 + 10 * 10) / 130.0, within(1e-3));
    }

    @Test
    void byDefaultEveryPolicyIsInTheTableAndThePage() throws IOException {
        Path page = folder.resolve("report.html");
        CommandRun run = CommandRun.of("backtest", "visits", file, "--html", page);

        assertThat(run.status()).isZero();
        String[] expected = {
            "equal-slots",
            "slots-by-type",
            "bailey",
            "balanced",
            "scenarios",
            "moments",
            "chain",
            "range",
            "marginals",
            "95th percentiles"
        };
        assertThat(run.out()).contains(expected).doesNotContain("stood in");
        assertThat(Files.readString(page)).contains(expected).contains("<svg");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --costs   | 1,0                   | as in 1,0,10
            --policy  | balanced:robustness=2 | robustness is 2
            --policy  | balanced:robustnes=1  | robustness
            --policy  | best                  | bailey
            --stress  | 25                    | from 0.1 to 10
            --shifts  | 0                     | from 2 to
            --html    | no/such/folder.html   | a folder that exists
            """)
    void aBadOptionIsNamedWithItsFix(String option, String value, String fix) {
        CommandRun run = CommandRun.of("backtest", "visits", file, option, value);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(option, fix).doesNotContain("Exception");
    }

    @Test
    void progressGoesToStandardErrorAndTheAdviceIntoTheJson() {
        CommandRun shown = CommandRun.of("backtest", "visits", file, "--json", "--policy=bailey", "--progress");
        CommandRun silent = CommandRun.of("backtest", "visits", file, "--json", "--policy=bailey", "--no-progress");

        assertThat(shown.err()).contains("Scoring the expected starts");
        assertThat(silent.err().lines())
                .as("only the reader's notes")
                .allMatch(line -> line.startsWith(file.toString()));
        assertThat(shown.out()).isEqualTo(silent.out());
        assertThat(KafkaTopic.json(shown.out()).at("/advice/finding").asText()).isEqualTo("too-little-data");
    }

    @Test
    void tooLittleHistoryIsRefused() throws IOException {
        Files.write(file, Files.readAllLines(file).subList(0, 4));
        CommandRun run = CommandRun.of("backtest", "visits", file);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("visits.csv", "give a longer history");
    }
}
