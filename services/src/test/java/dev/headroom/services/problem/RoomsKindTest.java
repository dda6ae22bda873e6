package dev.headroom.services.problem;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.json.Json;
import dev.headroom.services.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoomsKindTest {
    @TempDir
    private Path folder;

    /** Three certain cases of one provider, and three rooms that each hold two. */
    private CommandRun solve(String more) throws IOException {
        return CommandRun.of("solve", Files.writeString(folder.resolve("rooms.json"), """
                {"kind": "rooms", "turnoverMinutes": 30, %s
                 "rooms": [{"id": "a", "minutes": 320, "openCost": 1}, {"id": "b", "minutes": 320, "openCost": 2},
                           {"id": "c", "minutes": 320, "openCost": 3}],
                 "cases": [{"id": "x", "mean": 100, "sd": 0, "provider": "p"}, {"id": "y", "mean": 100, "sd": 0, "provider": "p"},
                           {"id": "z", "mean": 100, "sd": 0, "provider": "p"}]}""".formatted(more)));
    }

    @Test
    void aProviderKeepsToOneRoomUnlessItIsATeam() throws IOException {
        JsonNode alone = Json.MAPPER.readTree(solve("").out());
        JsonNode team =
                Json.MAPPER.readTree(solve("\"parallelProviders\": [\"p\"],").out());

        assertThat(alone.get("status").asText()).isEqualTo("infeasible");
        assertThat(alone.get("unplaced")).hasSize(1);
        assertThat(alone.at("/rooms/0/starts")).hasToString("[0.0,130.0]");
        assertThat(team.get("objective").asDouble()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            moments   | ,"risk":1   | ,"mean":9,"sd":1 |                         | rooms[0].risk is 1;
            gaussian  | ,"risk":0.6 | ,"mean":9,"sd":1 |                         | rooms[0].risk is 0.6;
            moments   |             | ,"mean":9,"sd":1 | ,"scenarios":[[9]]      | model.type is "moments"; scenarios are given
            moments   |             | ,"mean":9,"sd":1,"durations":{"b":{"mean":9,"sd":1}}  | | cases[0].durations is "b"
            moments   |             | ,"mean":9,"sd":1,"durations":{"a":{"mean":9,"sd":-1}} | | cases[0].durations.a.sd is -1
            scenarios |             |                  |                         | scenarios is missing
            scenarios |             |                  | ,"scenarios":[]         | scenarios has 0 entries
            scenarios |             |                  | ,"scenarios":[[9],[9,9]] | scenarios[1] has 2 entries; give 1
            scenarios |             |                  | ,"scenarios":[[-9]]     | scenarios[0][0] is -9
            scenarios |             | ,"sd":1          | ,"scenarios":[[9]]      | cases[0].sd is 1;
            scenarios |             | ,"durations":{"a":{"mean":9,"sd":1}} | ,"scenarios":[[9]] | cases[0].durations is [a]
            scenarios |             |                  | ,"scenarios":[[9]],"correlations":[[0,0,1]] | correlations has 1
            """)
    void whatTheModelCannotUseIsRefusedByName(
            String type, @Nullable String room, @Nullable String surgery, @Nullable String more, String error)
            throws IOException {
        String problem = """
                {"kind": "rooms", "model": {"type": "%s"}, "rooms": [{"id": "a", "minutes": 60, "openCost": 1%s}],
                 "cases": [{"id": "x"%s}]%s}""".formatted(
                        type, Objects.toString(room, ""), Objects.toString(surgery, ""), Objects.toString(more, ""));
        CommandRun run = CommandRun.of("solve", Files.writeString(folder.resolve("rooms.json"), problem));

        assertThat(run.out() + run.err()).contains(error);
    }

    @Test
    void aMisspeltTeamAndAModelThatNeedsHistoryAreRefused() throws IOException {
        CommandRun team = solve("\"parallelProviders\": [\"q\"],");
        CommandRun model = solve("\"model\": {\"type\": \"calibrated\"},");

        assertThat(team.out() + team.err()).contains("parallelProviders is", "no case has that provider");
        assertThat(model.out() + model.err()).contains("model.type is", "unimodal");
    }
}
