package dev.headroom.model.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.Fixtures;
import dev.headroom.model.Status;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReferenceSchedulesTest {

    static Stream<Path> cases() {
        return Stream.of("moments", "balanced", "models", "windows").flatMap(folder -> Fixtures.cases(folder).stream());
    }

    static Stream<Path> oneOfEachForm() {
        return cases().filter(
                        file -> file.getFileName()
                                .toString()
                                .matches(
                                        "(pairs-20|moments-error|moment-error|pinned|no-variance|balanced-8|chain-6|range-10-run3|overtime-risk).json"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void matchesTheReferenceAndPassesTheIndependentCheck(Path file) {
        JsonNode json = Fixtures.json(file);
        AppointmentProblem problem = CaseFiles.problem(json);

        if (json.at("/expected/status").asText().equals("infeasible")) {
            assertThat(new AppointmentSolver().solve(problem).status()).isEqualTo(Status.INFEASIBLE);
        } else {
            assertThat(Checked.solve(problem).objective())
                    .isCloseTo(json.at("/expected/objective").asDouble(), withinPercentage(1e-3));
        }
    }

    @ParameterizedTest
    @MethodSource("oneOfEachForm")
    void csdpSolvesTheExportedProgramToTheSameObjective(Path file, @TempDir Path folder)
            throws IOException, InterruptedException {
        Path csdp = Fixtures.program("csdp");
        JsonNode json = Fixtures.json(file);
        try (Writer out = Files.newBufferedWriter(folder.resolve("problem.dat-s"))) {
            AppointmentSolver.exportSdpa(CaseFiles.problem(json), out);
        }

        new ProcessBuilder(csdp.toString(), "problem.dat-s")
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("output").toFile())
                .start()
                .waitFor();

        String line = Files.readAllLines(folder.resolve("output")).stream()
                .filter(text -> text.startsWith("Dual objective value:"))
                .findFirst()
                .orElseThrow();
        assertThat(Double.parseDouble(line.substring(line.indexOf(':') + 1)))
                .isCloseTo(json.at("/expected/objective").asDouble(), withinPercentage(1e-3));
    }
}
