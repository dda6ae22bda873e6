package dev.headroom.streams.grid;

import static dev.headroom.streams.grid.GridEvents.forecast;
import static dev.headroom.streams.grid.GridEvents.network;
import static dev.headroom.streams.grid.GridEvents.reading;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class GridPlansTest {
    @AutoClose
    private final GridRun run = new GridRun();

    @Test
    void everyIntervalThatHasNotStartedGetsAPlanOnTheStatedPriorOnceTheNetworkComes() {
        run.send(forecast(3, 40), forecast(1, 40), forecast(0, 40), forecast(-1, 40));
        run.send(network());
        assertThat(run.driver.latest(Topic.DISPATCHES).keySet())
                .containsExactlyInAnyOrder(GridEvents.key(1), GridEvents.key(3));
        JsonNode plan = run.dispatch(1);
        assertThat(plan.get("revision").asInt()).isEqualTo(1);
        assertThat(plan.get("restsOnPrior").asBoolean()).isTrue();
        assertThat(plan.get("message").asText()).contains("prior", "15%");
        assertThat(plan.at("/generators/0/mw").asDouble()).isCloseTo(160, within(1e-4));
        assertThat(plan.at("/totals/reserveUp").asDouble()).isCloseTo(6 * Math.sqrt(19), within(1e-4));
    }

    @Test
    void aChangedForecastRevisesItsOwnIntervalWarmAndARepeatRevisesNothing() {
        run.send(network(), forecast(1, 40), forecast(2, 40));
        run.send(network(), forecast(1, 40), forecast(2, 45));
        assertThat(run.dispatch(1).get("revision").asInt()).isEqualTo(1);
        assertThat(run.dispatch(2).get("revision").asInt()).isEqualTo(2);
        assertThat(run.dispatch(2).get("reason").asText()).contains("forecast changed");
        assertThat(run.dispatch(2).at("/solve/warm").asBoolean()).isTrue();
        run.send(forecast(3, 50));
        assertThat(run.dispatch(3).at("/solve/warm").asBoolean())
                .as("from its neighbour")
                .isTrue();
    }

    @Test
    void aPlanIsRepublishedAsSoonAsItIsUnsafeButNotForATrivialSaving() {
        run.sendHistory(30, 10);
        run.send(network("gaussian"), forecast(1, 40));
        assertThat(run.dispatch(1).get("restsOnPrior").asBoolean()).isFalse();
        run.sendHistory(30, 9.9);
        assertThat(run.dispatch(1).get("revision").asInt()).isEqualTo(1);
        run.sendHistory(30, 10.01);
        assertThat(run.dispatch(1).get("reason").asText()).contains("no longer meets its risk");
        double sd = Math.sqrt(run.estimate().at("/covariance/0/0").asDouble());
        assertThat(run.dispatch(1).at("/totals/reserveDown").asDouble())
                .isCloseTo(run.estimate().at("/mean/0").asDouble() + 1.644854 * sd, within(1e-3));
        run.sendHistory(30, 5);
        assertThat(run.dispatch(1).get("revision").asInt()).isEqualTo(3);
        assertThat(run.dispatch(1).get("reason").asText()).contains("cheaper");
    }

    @Test
    void aGivenGammaIsUsedAsGivenAndTheOtherFollowsTheData() {
        ObjectNode network = network();
        network.putObject("model").put("gamma1", 0.01);
        run.sendHistory(30, 2);
        run.send(network, forecast(1, 40));
        assertThat(run.dispatch(1).at("/model/gamma1").asDouble()).isEqualTo(0.01);
        assertThat(run.dispatch(1).at("/model/gamma2")).isEqualTo(run.estimate().at("/ambiguity/gamma2"));
    }

    @Test
    void scenariosWaitForHistoryAndThenCoverItsWorstErrors() {
        run.send(network("scenarios"), forecast(1, 40));
        assertThat(run.dispatch(1).at("/model/type").asText()).isEqualTo("moments");
        run.sendHistory(24, 7);
        assertThat(run.dispatch(1).at("/model/type").asText()).isEqualTo("scenarios");
        assertThat(run.dispatch(1).at("/totals/reserveUp").asDouble()).isCloseTo(7, within(1e-5));
    }

    @Test
    void aBadNetworkIsRejectedByLineAndTheLastGoodOneStays() {
        ObjectNode offBus = network();
        ((ObjectNode) offBus.at("/wind/0")).put("bus", 9);
        run.send(
                network(),
                network().put("matpower", GridEvents.CASE + "mpc.bus(:, 3) = rand(2, 1);"),
                offBus,
                forecast(1, 40));
        assertThat(run.rejections().get(0)).contains("line 6", "changes mpc.bus");
        assertThat(run.rejections().get(1)).contains("wind[0].bus is 9");
        assertThat(run.dispatch(1).at("/totals/demand").asDouble()).isEqualTo(200);
        run.send(network().put("matpower", GridEvents.CASE.replace("200", "210")));
        assertThat(run.dispatch(1).at("/totals/demand").asDouble()).isEqualTo(210);
        assertThat(run.dispatch(1).get("reason").asText()).contains("network changed");
    }

    @Test
    void aFlexibleLoadTakesItsRangeFromTheForecastOrHoldsNoReserve() {
        ObjectNode network = network();
        network.putArray("loads")
                .addObject()
                .put("id", "l")
                .put("bus", 2)
                .putObject("flexible")
                .put("reserveCost", 1);
        ObjectNode ranged = forecast(1, 40);
        ranged.withObjectProperty("values").put("l", 150).put("l.min", 50).put("l.max", 250);
        run.send(network, ranged, forecast(2, 40));
        assertThat(run.dispatch(1).at("/loads/0/share").asDouble()).isCloseTo(1, within(1e-4));
        assertThat(run.dispatch(1).at("/totals/demand").asDouble()).isEqualTo(150);
        assertThat(run.dispatch(2).at("/warnings/0").asText()).contains("l.min");
    }

    @Test
    void anImpossibleIntervalIsPublishedWithItsConflictsAndLowestRisk() {
        run.send(network(), forecast(1, 40).put("loadScale", 2.15));
        assertThat(run.dispatch(1).get("status").asText()).isEqualTo("infeasible");
        assertThat(run.dispatch(1).at("/conflicts/0/limit").asText()).contains("maximum of generator 1");
        // 10 MW of room is 10/6 standard deviations, and Cantelli's bound for that is 36/136.
        assertThat(run.dispatch(1).get("lowestRisk").asDouble()).isCloseTo(36.0 / 136, within(1.5e-3));
    }

    @Test
    void aSolveThatFailsSaysSoAndRepeatsTheLastGoodSetpoints() {
        run.send(network(), forecast(1, 40));
        String unbounded = GridEvents.CASE
                .replace("400 0]", "Inf 0; 1 0 0 0 0 1 100 1 0 -Inf]")
                .replace("20 0]", "20 0; 2 0 0 2 30 0]");
        run.driver.send(Topic.NETWORKS, network().put("matpower", unbounded).toString());
        JsonNode notice = run.driver.await(
                Topic.DISPATCHES,
                GridEvents.key(1),
                plan -> plan.get("revision").asInt() == 2);
        assertThat(notice.get("status").asText()).isEqualTo("failed");
        assertThat(notice.get("message").asText()).contains("last good plan");
        assertThat(notice.at("/generators/0/mw").asDouble()).isCloseTo(160, within(1e-4));
    }

    @Test
    void aCrashLosesNeitherReadingsThatWereNotYetAveragedNorAStalePlan() {
        run.send(network(), forecast(1, 40), forecast(-1, 40));
        run.driver.send(Topic.MEASUREMENTS, reading(-1, 45, 43));
        run.driver.send(Topic.FORECASTS, forecast(1, 60));
        run.driver.restart(GridRun.SHARES);
        run.driver.settle();
        assertThat(run.estimate().at("/mean/0").asDouble()).isCloseTo(3, within(1e-9));
        assertThat(run.dispatch(1).at("/totals/wind").asDouble()).isEqualTo(60);
        assertThat(run.dispatch(1).get("revision").asInt()).isEqualTo(2);
    }

    @Test
    void aScoreSaysWhetherThePublishedReserveWasExceededFollowsCorrectionsAndIsRetiredWithItsPlan() {
        run.send(network(), forecast(1, 40), forecast(-1, 40), reading(-1, 0, 41));
        assertThat(run.score(-1).get("surplus").asDouble()).isEqualTo(1);
        assertThat(run.score(-1).has("upExceeded")).isFalse();
        run.pass(Duration.ofHours(2));
        run.send(reading(1, 5, 10));
        assertThat(run.score(1).get("risk").asDouble()).isEqualTo(0.05);
        assertThat(run.score(1).get("upExceeded").asBoolean()).isTrue();
        assertThat(run.score(1).get("downExceeded").asBoolean()).isFalse();
        run.send(reading(1, 5, 20));
        assertThat(run.score(1).get("upExceeded").asBoolean()).isFalse();
        run.pass(Duration.ofDays(31));
        assertThat(run.driver.latest(Topic.GRID_SCORES)).isEmpty();
        assertThat(run.driver.latest(Topic.DISPATCHES)).isEmpty();
    }

    @Test
    void tooLittleReserveIsBlamedOnlyWhereTheReserveGrows() {
        // Two farms swap errors of 10 and 2 MW for 1 and 8: less in all, but more behind the weak line.
        ObjectNode network = network("gaussian").put("matpower", """
            mpc.baseMVA = 100;
            mpc.bus = [1 3 200 0 0; 2 1 0 0 0];
            mpc.gen = [1 0 0 0 0 1 100 1 400 0; 2 0 0 0 0 1 100 1 400 0];
            mpc.branch = [1 2 0 0.1 0 100 0 0 0 0 1];
            mpc.gencost = [2 0 0 2 50 0; 2 0 0 2 20 0];
            """);
        network.withArrayProperty("wind").addObject().put("id", "v").put("bus", 1);
        run.send(network);
        sendTwoFarms(10, 2);
        run.send(forecast(1, 40));
        JsonNode before = run.dispatch(1);

        sendTwoFarms(1, 8);

        assertThat(run.dispatch(1).at("/totals/reserveUp").asDouble())
                .isLessThan(before.at("/totals/reserveUp").asDouble());
        assertThat(run.dispatch(1).get("reason").asText())
                .contains("passes the rating of line 1-2")
                .doesNotContain("no longer meets");
    }

    private void sendTwoFarms(double nearMw, double farMw) {
        List<ObjectNode> events = new ArrayList<>();
        for (int i = 0; i < 32; i++) {
            ObjectNode forecast = forecast(-1 - i, 50);
            forecast.withObjectProperty("values").put("v", 50);
            events.add(forecast);
            events.add(reading(-1 - i, 30, 50 + (i % 2 == 0 ? farMw : -farMw)));
            events.add(reading(-1 - i, 30, 50 + (i % 4 < 2 ? nearMw : -nearMw)).put("point", "v"));
        }
        run.send(events.toArray(ObjectNode[]::new));
    }

    @Test
    void aPlanWithAnHvdcLinkIsNotRepublishedForATrivialSaving() {
        run.sendHistory(30, 10);
        run.send(
                network("gaussian")
                        .put("matpower", GridEvents.CASE + "mpc.dcline = [1 2 1 0 0 0 0 1 1 20 20 0 0 0 0 1 0];"),
                forecast(1, 40));

        run.sendHistory(30, 9.9);

        assertThat(run.dispatch(1).at("/links/0/mw").asDouble()).isEqualTo(20);
        assertThat(run.dispatch(1).get("revision").asInt()).isEqualTo(1);
    }
}
