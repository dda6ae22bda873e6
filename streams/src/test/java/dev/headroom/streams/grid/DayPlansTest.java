package dev.headroom.streams.grid;

import static dev.headroom.streams.grid.GridEvents.forecast;
import static dev.headroom.streams.grid.GridEvents.hour;
import static dev.headroom.streams.grid.GridEvents.reading;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Settings;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Grids that are planned a day at a time. The cheap unit ramps by 30 MW an hour, and the dear one freely. */
class DayPlansTest {
    private static final String CASE = """
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0 0 1; 2 1 200 0 0 0 1];
            mpc.gen = [1 0 0 0 0 1 100 1 400 0; 2 0 0 0 0 1 100 1 400 0];
            mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1];
            mpc.gencost = [2 0 0 2 20 0; 2 0 0 2 90 0];
            """;

    @AutoClose
    private GridRun run = new GridRun(Settings.DEFAULT);

    @Test
    void aNetworkThatNamesNoModelCurtailsAndSaysThatItsMarginIsNotYetCalibrated() {
        run.send(network(), forecast(1, 260));

        JsonNode plan = run.dispatch(1);
        assertThat(plan.get("status").asText()).isEqualTo("optimal");
        assertThat(plan.at("/model/type").asText()).isEqualTo("unimodal");
        assertThat(plan.get("message").asText()).contains("stands in for the calibrated");
        assertThat(plan.at("/wind/0/curtailed").asDouble()).isCloseTo(60, within(1e-6));
        assertThat(plan.at("/totals/wind").asDouble()).isCloseTo(200, within(1e-6));
        double reach = 0.15 * 260 * Math.sqrt(4 / 0.45 - 1);
        assertThat(plan.at("/band/low").asDouble()).isCloseTo(-reach, within(1e-6));
        assertThat(plan.at("/totals/reserveUp").asDouble()).isCloseTo(reach - 60, within(1e-6));
    }

    @Test
    void aChangedForecastRevisesItsIntervalAndOnlyThoseThatMustRampToIt() {
        run.send(network(), calm(1, 1), calm(2, 1), calm(3, 1), calm(4, 1), calm(5, 1));

        run.send(calm(4, 0.75));

        assertThat(cheap(1, 2, 3, 4, 5)).containsExactly(200.0, 200.0, 180.0, 150.0, 180.0);
        assertThat(run.dispatch(4).get("reason").asText()).isEqualTo("The forecast changed");
        assertThat(run.dispatch(4).at("/solve/warm").asBoolean()).isTrue();
        assertThat(run.dispatch(3).get("reason").asText()).contains("ramp", "the next");
        assertThat(run.dispatch(5).get("reason").asText()).contains("ramp", "the one before");
        assertThat(run.dispatch(2).get("revision").asInt()).isEqualTo(1);
        assertThat(Stream.of(3, 4, 5)
                        .map(hour -> run.dispatch(hour).get("atRamp").toString()))
                .containsExactly("[]", "[1]", "[1]");
    }

    @Test
    void aDayThatHasBegunRampsFromTheIntervalUnderWayAndLeavesThatAlone() {
        run.send(network(), calm(1, 0.5), calm(2, 0.5), calm(3, 0.5));
        run.pass(Duration.ofMinutes(70));

        run.send(calm(1, 1), calm(2, 1), calm(3, 1));

        assertThat(cheap(1, 2, 3)).containsExactly(100.0, 130.0, 160.0);
        assertThat(run.dispatch(1).get("revision").asInt()).isEqualTo(1);
    }

    @Test
    void aDayRampsFromTheEndOfTheOneBeforeAndFollowsItsRevisions() {
        int midnight = 24 - hour(0).atZone(ZoneOffset.UTC).getHour();
        run.send(network(), calm(midnight - 1, 1), calm(midnight, 1));

        run.send(calm(midnight - 1, 0.5));

        assertThat(cheap(midnight - 1, midnight)).containsExactly(100.0, 130.0);
    }

