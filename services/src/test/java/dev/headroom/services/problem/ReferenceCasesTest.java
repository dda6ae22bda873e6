package dev.headroom.services.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.json.JsonText;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every reference problem, through the command. */
class ReferenceCasesTest {
    @TempDir
    Path folder;

    static List<Path> cases() throws IOException {
        try (Stream<Path> files = Files.walk(Needs.cases(""))) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void matchesItsReferenceAnswer(Path file) throws IOException {
        JsonNode problem = JsonText.parse(Files.readString(file));
        JsonNode expected = problem.get("expected");
        if (problem.has("case")
                && !Files.exists(file.resolveSibling(problem.get("case").asText()))) {
            file = withCaseFromTheDataFolder((ObjectNode) problem, file);
        }

        CommandRun run = CommandRun.of("solve", file);

        JsonNode result = JsonText.parse(run.out());
        assertThat(result.get("status")).as(run.err()).isEqualTo(expected.get("status"));
        if (expected.has("objective")) {
            double objective = expected.get("objective").asDouble();
            assertThat(run.status()).isZero();
            assertThat(result.get("objective").asDouble())
                    .isCloseTo(objective, within(1e-5 * Math.max(Math.abs(objective), 0.01)));
            assertThat(result.get("gap").asDouble()).isBetween(0.0, 1e-6);
            assertThat(result.get("maxConsecutiveNoShows")).isEqualTo(expected.get("maxConsecutiveNoShows"));
            for (int j = 0; j < expected.path("persistency").size(); j++) {
                assertThat(result.get("persistency").get(j).asDouble())
                        .isCloseTo(expected.get("persistency").get(j).asDouble(), within(1e-3));
            }
        } else {
            assertThat(run.status()).isEqualTo(3);
            assertThat(run.err()).contains(result.get("message").asText());
        }
    }

    /** The networks are public data, which the checkout does not hold. */
    private Path withCaseFromTheDataFolder(ObjectNode problem, Path file) throws IOException {
        Path named = Path.of(problem.get("case").asText());
        Path network = Needs.data(
                named.subpath(named.getNameCount() - 2, named.getNameCount()).toString());
        problem.put("case", network.toAbsolutePath().toString());
        return Files.writeString(folder.resolve(file.getFileName()), problem.toString());
    }
}
