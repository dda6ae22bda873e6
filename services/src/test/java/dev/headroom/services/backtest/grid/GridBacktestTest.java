package dev.headroom.services.backtest.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.grid.DayRules;
import dev.headroom.model.grid.Farm;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.services.backtest.grid.history.PastInterval;
import dev.headroom.services.backtest.grid.history.PlanLog;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridBacktestTest {
    private static final Instant START = Instant.parse("2025-03-01T00:00:00Z");
    private static final String CASE = """
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0; 2 1 500 0 0];
            mpc.gen = [1 0 0 0 0 1 100 1 900 0];
            mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1];
            mpc.gencost = [2 0 0 2 20 0];
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 6})
    void noPlanDependsOnAnIntervalThatHadNotEndedWhenItWasMade(int leadHours) throws IOException {
        Map<String, List<IntervalOutcome>> plain = replay(leadHours, 0);
        Map<String, List<IntervalOutcome>> stormy = replay(leadHours, 40);
        Instant firstToKnow = START.plus(Duration.ofHours(50 + 2 + leadHours));
        plain.forEach((model, outcomes) -> {
            assertThat(outcomes).hasSize(70 - 25 - leadHours);
            for (int i = 0; i < outcomes.size(); i++) {
                boolean same = outcomes.get(i).reserveDown()
                        == stormy.get(model).get(i).reserveDown();
                assertThat(same)
                        .as("%s, %s", model, outcomes.get(i))
                        .isEqualTo(outcomes.get(i).start().isBefore(firstToKnow));
            }
        });
    }

    @Test
    void normalErrorsBreakAGaussianReserveAtItsRiskAndHoursWithNoDispatchAreListed() throws IOException {
        StringBuilder forecasts = new StringBuilder("start,farm\n");
        StringBuilder readings = new StringBuilder("time,farm\n");
        Random random = new Random(4);
        for (int hour = 0; hour < 720; hour++) {
            int mw = hour == 700 ? 600 : 100;
            forecasts.append(START.plus(Duration.ofHours(hour)) + "," + mw + "\n");
            readings.append(START.plus(Duration.ofHours(hour)) + "," + (mw + 10 * random.nextGaussian()) + "\n");
        }
        Path[] files = {
            Files.writeString(folder.resolve("two.m"), CASE),
            Files.writeString(folder.resolve("f.csv"), forecasts),
            Files.writeString(folder.resolve("m.csv"), readings)
        };
        CommandRun unplaced = CommandRun.of("backtest", "grid", files[0], files[1], files[2]);
        assertThat(unplaced.status()).isEqualTo(2);
        assertThat(unplaced.err()).contains("\"farm\"", "--wind POINT=BUS");

        CommandRun run = CommandRun.of(
                "backtest",
                "grid",
                files[0],
                files[1],
                files[2],
                "--wind=farm=2",
                "--models=gaussian,moments",
                "--json");
        JsonNode models = KafkaTopic.json(run.out()).get("models");
        assertThat(models.at("/0/broken/reserveUp").asDouble()).isBetween(0.03, 0.07);
        assertThat(models.at("/1/broken/reserveUp").asDouble()).isZero();
        assertThat(models.at("/1/shared/cost").asDouble())
                .isGreaterThan(models.at("/0/shared/cost").asDouble());
        assertThat(models.at("/0/infeasibleStarts").toString()).isEqualTo("[\"2025-03-30T04:00:00Z\"]");
    }

    @Test
    void aBareCaseTakesTheCalibratedModelWritesItsPlansAndStatesItsScaling() throws IOException {
        SimulatedPast past = SimulatedPast.hourly(folder, 20);
        Path plans = folder.resolve("plans.jsonl");

        CommandRun run = past.runBare(
                "--wind=farm=2",
                "--models=calibrated",
                "--wind-scale=0.5",
                "--load-scale=0.8",
                "--lead-hours=2",
                "--plans=" + plans);

        assertThat(run.out())
                .contains(
                        "wind is multiplied by 0.5", "demand is multiplied by 0.8", "unimodal stood in for calibrated");
        List<JsonNode> published = SimulatedPast.lines(plans);
        assertThat(published).hasSize(20 * 24 - 25 - 2);
        JsonNode last = published.get(published.size() - 1);
        assertThat(last.at("/model/type").asText()).isEqualTo("calibrated");
        assertThat(last.path("start").asText()).isEqualTo("2025-03-20T23:00:00Z");
        assertThat(last.path("publishedAt").asText()).isEqualTo("2025-03-20T21:00:00Z");
        assertThat(last.at("/totals/generation").asDouble()).isEqualTo(0.8 * 500 - 0.5 * 100);
        assertThat(past.runBare("--learn-days=3").err()).contains("--learn-days is for a network file");
    }

    @Test
    void lineLimitsAndFlexibleLoadsApplyAsInTheStream() throws IOException {
        StringBuilder forecasts = new StringBuilder("start,farm,town,town.min,town.max\n");
        StringBuilder readings = new StringBuilder("time,farm,town,town.min,town.max\n");
        Random random = new Random(4);
        for (int hour = 0; hour < 40; hour++) {
            Instant start = START.plus(Duration.ofHours(hour));
            forecasts.append(start + ",100,500,300,700\n");
            readings.append(start + "," + (100 + 5 * random.nextGaussian()) + "," + (500 + random.nextGaussian())
                    + ",300,700\n");
        }
        Path network = Files.writeString(folder.resolve("two.m"), CASE);
        Path expected = Files.writeString(folder.resolve("f.csv"), forecasts);
        Path real = Files.writeString(folder.resolve("m.csv"), readings);
        Function<String, CommandRun> limitedTo = limit -> CommandRun.of(
                "backtest",
                "grid",
                network,
                expected,
                real,
                "--wind=farm=2",
                "--load=town=2",
                "--flexible=town=0",
                "--line-limit=" + limit,
                "--models=gaussian",
                "--json");

        // The line can only just carry the forecast, so the load must hold all the reserve, which it does for nothing.
        assertThat(KafkaTopic.json(limitedTo.apply("1-2=400.5").out())
                        .at("/models/0/shared/cost")
                        .asDouble())
                .isCloseTo(20 * 400, within(0.01));
        assertThat(KafkaTopic.json(limitedTo.apply("1-2=399").out()).at("/models/0/infeasibleStarts"))
                .hasSize(15);
        assertThat(limitedTo.apply("north=3").err()).contains("--line-limit is \"north\"", "5-6=40");
    }

    @Test
    void theRtsFilesAsPublishedGiveATableAndAReportWithPlots() throws IOException {
        Path data = Needs.data("rts-gmlc");
        for (String file : List.of("DAY_AHEAD_wind.csv", "REAL_TIME_wind.csv")) {
            Files.write(
                    folder.resolve(file), Files.readAllLines(data.resolve(file)).subList(0, 1000));
        }
        Path html = folder.resolve("report.html");
        CommandRun run = CommandRun.of(
                "backtest",
                "grid",
                data.resolve("RTS_GMLC.m"),
                folder.resolve("DAY_AHEAD_wind.csv"),
                folder.resolve("REAL_TIME_wind.csv"),
                "--days=2",
                "--html",
                html);
        assertThat(run.out())
                .contains("23 of 48 intervals", "gaussian", "unimodal", "moments", "scenarios", "2020-01")
                .contains("first interval with no dispatch", "line 303-309");
        assertThat(Files.readString(html)).contains("<svg", "Up reserve exceeded");
    }

    /** Seventy hours, of which hour 50 alone has {@code stormMw} more wind. */
    private static Map<String, List<IntervalOutcome>> replay(int leadHours, double stormMw) throws IOException {
        List<GridSetup> setups = Stream.of("gaussian", "moments", "scenarios")
                .map(ModelChoice::named)
                .map(model -> new GridSetup(
                        "",
                        1,
                        List.of(new Farm("w", 2, Double.POSITIVE_INFINITY, false)),
                        List.of(),
                        List.of(),
                        10,
                        0.05,
                        model,
                        GridSetup.Recourse.SHARES,
                        DayRules.DEFAULT))
                .toList();
        GridReplay replay = new GridReplay(
                Network.read(CASE), setups, Duration.ofDays(30), Duration.ofHours(leadHours), PlanLog.open("g", null));
        Random random = new Random(9);
        for (int hour = 0; hour < 70; hour++) {
            Instant start = START.plus(Duration.ofHours(hour));
            double error = 5 * random.nextGaussian() + (hour == 50 ? stormMw : 0);
            Forecast forecast = new Forecast(start, start.plusSeconds(3600), Map.of("w", 100.0), List.of(), 1);
            replay.play(new PastInterval(forecast, Map.of("w", 100 + error)));
        }
        return replay.outcomes();
    }
}