    @ParameterizedTest
    @CsvSource({"3, 92", "10, 100"})
    void theQuarterHoursOfADayOnWhichTheClocksChangeArePlannedTogether(int month, int quarters) {
        run.close();
        run = new GridRun(GridRun.settings("{\"zone\": \"Europe/Berlin\"}"));
        ZoneId berlin = ZoneId.of("Europe/Berlin");
        LocalDate today = LocalDate.ofInstant(hour(0), berlin);
        LocalDate date = Stream.of(today.getYear(), today.getYear() + 1)
                .map(year -> LocalDate.of(year, month, 1).with(TemporalAdjusters.lastInMonth(DayOfWeek.SUNDAY)))
                .filter(today::isBefore)
                .findFirst()
                .orElseThrow();
        Instant start = date.atStartOfDay(berlin).toInstant();
        List<ObjectNode> events = new ArrayList<>();
        for (int q = 0; q < quarters; q++) {
            events.add(calm(0, q == quarters - 1 ? 0.25 : 1)
                    .put("start", start.plusSeconds(900L * q).toString())
                    .put("end", start.plusSeconds(900L * q + 900).toString()));
        }
        events.add(network());

        run.send(events.toArray(ObjectNode[]::new));

        assertThat(start.plusSeconds(900L * quarters))
                .isEqualTo(date.plusDays(1).atStartOfDay(berlin).toInstant());
        Map<String, JsonNode> plans = run.driver.latest(Topic.DISPATCHES);
        assertThat(plans).hasSize(quarters);
        for (int q = 0; q < quarters; q++) {
            assertThat(plans.get("g/" + start.plusSeconds(900L * q))
                            .at("/generators/0/mw")
                            .asDouble())
                    .isCloseTo(Math.min(200, 50 + 7.5 * (quarters - 1 - q)), within(1e-6));
        }
    }

    @Test
    void whatIsShortIsSaidAndTheAvailableMaximumCounts() {
        ObjectNode tight = calm(1, 1);
        tight.putObject("available").put("1", 120).put("2", 50);

        run.send(network(), tight);

        assertThat(run.dispatch(1).at("/shortfalls/0").toString())
                .isEqualTo("{\"kind\":\"unserved\",\"where\":\"the whole grid\",\"mw\":30.0}");
        assertThat(run.dispatch(1).get("message").asText())
                .startsWith("Demand goes unserved: 30 MW in the whole grid.");
    }

    @Test
    void badDayFieldsAreRejectedByName() {
        ObjectNode area = network().put("recourse", "shares");
        area.putArray("loads").addObject().put("id", "town").put("area", 1);
        ObjectNode unit = network();
        unit.withArrayProperty("units").addObject().put("index", 7);
        ObjectNode row = calm(1, 1);
        row.putObject("available").put("9", 1);

        run.send(network(), area, unit, row);

        assertThat(run.rejections())
                .satisfiesExactlyInAnyOrder(
                        reason -> assertThat(reason).contains("recourse is \"shares\"", "town"),
                        reason -> assertThat(reason).contains("units[1].index is 7"),
                        reason -> assertThat(reason).contains("available is 9"));
    }

    @Test
    void aGridWithForecastsAndNoNetworkSaysSoUntilOneComes() {
        run.send(forecast(1, 40));
        assertThat(run.estimate().get("message").asText()).contains("no network", "import networks");

        run.send(network());

        assertThat(run.estimate().has("message")).isFalse();
    }

    @Test
    void plansFollowTheSitesModelAcrossARestartAndTheirRevisionsGoOn() {
        run.driver.restart(GridRun.SHARES);
        run.send(network(), forecast(1, 40));
        assertThat(run.dispatch(1).at("/model/type").asText()).isEqualTo("moments");
        assertThat(run.dispatch(1).get("warnings").toString()).contains("left out, since recourse is shares");

        run.driver.restart(Settings.DEFAULT);
        run.driver.settle();

        assertThat(run.dispatch(1).get("revision").asInt()).isEqualTo(2);
        assertThat(run.dispatch(1).get("reason").asText()).isEqualTo("The day is now planned as a whole");
        assertThat(run.dispatch(1).has("shortfalls")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"redispatch", "shares"})
    void theCalibratedBandIsTheSameInWhateverOrderItsHistoryCameAndIsScored(String recourse) {
        Random random = new Random(4);
        List<ObjectNode> history = new ArrayList<>();
        for (int h = -1; h >= -24 * 35; h--) {
            double mw = 20 + 100 * random.nextDouble();
            history.add(forecast(h, mw));
            history.add(reading(h, 30, mw * (1 + 0.1 * random.nextGaussian())));
        }
        ObjectNode network = network().put("recourse", recourse);
        run.send(network);
        run.send(history.toArray(ObjectNode[]::new));
        run.send(forecast(1, 30), forecast(2, 110));
        JsonNode inOrder = run.dispatch(2);
        assertThat(inOrder.at("/model/type").asText()).isEqualTo("calibrated");
        assertThat(inOrder.at("/band/low").asDouble()).isCloseTo(-1.645 * 11, withinPercentage(25));
        assertThat(run.dispatch(1).at("/band/low").asDouble())
                .isGreaterThan(inOrder.at("/band/low").asDouble() / 2);

        run.close();
        run = new GridRun(Settings.DEFAULT);
        Collections.shuffle(history, random);
        run.send(network, forecast(1, 30), reading(-300, 30, 1));
        for (int from = 0; from < history.size(); from += 420) {
            run.send(history.subList(from, from + 420).toArray(ObjectNode[]::new));
        }
        history.stream()
                .filter(event -> event.path("time").equals(reading(-300, 30, 1).get("time")))
                .forEach(event -> run.send(GridEvents.version(1, event)));
        run.send(forecast(2, 110));

        assertThat(run.dispatch(2).get("band")).isEqualTo(inOrder.get("band"));
        run.pass(Duration.ofHours(3));
        run.send(reading(2, 5, 70));
        assertThat(run.score(2).get("band")).isEqualTo(inOrder.get("band"));
        assertThat(run.score(2).get("upExceeded").asBoolean()).isTrue();
        assertThat(run.score(2).get("downExceeded").asBoolean()).isFalse();
    }

