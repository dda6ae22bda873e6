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
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
    private static final Path APPOINTMENTS = Needs.checkout("examples/appointments.json");
    private static final Path IMPOSSIBLE = Needs.cases("rooms/small-impossible.json");

    @TempDir
    Path folder;

    private Path file(String json) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "problem", ".json"), json.replace('\'', '"'));
    }

    private static List<JsonNode> lines(CommandRun run) {
        return run.out().lines().map(JsonText::parse).toList();
    }

    @Test
    void goesOnAfterABadFileAndPrintsOneLineForEach() {
        Path missing = folder.resolve("missing.json");

        CommandRun run = CommandRun.of("solve", missing, IMPOSSIBLE, folder, APPOINTMENTS);

        assertThat(lines(run))
                .extracting(line -> line.get("status").asText())
                .containsExactly("invalid", "infeasible", "invalid", "optimal");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .contains(missing + " does not exist", "is a folder")
                .doesNotContain("Exception");
    }

    @Test
    void anInfeasibleProblemAmongSolvedOnesExitsWithThree() {
        assertThat(CommandRun.of("solve", IMPOSSIBLE, APPOINTMENTS).status()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"appointments", "rooms", "project", "assignment", "stock"})
    void startsFromTheSolveBeforeOnlyWhenAsked(String kind) {
        Path file = Needs.checkout("examples/" + kind + ".json");

        List<JsonNode> warm = lines(CommandRun.of("solve", "--warm", file, file));

        assertThat(warm).extracting(line -> line.at("/solve/warm").asBoolean()).containsExactly(false, true);
        assertThat(warm.get(1).get("objective").asDouble())
                .isCloseTo(warm.get(0).get("objective").asDouble(), withinPercentage(2e-4));
        assertThat(lines(CommandRun.of("solve", file, file)))
                .noneMatch(line -> line.at("/solve/warm").asBoolean());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'kind':'apointments'} | kind is "apointments"; did you mean "appointments"?
            {'kind':'appointments','horizon':9,'appointments':[{'mean':3,'sd':1}],'cost':{}} | cost is not a known field; did you mean "costs"?
            {'kind':'appointments','horizon':9,'appointments':[{'mean':3,'sd':1,'showprobability':1}]} | appointments[0].showprobability is not a known field; did you mean "showProbability"?
            {'kind':'appointments','horizen':9} | horizon is missing; did you mean it by "horizen"?
            {'kind':'appointments','horizon':'9'} | horizon is "9"; give a number without quotes
            {'kind':'appointments','horizon':9,'appointments':[{'mean':3,'sd':-1}]} | appointments[0].sd is -1; give 0 or more
            {'kind':'appointments','horizon':9,'appointments':[{'mean':3,'sd':1}],'model':{'blockSize':9}} | model.blockSize is 9
            {'kind':'appointments','horizon':9,'appointments':[{'mean':3,'sd':1}],'correlations':[[0,0.5]]} | correlations[0] is [0.0, 0.5]
            {'kind':'appointments','horizon':9,'appointments':[{'mean':3,'sd':1}],'costs':{'waitingOnlyIfPresent':true}} | costs.waitingOnlyIfPresent cannot be used with the moments model
            {'kind':'rooms','rooms':[],'cases':[],'model':{'type':'range'}} | model.type is "range"; use one of moments, unimodal, gaussian, scenarios
            {'kind':'project','activities':[{'from':1,'to':1,'mean':1,'sd':1}]} | activities form the cycle 1 -> 1
            {'kind':'assignment','pairs':[],'model':{'known':'jobs'}} | model.known is "jobs"; did you mean "job"?
            {'kind':'stock','kind':'stock'} | Duplicate field 'kind'
            {'kind':'stock', | is not valid JSON at line 1, column 17
            {'kind':'stock'} {} | goes on after its first value
            [1] | is a list; give a JSON object
            `` | is empty
            """)
    void namesTheFileTheFieldAndAFix(String json, String complaint) throws IOException {
        Path file = file(json);

        CommandRun run = CommandRun.of("solve", "--no-progress", file);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).startsWith(file + ": ").contains(complaint).hasLineCount(1);
        assertThat(lines(run).get(0).get("message").asText())
                .isEqualTo(run.err().strip());
    }

    @Test
    void refusesInputPastTheLimitsOfNestingAndSize() throws IOException {
        assertThat(CommandRun.of("solve", file("{'expected':" + "[".repeat(100_000)))
                        .err())
                .contains("limit of size or nesting", "32");
        assertThat(CommandRun.of("solve", file(" ".repeat(ProblemSolver.MOST_BYTES + 1)))
                        .err())
                .contains("longer than the limit");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,false", "windows-1252,false"})
    void readsAFileHoweverItWasSaved(String charset, boolean marked) throws IOException {
        String text = Files.readString(Needs.checkout("examples/rooms.json"))
                .replace("hybrid", "salle-hybridée")
                .replace("\n", "\r\n");
        Path saved = Files.writeString(
                folder.resolve("saved.json"), (marked ? "\uFEFF" : "") + text, Charset.forName(charset));

        assertThat(lines(CommandRun.of("solve", saved)).get(0).get("rooms"))
                .isEqualTo(lines(CommandRun.of("solve", file(text))).get(0).get("rooms"))
                .anyMatch(room -> room.get("id").asText().equals("salle-hybridée"));
    }

    @Test
    void givesTheOrderAndTheExtremalDistributionOnRequest() throws IOException {
        ObjectNode problem = (ObjectNode) JsonText.parse(Files.readString(APPOINTMENTS));
        JsonNode plain = lines(CommandRun.of("solve", APPOINTMENTS)).get(0);

        JsonNode result = lines(CommandRun.of(
                        "solve",
                        file(problem.put("freeOrder", true)
                                .put("extremal", true)
                                .toString())))
                .get(0);

        assertThat(plain.has("order") || plain.has("extremal")).isFalse();
        assertThat(result.get("order")).extracting(JsonNode::asInt).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5);
        assertThat(result.get("objective").asDouble())
                .isLessThan(plain.get("objective").asDouble());
        double expectedCost = 0;
        for (JsonNode day : result.get("extremal")) {
            expectedCost += day.get("probability").asDouble() * day.get("cost").asDouble();
        }
        assertThat(expectedCost).isCloseTo(result.get("objective").asDouble(), withinPercentage(0.1));
    }

    @Test
    void chargesEachAppointmentsOwnWaitingCostOnlyWhenThePersonComes() throws IOException {
        Path file = file("""
                {'kind':'appointments','horizon':60,'model':{'type':'scenarios'},'costs':{'waitingOnlyIfPresent':true},
                 'appointments':[{},{'pinnedStart':10,'waitingCost':3}],'scenarios':[[14,5],[20,0]]}""");

        assertThat(lines(CommandRun.of("solve", file)).get(0).get("objective").asDouble())
                .isCloseTo(3 * 4 / 2.0, within(1e-5));
    }

    @Test
    void exportsWhatTheModelWritesAndStillSolves() throws IOException {
        Path sdpa = folder.resolve("problem.dat-s");
        StringBuilder expected = new StringBuilder();
        new ProblemSolver()
                .read(Files.readString(APPOINTMENTS), ProblemSource.INLINE)
                .exportSdpa(expected);

        CommandRun run = CommandRun.of("solve", "--export-sdpa", sdpa, APPOINTMENTS);

        assertThat(lines(run).get(0).get("starts")).hasSize(6);
        assertThat(sdpa).isNotEmptyFile().hasContent(expected.toString());
    }

    @Test
    void aRefusedExportChangesNoFile() throws IOException {
        Path problem = Files.copy(APPOINTMENTS, folder.resolve("problem.json"));

        assertThat(CommandRun.of("solve", "--export-sdpa", problem, problem).status())
                .isEqualTo(2);
        assertThat(CommandRun.of("solve", "--export-sdpa", problem, IMPOSSIBLE).err())
                .contains("only appointments");
        assertThat(CommandRun.of("solve", "--export-sdpa", problem, APPOINTMENTS, APPOINTMENTS)
                        .status())
                .isEqualTo(2);
        assertThat(problem).hasSameTextualContentAs(APPOINTMENTS);
    }

    @Test
    void anInlineProblemReadsNoPath() throws IOException {
        Path present = Files.writeString(folder.resolve("case.m"), "mpc.baseMVA = 100;");
        byte[] problem = Json.bytes(Map.of("kind", "dispatch", "case", present.toString()));

        assertThatThrownBy(() -> ProblemSolver.solveInline(problem, Deadline.none()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("inline as matpower");
    }
}
