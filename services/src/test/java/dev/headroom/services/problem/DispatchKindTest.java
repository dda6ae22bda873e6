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
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DispatchKindTest {
    private static final String TWO_BUSES = """
            mpc.baseMVA = 100; % Zürich
            mpc.bus = [1 3 0 0 0; 2 1 100 0 0];
            mpc.gen = [1 0 0 0 0 1 100 1 150 0];
            mpc.branch = [1 2 0 0.1 0 120 0 0 0 0 1];
            mpc.gencost = [2 0 0 2 20 0];
            """;

    @TempDir
    Path folder;

    @Test
    void solvePrintsTheReferenceAnswerWithEveryPartOfTheResultAndThenAWarmOne() throws IOException {
        ObjectNode problem = (ObjectNode) KafkaTopic.json(Files.readString(Needs.cases("dispatch/9-congested.json")));
        Files.copy(Needs.data("matpower/case9.m"), folder.resolve("nine.m"));
        Path file = Files.writeString(
                folder.resolve("p.json"), problem.put("case", "nine.m").toString());
        List<JsonNode> results = CommandRun.of("solve", "--warm", file, file)
                .out()
                .lines()
                .map(KafkaTopic::json)
                .toList();

        JsonNode result = results.get(0);
        assertThat(result.get("objective").asDouble())
                .isCloseTo(problem.at("/expected/objective").asDouble(), withinPercentage(1e-3));
        assertThat(result.at("/generators/2").fieldNames())
                .toIterable()
                .containsExactly("index", "bus", "mw", "share", "reserveUp", "reserveDown");
        assertThat(result.get("loads").findValuesAsText("id")).containsExactly("l2", "l5", "l3");
        assertThat(result.at("/lines/0/limit").asDouble()).isEqualTo(40);
        assertThat(result.get("prices")).hasSize(9);
        assertThat(results)
                .extracting(line -> line.at("/solve/warm").asBoolean())
                .containsExactly(false, true);
    }

    @Test
    void anImpossibleProblemInAUtf16CaseExitsWithThreeAndSaysWhatConflicts() throws IOException {
        Files.writeString(folder.resolve("two.m"), TWO_BUSES, StandardCharsets.UTF_16);
        Path file = Files.writeString(folder.resolve("p.json"), """
                {"kind":"dispatch","case":"two.m","loads":[{"id":"town","bus":2,"forecast":130}]}""");
        CommandRun run = CommandRun.of("solve", file);
        assertThat(run.status()).isEqualTo(3);
        assertThat(KafkaTopic.json(run.out()).at("/conflicts/0/limit").asText()).contains("line 1-2");
        assertThat(KafkaTopic.json(run.out()).at("/conflicts/0/mw").asDouble()).isCloseTo(10, within(1e-3));
    }

    @Test
    void scenariosHoldReservesForTheWorstSampleOnEachSide() {
        JsonNode result = inline("""
                "model":{"type":"scenarios"},"wind":[{"id":"w","bus":2,"forecast":30}],
                "errors":{"points":["w"],"samples":[[4],[-7],[1]]}""");
        assertThat(result.at("/generators/0/reserveUp").asDouble()).isCloseTo(7, within(1e-6));
        assertThat(result.get("objective").asDouble()).isCloseTo(20 * 70 + 10 * 11, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'case':'x.m' | give either
            'wind':[{'id':'w','bus':7,'forecast':1}] | wind[0].bus is 7
            'wind':[{'id':'w','bus':1,'forecast':1}],'loads':[{'id':'w','bus':2}] | loads[0].id is "w"
            'loads':[{'id':'a','bus':2},{'id':'b','bus':2}] | loads[1].bus is 2
            'loads':[{'id':'a','bus':2,'flexible':{'min':9,'max':8,'reserveCost':1}}] | loads[0].flexible.min is 9
            'errors':{'points':['w'],'mean':[0],'covariance':[[1]]} | errors.points[0] is "w"
            'errors':{'points':['w'],'mean':[0,0],'covariance':[[1]]} | errors.mean has 2 entries
            'errors':{'points':['a','b'],'covariance':[[1,0],[0.5,1]]} | errors.covariance[1][0] is 0.5
            'errors':{'points':['a'],'covariance':[[-1]]} | errors.covariance[0][0] is -1
            'lineLimits':[{'from':1,'to':3,'mw':5}] | lineLimits[0] names buses 1 and 3
            'offline':[2] | offline[0] is 2
            'recourse':'redispatch' | the kind dispatch-day
            'model':{'type':'calibrated'} | it needs history
            'risk':5 | risk is 5
            'model':{'type':'scenarios'} | errors is missing
            'reservecost':3 | reserveCost
            """)
    void badInputIsRefusedByFieldAndValue(String fields, String message) {
        assertThatThrownBy(() -> inline(fields.replace('\'', '"')))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    private static JsonNode inline(String fields) {
        ObjectNode problem = (ObjectNode) KafkaTopic.json("{\"kind\":\"dispatch\"," + fields + "}");
        return ProblemSolver.solveInline(Json.bytes(problem.put("matpower", TWO_BUSES)), Deadline.none())
                .json();
    }
}