    @Test
    void aReasonGivesTheNumbersThatChangedAndASmallMoveRevisesNothing() {
        run.sendHistory(30, 10);
        run.send(gaussianNetwork(), forecast(1, 100));
        double before = run.dispatch(1).at("/totals/reserveUp").asDouble();

        run.sendHistory(30, 10.01);
        assertThat(run.dispatch(1).get("revision").asInt()).isEqualTo(1);
        run.sendHistory(30, 12);

        JsonNode plan = run.dispatch(1);
        assertThat(plan.get("reason").asText())
                .contains(
                        String.format(
                                Locale.ROOT,
                                "now %.1f to %.1f MW",
                                plan.at("/band/low").asDouble(),
                                plan.at("/band/high").asDouble()),
                        String.format(
                                Locale.ROOT,
                                "from %.1f to %.1f MW up",
                                before,
                                plan.at("/totals/reserveUp").asDouble()));
    }

    @Test
    void aBandThatNarrowsIsPublishedEvenIfItSavesNothing() {
        run.sendHistory(30, 12);
        run.send(gaussianNetwork(), forecast(1, 300));
        JsonNode before = run.dispatch(1);

        run.sendHistory(30, 11.5);
        assertThat(run.dispatch(1).get("revision").asInt()).isEqualTo(1);
        run.sendHistory(30, 6);

        JsonNode plan = run.dispatch(1);
        assertThat(plan.get("objective")).isEqualTo(before.get("objective"));
        assertThat(plan.at("/band/low").asDouble())
                .isCloseTo(before.at("/band/low").asDouble() / 2, withinPercentage(10));
        assertThat(plan.get("reason").asText()).contains("narrower than", "reserves stay within 0.1 MW");
    }

    @Test
    void onlyTheIntervalsThatPassACapacityOrOverlapAreWarnedOf() {
        ObjectNode network = network();
        ((ObjectNode) network.at("/wind/0")).put("capacity", 100);

        run.send(
                network,
                forecast(1, 100),
                forecast(2, 700),
                forecast(3, 50).put("end", hour(5).toString()),
                forecast(4, 50));

        assertThat(run.dispatch(1).get("warnings")).isEmpty();
        assertThat(run.dispatch(2).get("warnings").toString())
                .contains("is 700.0 MW, above its capacity of 100.0")
                .doesNotContain("overlaps");
        assertThat(run.dispatch(3).get("warnings").toString()).contains(hour(4) + " to " + hour(5) + " overlaps");
        assertThat(run.dispatch(4).get("warnings").toString()).contains(hour(3) + " to " + hour(5) + " overlaps");
    }

    private static ObjectNode gaussianNetwork() {
        ObjectNode network = network().put("recourse", "redispatch");
        network.putObject("model").put("type", "gaussian");
        return network;
    }

    private static ObjectNode network() {
        ObjectNode network = GridEvents.network().put("matpower", CASE);
        ((ObjectNode) network.at("/wind/0")).put("curtailable", true);
        network.putArray("units").addObject().put("index", 1).put("rampPerMinute", 0.5);
        return network;
    }

    private static ObjectNode calm(int hour, double loadScale) {
        return forecast(hour, 0).put("loadScale", loadScale);
    }

    private List<Double> cheap(int... hours) {
        return Arrays.stream(hours)
                .mapToObj(hour -> run.dispatch(hour).at("/generators/0/mw").asDouble())
                .toList();
    }
}
