package dev.headroom.services.backtest.grid;

import static dev.headroom.services.backtest.grid.SimulatedPast.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.json.JsonText;
import dev.headroom.services.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DayAheadBacktestTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"redispatch", "shares"})
    void costsShortHoursAndBandsAreWhatThePlansAndReadingsImply(String recourse) throws IOException {
        SimulatedPast past = SimulatedPast.hourly(folder, 40);
        past.fields += ", \"recourse\": \"" + recourse + "\"";

        JsonNode results = past.results();

        Tally tally = new Tally();
        for (JsonNode plan : past.plans()) {
            tally.add(
                    past.readings.getOrDefault(time(plan, "start"), Double.NaN) - 100,
                    plan.at("/band/low").asDouble(),
                    plan.at("/band/high").asDouble());
        }
        assertThat(results.path("recourse").asText()).isEqualTo(recourse);
        assertThat(results.at("/models/0/model").asText()).isEqualTo("calibrated");
        assertThat(results.at("/models/0/days")).hasSize(10);
        tally.assertBand(results.at("/models/0"));
        if (recourse.equals("redispatch")) {
            tally.assertReplay(results.at("/models/0"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"redispatch", "shares"})
    void theHistogramHoldsTheQuantilesOfTheNinetyDaysBeforeNoon(String recourse) throws IOException {
        SimulatedPast past = SimulatedPast.hourly(folder, 105);
        past.fields += ", \"recourse\": \"" + recourse + "\"";

        JsonNode results = past.results("--learn-days=95", "--models=gaussian");

        Tally tally = new Tally();
        past.readings.tailMap(START.plus(Duration.ofDays(95))).forEach((start, mw) -> {
            Instant noon = start.truncatedTo(ChronoUnit.DAYS).minus(Duration.ofHours(12));
            double[] sorted = past.readings.subMap(noon.minus(Duration.ofDays(90)), noon).values().stream()
                    .mapToDouble(reading -> reading - 100)
                    .sorted()
                    .toArray();
            // Of 2,160 values, the two quantiles lie at places 107.95 and 2051.05.
            tally.add(mw - 100, 0.05 * sorted[107] + 0.95 * sorted[108], 0.95 * sorted[2051] + 0.05 * sorted[2052]);
        });
        tally.assertBand(results.path("histogram"));
        tally.assertReplay(results.path("histogram"));
        assertThat(results.at("/models/0/band/pinballRatio").asDouble())
                .isCloseTo(results.at("/models/0/band/pinball").asDouble() / (tally.pinball / 240), within(1e-9));
        assertThat(results.at("/models/0/costRatio").asDouble())
                .isCloseTo(results.at("/models/0/cost").asDouble() / (tally.cost / 240), within(1e-6));
    }

    @Test
    void aDaysPlanKnowsTheHourThatEndsAtNoonAndNothingLater() throws IOException {
        SimulatedPast past = SimulatedPast.hourly(folder, 32);
        String models = "--models=calibrated,gaussian,scenarios";
        Instant noon = Instant.parse("2025-03-30T12:00:00Z");
        JsonNode results = past.results(models);
        List<JsonNode> plain = past.plans();
        assertThat(past.results(models)).isEqualTo(results);
        assertThat(plain).hasSize(2 * 3 * 24);
        assertThat(plain.subList(0, 72))
                .allMatch(plan -> time(plan, "publishedAt").equals(noon));

        past.readings.tailMap(noon).replaceAll((start, mw) -> mw - 25);
        JsonNode later = past.results(models);
        assertThat(past.plans().subList(0, 72)).isEqualTo(plain.subList(0, 72));
        assertThat(past.plans().subList(72, 144)).doesNotContainAnyElementsOf(plain);
        assertThat(later.at("/histogram/days/0/reserveUp")).isEqualTo(results.at("/histogram/days/0/reserveUp"));

        past.readings.put(noon.minus(Duration.ofHours(1)), 60.0);
        past.results(models);
        assertThat(past.plans().subList(0, 72)).doesNotContainAnyElementsOf(plain);
    }

    @ParameterizedTest
    @CsvSource({"2025-03-30, 23, 2025-03-29T11:00:00Z", "2025-10-26, 25, 2025-10-25T10:00:00Z"})
    void aDayOfQuarterHoursFollowsTheLocalClock(LocalDate date, int hours, Instant noon) throws IOException {
        ZoneId zone = ZoneId.of("Europe/Berlin");
        SimulatedPast past = new SimulatedPast(
                folder,
                date.minusDays(5).atStartOfDay(zone).toInstant(),
                date.plusDays(3).atStartOfDay(zone).toInstant(),
                Duration.ofMinutes(15));

        JsonNode results = past.results("--zone=" + zone, "--learn-days=5", "--days=6");

        assertThat(past.plans())
                .hasSize(4 * hours)
                .allMatch(plan -> time(plan, "publishedAt").equals(noon));
        assertThat(results.at("/models/0/days/0/date").asText()).isEqualTo(date.toString());
        assertThat(results.at("/models/0/scoredHours").asDouble()).isEqualTo(hours);
    }

    @Test
    void anIntervalWithNoReadingIsPlannedAndCountedButNotScored() throws IOException {
        SimulatedPast past = SimulatedPast.hourly(folder, 31);
        past.readings.tailMap(Instant.parse("2025-03-31T21:00:00Z")).clear();

        JsonNode results = past.results();

        assertThat(past.plans()).hasSize(24);
        assertThat(results.path("unscoredIntervals").asInt()).isEqualTo(3);
        assertThat(results.at("/models/0/planned").asInt()).isEqualTo(24);
        assertThat(results.at("/models/0/scored").asInt()).isEqualTo(21);
    }

    @Test
    void unitsRampFromTheLastPlanOfTheDayBefore() throws IOException {
        SimulatedPast past = SimulatedPast.hourly(folder, 32);
        past.fields = """
                "wind": [{"id": "farm", "bus": 2, "curtailable": true}], "units": [{"index": 1, "rampPerMinute": 1}]""";
        Instant midnight = START.plus(Duration.ofDays(31));
        past.forecasts.tailMap(midnight).replaceAll((start, mw) -> "300");
        past.readings.tailMap(midnight).replaceAll((start, mw) -> mw + 200);

        JsonNode results = past.results("--models=gaussian");

        assertThat(past.plans().subList(23, 26))
                .extracting(plan -> Math.round(plan.at("/totals/generation").asDouble()))
                .containsExactly(400L, 340L, 280L);
        assertThat(results.at("/models/0/curtailedMwh").asDouble()).isGreaterThan(140 + 80 + 20);
    }

    @Test
    void availabilityAndUnitsThatAreOffReachThePlans() throws IOException {
        SimulatedPast past = SimulatedPast.hourly(folder, 31);
        past.header = "farm,available.1,offline";
        past.forecasts.put(Instant.parse("2025-03-31T05:00:00Z"), "100,250,");
        past.forecasts.put(Instant.parse("2025-03-31T06:00:00Z"), "100,,1");

        JsonNode results = past.results();

        assertThat(past.plans().subList(4, 7))
                .extracting(plan -> Math.round(plan.at("/totals/generation").asDouble()))
                .containsExactly(400L, 250L, 0L);
        assertThat(results.at("/models/0/plannedShortfalls").asInt()).isEqualTo(2);
    }

    @Test
    void sharesCountAnIntervalWithNoDispatchAndPublishWhy() throws IOException {
        SimulatedPast past = SimulatedPast.hourly(folder, 31);
        past.fields += ", \"model\": {\"type\": \"gaussian\"}";
        past.forecasts.put(Instant.parse("2025-03-31T05:00:00Z"), "600");

        JsonNode results = past.results();

        assertThat(results.at("/verdict/0").asText()).contains("gaussian model found no dispatch for 1 of 24");
        assertThat(results.at("/models/0/scored").asInt()).isEqualTo(23);
        assertThat(past.plans().get(5).path("status").asText()).isEqualTo("infeasible");
    }

    @Test
    void theAdviceGivesTheReservesAndTheirPriceForTheNetworksOwnModel() throws IOException {
        SimulatedPast past = SimulatedPast.hourly(folder, 50);
        past.fields += ", \"model\": {\"type\": \"moments\"}";

        JsonNode results = past.results("--models=moments,unimodal");

        JsonNode advice = results.path("advice");
        JsonNode chosen = advice.path("policy").asText().equals("histogram")
                ? results.path("histogram")
                : results.at("/models/1");
        assertThat(advice.path("against").asText()).isEqualTo("moments");
        assertThat(chosen.path("shortShare").asDouble()).isLessThanOrEqualTo(0.05);
        assertThat(advice.at("/changes/0/value")).isEqualTo(chosen.path("reserveUp"));
        assertThat(advice.at("/changes/0/against")).isEqualTo(results.at("/models/0/reserveUp"));
        long saved = Math.round(
                results.at("/models/0/cost").asDouble() - chosen.path("cost").asDouble());
        assertThat(advice.at("/reasons/0").asText())
                .contains("MW up", "MWh unserved", "costs $" + saved + " an hour less");
        assertThat(results.at("/verdict/0").asText()).startsWith("The moments model planned every interval.");
    }

    @Test
    void hoursWithNoDispatchCountAgainstTheRisk() throws IOException {
        SimulatedPast past = SimulatedPast.hourly(folder, 25);
        past.fields += ", \"model\": {\"type\": \"unimodal\"}";
        past.forecasts.replaceAll((start, mw) -> start.getEpochSecond() % 14_400 == 0 ? "600" : mw);
        past.readings.replaceAll((start, mw) -> start.getEpochSecond() % 14_400 == 0 ? mw + 500 : mw);

        JsonNode days = past.results("--learn-days=5").path("advice");
        JsonNode bare = JsonText.parse(past.runBare("--wind=farm=2", "--models=unimodal", "--json")
                        .out())
                .path("advice");

        assertThat(days.path("reasons").toString()).contains("With unimodal, 120 intervals had no dispatch");
        assertThat(days.path("finding").asText()).isIn("risk-not-met", "keep-baseline");
        assertThat(bare.path("finding").asText()).isEqualTo("risk-not-met");
        assertThat(bare.path("reasons").toString())
                .contains("of the intervals had no dispatch", "calibrated, was not compared");
    }

    @Test
    void theReportOpensWithItsVerdictAndStatesTheScaling() throws IOException {
        SimulatedPast past = SimulatedPast.hourly(folder, 31);
        Path html = folder.resolve("report.html");
        Path plans = folder.resolve("scaled.jsonl");

        CommandRun run =
                past.run("--progress", "--wind-scale=2", "--load-scale=0.9", "--html=" + html, "--plans=" + plans);

        assertThat(run.out().lines().toList().get(2))
                .isEqualTo("Do not decide yet: that takes 20 days and 60 hours to judge, and this run has 1 and 24.");
        assertThat(run.out()).contains("wind is multiplied by 2", "all demand is multiplied by 0.9");
        assertThat(run.err()).contains("1 of 1 days");
        assertThat(SimulatedPast.lines(plans).get(0).at("/totals/generation").asDouble())
                .isCloseTo(0.9 * 500 - 2 * 100, within(1e-6));
        assertThat(Files.readString(html)).contains("<svg", "&lt;i&gt;sim").doesNotContain("<i>sim");
    }

    @ParameterizedTest
    @CsvSource({
        "--wind=farm=2, --wind does not apply",
        "--load=farm=2, --load does not apply",
        "--flexible=farm=2, --flexible does not apply",
        "--line-limit=1-2=9, --line-limit does not apply",
        "--offline=1, --offline does not apply",
        "--reserve-cost=10, --reserve-cost does not apply",
        "--risk=0.05, --risk does not apply",
        "--lead-hours=0, --lead-hours does not apply",
        "--gamma1=0.1, add --models moments",
        "--learn-days=31, --learn-days is 31",
        "--days=30, raise --days",
        "--interval=90, the next starts at 2025-03-01T01:00:00Z",
        "--set=grid=other, choose one of other with --grid",
        "--column=fram=farm, did you mean \"farm\"?",
        "--plans=FOLDER/f.csv, that is an input",
        "--plans=FOLDER/absent/plans.jsonl, a folder that exists"
    })
    void whatCannotBeUsedIsRefusedByName(String flag, String message) throws IOException {
        CommandRun run = SimulatedPast.hourly(folder, 31).run(flag.replace("FOLDER", folder.toString()));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    private static Instant time(JsonNode plan, String field) {
        return Instant.parse(plan.path(field).asText());
    }

    /** The one generator plans 400 MW, holds the whole band at 10 a MW, and follows the surplus that far. */
    private static final class Tally {
        int hours;
        int below;
        int above;
        int shortHours;
        int overHours;
        double width;
        double pinball;
        double cost;

        void add(double surplus, double low, double high) {
            hours++;
            below += surplus < low ? 1 : 0;
            above += surplus > high ? 1 : 0;
            shortHours += surplus < low - 0.1 ? 1 : 0;
            overHours += surplus > high + 0.1 ? 1 : 0;
            width += high - low;
            pinball += loss(0.05, surplus - low) + loss(0.95, surplus - high);
            cost += 20 * (400 - Math.max(low, Math.min(high, surplus))) + 10 * (high - low);
        }

        private static double loss(double level, double miss) {
            return Math.max(level * miss, (level - 1) * miss);
        }

        void assertBand(JsonNode policy) {
            assertThat(hours).isEqualTo(240);
            assertThat(List.of(below, above)).allMatch(count -> count > 0 && count < 24);
            Map.of("below", (double) below, "above", (double) above, "width", width, "pinball", pinball)
                    .forEach((field, sum) -> assertThat(
                                    policy.path("band").path(field).asDouble())
                            .as(field)
                            .isCloseTo(sum / hours, within(1e-9)));
        }

        void assertReplay(JsonNode policy) {
            assertThat(policy.path("shortHours").asDouble()).isEqualTo(shortHours);
            assertThat(policy.path("overHours").asDouble()).isEqualTo(overHours);
            assertThat(policy.path("cost").asDouble()).isCloseTo(cost / hours, within(0.01));
        }
    }
}
