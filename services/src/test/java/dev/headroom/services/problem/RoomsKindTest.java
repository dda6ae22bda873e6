package dev.headroom.services.problem;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.json.Json;
import dev.headroom.services.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    @Test
    void aMisspeltTeamAndAModelThatNeedsHistoryAreRefused() throws IOException {
        CommandRun team = solve("\"parallelProviders\": [\"q\"],");
        CommandRun model = solve("\"model\": {\"type\": \"calibrated\"},");

        assertThat(team.out() + team.err()).contains("parallelProviders is", "no case has that provider");
        assertThat(model.out() + model.err()).contains("model.type is", "unimodal");
    }
}
