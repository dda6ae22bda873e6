package dev.headroom.streams.grid;

import static dev.headroom.streams.grid.GridEvents.forecast;
import static dev.headroom.streams.grid.GridEvents.network;
import static dev.headroom.streams.grid.GridEvents.reading;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadMetersTest {
    private final GridRun run = new GridRun();

    @AfterEach
    void close() {
        run.close();
    }

    @ParameterizedTest
    @CsvSource({"-3, 1000000", "-2900, 65535", "-40, 400"})
    void oneWildReadingIsSetAsideAndNamedUntilItIsCorrected(int hour, double mw) {
        run.sendHistory(100, 6);
        run.send(network(), forecast(5, 50));
        double reserve = reserve();

        run.send(forecast(hour, 50), reading(hour, 31, mw));
        assertThat(reserve()).isCloseTo(reserve, withinPercentage(3));
        assertThat(run.dispatch(5).at("/warnings/0").asText())
                .startsWith("w: 1 interval is set aside because the readings are too far");
        assertThat(run.estimate().get("setAside").asInt()).isOne();
        assertThat(run.score(hour)).isNull();

        run.send(reading(hour, 31, 52));
        assertThat(run.dispatch(5).get("warnings")).isEmpty();
        assertThat(run.estimate().get("setAside").asInt()).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {50, 0, 71.5})
    void aMeterFrozenForTwoDaysIsSetAsideAndNamed(double mw) {
        run.sendHistory(200, 6);
        run.send(network(), forecast(5, 50));
        double reserve = reserve();

        run.send(IntStream.range(-48, 0).mapToObj(hour -> reading(hour, 30, mw)).toArray(ObjectNode[]::new));
        assertThat(reserve()).isCloseTo(reserve, withinPercentage(15));
        assertThat(run.dispatch(5).at("/warnings/0").asText())
                .startsWith("w: 48 intervals are set aside because the meter seems frozen");
        assertThat(run.estimate().get("intervals").asInt()).isEqualTo(152);
    }

    @Test
    void aMeterThatHasJustDroppedToZeroIsBelievedButNamed() {
        run.sendHistory(400, 2);
        run.send(network(), forecast(5, 50));
        run.send(IntStream.range(-8, 0).mapToObj(hour -> reading(hour, 30, 0)).toArray(ObjectNode[]::new));
        assertThat(run.dispatch(5).at("/warnings/0").asText()).startsWith("w: its latest errors are about");
    }

    @Test
    void aCalmAndALastingChangeAreBothLearned() {
        run.sendHistory(400, 2);
        run.send(network());
        run.send(
                IntStream.range(-60, -45).mapToObj(hour -> reading(hour, 30, 0)).toArray(ObjectNode[]::new));
        run.send(IntStream.range(-8, 0)
                .mapToObj(hour -> reading(hour, 30, 150 + hour))
                .toArray(ObjectNode[]::new));
        assertThat(run.estimate().get("setAside").asInt()).isZero();
    }

    @Test
    void aReadingThatComesTooLateToCountIsReported() {
        run.send(network(), forecast(-1, 50), reading(-1, 30, 55));
        run.pass(Duration.ofDays(370));
        run.send(reading(-1, 30, 44));
        assertThat(run.rejections()).singleElement().asString().contains("averages are final", "retentionDays");
    }

    @Test
    void pointsThatNoNetworkHasUseNothingUp() {
        ObjectNode junk = forecast(-1, 50);
        List<ObjectNode> events = new ArrayList<>(List.of(junk));
        for (int i = 1; i < 500; i++) {
            ((ObjectNode) junk.get("values")).put("p" + i, 1);
            events.add(reading(-1, 5, 2).put("point", "p" + i));
            events.add(reading(-1, 5, 2).put("point", "q" + i));
        }
        run.send(events.toArray(ObjectNode[]::new));
        ObjectNode network = network();
        network.withArray("wind").addObject().put("id", "new").put("bus", 2);
        run.send(network, forecast(5, 50));
        run.sendHistory(30, 6);
        assertThat(run.dispatch(5).get("status").asText()).isEqualTo("optimal");
        assertThat(run.estimate().get("intervals").asInt()).isEqualTo(30);
        assertThat(run.rejections()).noneMatch(reason -> reason.contains("more than 500"));
    }

    @Test
    void eventsBehindALargeNetworkWaitForItThroughACrash() {
        String padding = "% comment\n".repeat(10_000);
        run.send(network());
        ObjectNode larger = network().put("matpower", padding + GridEvents.CASE);
        larger.withArray("wind").addObject().put("id", "new").put("bus", 2);
        ObjectNode forecast = forecast(5, 50);
        ((ObjectNode) forecast.get("values")).put("new", 20);
        run.driver.send(Topic.NETWORKS, network().put("matpower", padding + "nonsense"));
        run.driver.send(Topic.NETWORKS, larger);
        run.driver.send(Topic.FORECASTS, forecast);
        assertThat(run.driver.stored().get("grid-held")).hasSize(3);
        run.driver.restart(Settings.DEFAULT);
        run.send();
        assertThat(run.dispatch(5).at("/totals/wind").asDouble()).isEqualTo(70);
        assertThat(run.rejections()).singleElement().asString().startsWith("matpower:");
    }

    private double reserve() {
        assertThat(run.dispatch(5).get("status").asText()).isEqualTo("optimal");
        return run.dispatch(5).at("/totals/reserveUp").asDouble();
    }
}
