package dev.headroom.services.problem;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.json.JsonText;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files in {@code examples/} solve, and give the figures that the docs show. */
class ExamplesTest {

    private static JsonNode solve(String name) {
        return JsonText.parse(CommandRun.of("solve", Needs.checkout("examples/" + name + ".json"))
                .out());
    }

    private static String page(String name) throws IOException {
        return Files.readString(Needs.checkout("docs/" + name + ".md"));
    }

    @Test
    void everyExampleIsSolvedToOptimality() throws IOException {
        try (Stream<Path> files = Files.list(Needs.checkout("examples"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".json")))
                    .hasSizeGreaterThanOrEqualTo(5)
                    .allSatisfy(file ->
                            assertThat(CommandRun.of("solve", file).out()).contains("\"status\":\"optimal\""));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "project,activities,persistency,%.2f",
        "assignment,pairs,persistency,%.2f",
        "stock,items,quantities,%.0f"
    })
    void theBoundsPageShowsWhatTheExampleGives(String kind, String list, String answer, String format)
            throws IOException {
        JsonNode entries = JsonText.parse(Files.readString(Needs.checkout("examples/" + kind + ".json")))
                .get(list);
        JsonNode result = solve(kind);

        assertThat(page("bounds"))
                .contains(String.format(
                        Locale.ROOT, " %.2f", Math.abs(result.get("objective").asDouble())));
        for (int j = 0; j < entries.size(); j++) {
            String figure =
                    String.format(Locale.ROOT, format, result.get(answer).get(j).asDouble());
            assertThat(page("bounds"))
                    .contains("| " + entries.get(j).get("mean") + " | "
                            + entries.get(j).get("sd") + " | " + figure + " |");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rooms", "rooms-unlike", "rooms-scenarios"})
    void theRoomsPageShowsWhatTheExampleGives(String name) throws IOException {
        JsonNode result = solve(name);

        assertThat(page("rooms"))
                .contains("a cost of " + result.get("objective").asInt() + ":");
        for (JsonNode room : result.get("rooms")) {
            assertThat(page("rooms"))
                    .contains(String.format(
                            Locale.ROOT,
                            "| %s | %d | %s | %d | %.1f%% |",
                            room.get("id").asText(),
                            room.get("minutes").asInt(),
                            room.get("cases")
                                    .valueStream()
                                    .map(JsonNode::asText)
                                    .collect(Collectors.joining(", ")),
                            room.get("expectedMinutes").asInt(),
                            100 * room.get("overtimeRisk").asDouble()));
        }
    }
}
