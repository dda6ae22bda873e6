package dev.headroom.services.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DayKindTest {
    private static final String TWO_BUSES = """
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0 0 1; 2 1 100 0 0 0 2];
            mpc.gen = [1 0 0 0 0 1 100 1 150 0];
            mpc.branch = [1 2 0 0.1 0 120 0 0 0 0 1];
            mpc.gencost = [2 0 0 2 20 0];
            """;

    /** These hold the public data's figures, so they lie beside it and not in the checkout. */
    @ParameterizedTest
    @ValueSource(strings = {"rts-winter", "rts-spring-moments", "rts-summer-outages"})
    void theRtsDaysMatchTheirReferenceAnswers(String name) throws IOException {
        Path file = Needs.data("../cases/day/" + name + ".json");

        JsonNode result = JsonText.parse(CommandRun.of("solve", file).out());

        assertThat(result.get("status").asText()).isEqualTo("optimal");
        assertThat(result.get("objective").asDouble())
                .isCloseTo(
                        JsonText.parse(Files.readString(file))
                                .at("/expected/objective")
                                .asDouble(),
                        withinPercentage(1e-3));
    }

    @Test
    void anIntervalHasTheFieldsOfADispatchAndThoseOfADay() {
        JsonNode result = inline("""
                "wind":[{"id":"w","bus":2,"curtailable":true}],"minutes":30,
                "loads":[{"id":"town","area":2,"flexible":{"min":95,"max":100,"reserveCost":1}}],
                "errors":{"points":["w"],"covariance":[[100]],"margins":[3,2]},"model":{"type":"calibrated"},
                "intervals":[{"values":{"w":110}},{"values":{"w":0,"town":130},"errors":{"points":[],"covariance":[]}}]""");

        JsonNode first = result.at("/intervals/0");
        assertThat(first.get("wind").toString()).isEqualTo("[{\"id\":\"w\",\"mw\":100.0,\"curtailed\":10.0}]");
        assertThat(first.at("/loads/0/reserveDown").asDouble()).isEqualTo(5);
        assertThat(first.at("/generators/0/share").asDouble()).isEqualTo(0.75);
        assertThat(first.at("/reservePrices/up").asDouble()).isEqualTo(10);
        assertThat(result.at("/intervals/1/shortfalls").toString())
                .isEqualTo("[{\"kind\":\"unserved\",\"where\":\"bus 2\",\"mw\":10.0}]");
        assertThat(result.at("/intervals/1/prices/2").asDouble()).isEqualTo(5000);
        assertThat(result.get("message").asText()).startsWith("1 of 2 intervals fall short. The worst is number 2.");
        assertThat(result.get("objective").asDouble()).isCloseTo((5 + 150 + 2400 + 50_000) / 2.0, within(1e-6));
    }

    @Test
    void scenariosReachTheWorstSampleOnEachSide() {
        JsonNode result = inline("""
                "model":{"type":"scenarios"},"wind":[{"id":"w","bus":2}],"intervals":[{"values":{"w":30}}],
                "errors":{"points":["w"],"samples":[[4],[-7],[1]]}""");

        assertThat(result.get("objective").asDouble()).isCloseTo(20 * 70 + 10 * 11, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'intervals':[] | intervals has 0 entries
            'intervals':[{}],'minutes':0 | minutes is 0
            'intervals':[{},{'values':{'x':1}}] | intervals[1].values is "x"
            'intervals':[{}],'wind':[{'id':'w','bus':1}] | intervals[0].values.w is missing
            'intervals':[{'available':{'one':1}}] | available is "one"
            'intervals':[{'available':{'1':-1}}] | intervals[0].available.1 is -1
            'intervals':[{'offline':[2]}] | intervals[0].offline is 2
            'intervals':[{}],'loads':[{'id':'a','area':1}] | loads[0].area is 1
            'intervals':[{}],'loads':[{'id':'a','area':2,'bus':2}] | either a bus or an area
            'intervals':[{}],'units':[{'index':1},{'index':1}] | units[1].index is 1
            'intervals':[{}],'units':[{'index':1,'ramp':1}] | units[0].ramp is not a known field
            'intervals':[{}],'contingencies':{'lines':[4]} | contingencies.lines is 4
            'intervals':[{}],'contingencies':{'lines':'all'} | contingencies.lines is
            'intervals':[{}],'penalties':{'reserve':0} | penalties.reserve is 0
            'intervals':[{}],'recourse':'shares' | recourse is "shares"
            'intervals':[{}],'errors':{'points':[],'covariance':[],'margins':[1]} | errors.margins has 1 entries; give 2
            'intervals':[{}],'errors':{'points':['w'],'covariance':[[1]]},'model':{'type':'calibrated'} | errors.margins is missing
            """)
    void badInputIsRefusedByFieldAndValue(String fields, String message) {
        assertThatThrownBy(() -> inline(fields.replace('\'', '"')))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMistakeInWhatAllIntervalsShareIsNotBlamedOnOne() {
        assertThatThrownBy(() -> inline("""
                        "intervals":[{}],"errors":{"points":["x"],"covariance":[[1]]}""")).hasMessageStartingWith("errors.points is \"x\"");
        assertThatThrownBy(() -> inline("""
                        "intervals":[{}],"loads":[{"id":"a","bus":2,"flexible":{"min":5,"max":1,"reserveCost":1}}]""")).hasMessageStartingWith("loads[0].flexible.min is 5");
    }

    @Test
    void aForecastAboveItsPlantsRatingIsWarnedOf() {
        JsonNode result = inline("""
                "wind":[{"id":"w","bus":2,"capacity":50}],
                "intervals":[{"values":{"w":50},"available":{"1":150}},{"values":{"w":70},"available":{"1":160}}]""");

        assertThat(result.get("warnings"))
                .satisfiesExactly(
                        farm -> assertThat(farm.asText())
                                .startsWith("interval 2: the forecast for w is 70.0 MW, above its capacity of 50.0"),
                        unit -> assertThat(unit.asText())
                                .startsWith("interval 2: available.1 is 160.0 MW, above its PMAX of 150.0"));
    }

    private static JsonNode inline(String fields) {
        ObjectNode problem = (ObjectNode) JsonText.parse("{\"kind\":\"dispatch-day\"," + fields + "}");
        return ProblemSolver.solveInline(Json.bytes(problem.put("matpower", TWO_BUSES)), Deadline.none())
                .json();
    }
}
