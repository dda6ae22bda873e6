package dev.headroom.services.backtest.surgery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.json.Json;
import dev.headroom.services.backtest.report.Figures;
import dev.headroom.services.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SurgeryBacktestTest {
    private static final int DAYS = 200;

    @TempDir
    private Path folder;

    private CommandRun run(List<String> rows, Object... flags) throws IOException {
        Path file = Files.write(folder.resolve("operations.csv"), rows);
        return CommandRun.of(Stream.concat(Stream.of("backtest", "surgery", file), Stream.of(flags))
                .toArray());
    }

    private static JsonNode json(CommandRun run) throws IOException {
        assertThat(run.status()).as(run.err()).isZero();
        return Json.MAPPER.readTree(run.out());
    }

    /** The two models' scores, once the calibrated one is seen to place every case and keep its promise. */
    private JsonNode compare(String name, int turnover, List<String> rows) throws IOException {
        JsonNode models = json(run(
                        rows,
                        "--json",
                        "--model",
                        "calibrated,moments",
                        "--turnover",
                        turnover,
                        "--days",
                        DAYS,
                        "--time-limit",
                        60))
                .get("models");
        System.out.println("Simulated " + name + ": " + models);
        assertThat(models.at("/0/unplaced").asDouble()).isZero();
        assertThat(models.at("/0/promised/actual/value").asDouble()).isBetween(0.025, 0.05);
        return models;
    }

    @Test
    void onShortOperationsOfTeamsItKeepsItsPromiseInThreeQuartersOfTheRoomsThatMomentsOpens() throws IOException {
        JsonNode models = compare("teams", 0, SimulatedOperations.rows(260, 1, 60, surgeon -> "d" + surgeon % 2));

        assertThat(models.at("/0/all/actual/value").asDouble()).isLessThanOrEqualTo(0.05);
        assertThat(models.at("/0/rooms").asDouble())
                .isLessThanOrEqualTo(0.75 * models.at("/1/rooms").asDouble());
    }

    /** Here {@code moments} leaves a quarter of the cases out, and so opens fewer rooms than it needs. */
    @Test
    void onLongOperationsOfSurgeonsItDoesTooAndItsFlagsTellTheRealRisk() throws IOException {
        JsonNode models = compare("surgeons", 15, SimulatedOperations.rows(260, 1, 85, surgeon -> "s" + surgeon));

        assertThat(models.at("/0/rooms").asDouble())
                .isLessThanOrEqualTo(0.75 * models.at("/1/roomsNeeded").asDouble());
        assertThat(models.at("/0/flagged/rooms").asDouble()).isGreaterThan(1);
        assertThat(models.at("/0/flagged/actual/value").asDouble())
                .isCloseTo(models.at("/0/flagged/expected").asDouble(), within(0.06));
    }

    @Test
    void theFirstLineOwnsUpToFlaggedRoomsThatRanOver() throws IOException {
        List<String> rows = SimulatedOperations.rows(8, 1, 200, surgeon -> "s" + surgeon);

        JsonNode results = json(run(rows, "--json", "--days", 1, "--model", "calibrated"));

        assertThat(results.at("/advice/action").asText())
                .endsWith("flags as too full, "
                        + Figures.share(results.at("/models/0/all/actual/value").asDouble()) + " ran over.");
    }

    @Test
    void aProviderWhoseOperationsOverlapIsTakenForATeam() throws IOException {
        List<String> rows = SimulatedOperations.rows(8, 5, 85, surgeon -> surgeon < 20 ? "ortho" : "s" + surgeon);

        assertThat(json(run(rows, "--json", "--days", 1)).get("parallelProviders"))
                .hasToString("[\"ortho\"]");
        assertThat(json(run(rows, "--json", "--days", 1, "--parallel-providers"))
                        .get("parallelProviders"))
                .isEmpty();
    }

    @Test
    void aDayIsPlannedWithoutItsOwnDurations() throws IOException {
        List<String> rows = new ArrayList<>(SimulatedOperations.rows(20, 2, 85, surgeon -> "s" + surgeon));
        List<String> slow = new ArrayList<>(rows);
        for (int i = 0; i < 4; i++) {
            rows.add("x" + i + ",t" + i + ",p0,2024-02-01T08:00:00Z,2024-02-01T08:30:00Z");
            slow.add("x" + i + ",t" + i + ",p0,2024-02-01T08:00:00Z,2024-02-01T17:00:00Z");
        }
        JsonNode quick = json(run(rows, "--json", "--days", 1)).at("/models/0");
        JsonNode late = json(run(slow, "--json", "--days", 1)).at("/models/0");

        assertThat(List.of("/k", "/rooms", "/all/expected"))
                .allMatch(path -> quick.at(path).equals(late.at(path)));
        assertThat(quick.at("/all/actual/value").asDouble()).isZero();
        assertThat(late.at("/all/actual/value").asDouble()).isOne();
        assertThat(late.get("overtimeMinutes").asDouble())
                .isEqualTo(4 * 540 - 480 * late.get("rooms").asDouble());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRowInProgressNeverReplacesACompletedOne(boolean comesLast) throws IOException {
        List<String> rows = new ArrayList<>(List.of(
                "id,surgeon,procedure,status,start,end",
                "1,s,p,completed,2024-02-01T08:00:00Z,2024-02-01T09:00:00Z",
                "2,s,p,completed,2024-02-02T08:00:00Z,2024-02-02T17:00:00Z"));
        rows.add(comesLast ? 3 : 2, "2,s,p,in-progress,2024-02-02T08:00:00Z,");

        CommandRun run = run(rows, "--json", "--progress");

        assertThat(json(run).get("operations").asInt()).isEqualTo(2);
        assertThat(json(run).at("/advice/reasons/0").asText())
                .startsWith("With calibrated, a day needs 1.0 rooms and has 60 minutes of overtime.");
        assertThat(run.err()).contains("1 that a row with the same id replaces", "1 of 1 days");
    }

    @Test
    void operationsWithNoSurgeonOrIdAreKeptAndSaidSo() throws IOException {
        List<String> rows =
                SimulatedOperations.rows(6, 3, 85, surgeon -> surgeon % 2 == 0 ? "" : "<b>" + surgeon).stream()
                        .map(row -> row.substring(row.indexOf(',') + 1))
                        .toList();
        Path page = folder.resolve("report.html");
        CommandRun run = run(rows, "--html", page, "--parallel-providers", "<b>1");

        assertThat(run.err()).contains("some rows have no provider", "there is no id column");
        assertThat(run.out())
                .contains(rows.size() - 1 + " operations on", "at once: <b>1, unknown", "calibrated", "gaussian");
        assertThat(Files.readString(page)).contains("Rooms that run over").doesNotContain("<b>1");
    }

    @ParameterizedTest
    @CsvSource({
        "--model, balanced, use some of calibrated",
        "--risk, 5, --risk is 5",
        "--turnover, -1, --turnover is -1",
        "--days, 99, --days is 99",
        "--rooms, 0, --rooms is 0",
        "--parallel-providers, nobody, name a provider that is in the file"
    })
    void aBadFlagIsNamed(String flag, String value, String message) throws IOException {
        CommandRun run = run(SimulatedOperations.rows(4, 4, 85, surgeon -> "s" + surgeon), flag + "=" + value);

        assertThat(run.status()).isNotZero();
        assertThat(run.err()).contains(message);
    }
}
