package dev.headroom.streams.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.settings.Settings;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublishedFlowsTest {
    /** A triangle of equal lines with a shunt at bus 2, and a lossy link beside the line from 1 to 3. */
    private static final String TRIANGLE = """
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0 0 1; 2 1 50 0 5 0 1; 3 1 150 0 0 0 1];
            mpc.gen = [1 0 0 0 0 1 100 1 400 0; 3 0 0 0 0 1 100 1 200 0];
            mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1; 1 3 0 0.1 0 900 0 0 0 0 1; 2 3 0 0.1 0 300 0 0 0 0 1];
            mpc.gencost = [2 0 0 2 20 0; 2 0 0 2 90 0];
            mpc.dcline = [1 3 1 0 0 0 0 1 1 0 20 0 0 0 0 1 0.05];
            """;

    @AutoClose
    private final GridRun run = new GridRun(Settings.DEFAULT);

    @ParameterizedTest
    @CsvSource({"shares, bus, 3, 1.2", "redispatch, bus, 3, 1.2", "redispatch, area, 1, 1"})
    void theyAgreeWithTheLinesThatBind(String recourse, String kind, int place, double loadScale) {
        ObjectNode network = triangle().put("recourse", recourse);
        network.putArray("loads").addObject().put("id", "town").put(kind, place);
        ObjectNode forecast = GridEvents.forecast(1, 30).put("loadScale", loadScale);
        forecast.withObjectProperty("values").put("town", 210);
        run.send(network, forecast);

        JsonNode plan = run.dispatch(1);
        assertThat(plan.at("/links/0/mw").asDouble()).isCloseTo(20, within(1e-3));
        assertThat(plan.at("/flows/lines").valueStream().map(line -> line.get(4).asInt()))
                .containsExactly(0, 60, 300);
        assertThat(plan.get("lines")).isNotEmpty().allSatisfy(binding -> assertAgrees(plan, binding));
    }

    @Test
    void demandThatGoesUnservedDoesNotFlow() {
        run.send(triangle(), GridEvents.forecast(1, 30).put("loadScale", 3));

        JsonNode plan = run.dispatch(1);
        assertThat(plan.get("shortfalls").findValuesAsText("kind")).contains("unserved");
        assertThat(plan.get("lines")).isNotEmpty().allSatisfy(binding -> assertAgrees(plan, binding));
    }

    @Test
    void anInfeasibleDispatchHasNone() {
        run.send(
                triangle().put("recourse", "shares"), GridEvents.forecast(1, 30).put("loadScale", 9));

        assertThat(run.dispatch(1).get("status").asText()).isEqualTo("infeasible");
        assertThat(run.dispatch(1).has("flows")).isFalse();
    }

    @Test
    void aLargeNetworkGivesItsMostLoadedLinesAndTheirNeighbours() {
        // A chain that is fed from its start, where each bus draws 1 MW. Line 200 is the tight one.
        String buses = IntStream.rangeClosed(1, 400)
                .mapToObj(bus -> bus + " 1 1 0 0 0 1")
                .collect(Collectors.joining(";"));
        String lines = IntStream.range(1, 400)
                .mapToObj(bus -> "%d %d 0 0.001 0 %d 0 0 0 0 1".formatted(bus, bus + 1, bus == 200 ? 150 : 1000))
                .collect(Collectors.joining(";"));
        String chain = """
                mpc.baseMVA = 100;
                mpc.bus = [%s];
                mpc.gen = [1 0 0 0 0 1 100 1 900 0; 400 0 0 0 0 1 100 1 900 0];
                mpc.branch = [%s];
                mpc.gencost = [2 0 0 2 20 0; 2 0 0 2 90 0];
                """.formatted(buses, lines);
        run.send(GridEvents.network().put("matpower", chain), GridEvents.forecast(1, 0));

        JsonNode plan = run.dispatch(1);
        assertThat(plan.at("/flows/branches").asInt()).isEqualTo(399);
        assertThat(plan.at("/flows/lines").valueStream().map(line -> line.get(0).asInt()))
                .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 198, 199, 200, 201, 202);
        assertAgrees(plan, plan.at("/lines/0"));
    }

    private static ObjectNode triangle() {
        ObjectNode network = GridEvents.network().put("matpower", TRIANGLE);
        network.putArray("lineLimits").addObject().put("from", 3).put("to", 1).put("mw", 60);
        return network;
    }

    private static void assertAgrees(JsonNode plan, JsonNode binding) {
        assertThat(plan.at("/flows/lines"))
                .filteredOn(line -> line.get(0).equals(binding.get("index")))
                .singleElement()
                .satisfies(line -> {
                    assertThat(line.get(3).asDouble())
                            .isCloseTo(binding.get("mw").asDouble(), within(0.051));
                    assertThat(line.get(4).asDouble())
                            .isEqualTo(binding.get("limit").asDouble());
                });
    }
}
