package dev.headroom.services;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.clinic.AppointmentSolver;
import dev.headroom.services.testing.JarProcess;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.Needs;
import dev.headroom.services.testing.RunningService;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ojalgo.OjAlgoUtils;

/** The README's examples, run as they are written. {@code DemoIT} runs the demo. */
class ReadmeIT {
    private static final Path ROOT = Needs.checkout("").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void theCommandsTurnTheExampleHistoryIntoASchedule() throws IOException {
        Needs.program("curl");
        List<String> commands = blocks("sh").stream()
                .flatMap(String::lines)
                .filter(line -> line.contains("examples/") || line.startsWith("curl"))
                .toList();
        assertThat(commands).hasSize(7);
        assertThat(run(commands.get(0), Map.of())).contains("Booked", "09:00");
        assertThat(run(commands.get(1), Map.of())).contains("for 11 cases");
        assertThat(run(commands.get(2), Map.of())).contains("Reserve up", "23:00");
        assertThat(Stream.of("times.xlsx", "rooms.xlsx", "day.csv").map(folder::resolve))
                .allMatch(Files::exists);
        assertThat(run(commands.get(3), Map.of())).contains("equal-slots", "balanced");
        try (RunningService service = RunningService.start(folder)) {
            run(commands.get(4), service);
            assertThat(run(commands.get(5), service)).contains("\"accepted\":1");
            JsonNode schedule = KafkaTopic.json(run(commands.get(6), service));
            assertThat(schedule.get("appointments")).hasSize(6);
            assertThat(schedule.get("restsOnDefaults").asBoolean()).isFalse();
        }
    }

    @Test
    void theJavaProgramRunsOnTheModelAndOjAlgoAlone() throws IOException, URISyntaxException {
        Path source =
                Files.writeString(folder.resolve("Morning.java"), blocks("java").get(0));
        String classPath = home(AppointmentSolver.class) + File.pathSeparator + home(OjAlgoUtils.class);

        try (JarProcess java = JarProcess.startProgram("java", Map.of(), folder, "-cp", classPath, source)) {
            assertThat(java.awaitExit()).as(java.err()).isZero();
            assertThat(java.out()).startsWith("OPTIMAL [0.0, ");
        }
    }

    @Test
    void everyLinkBetweenThePagesLeadsToAFile() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            for (Path page :
                    Stream.concat(docs, Stream.of(ROOT.resolve("README.md"))).toList()) {
                if (page.toString().endsWith(".md")) {
                    Pattern.compile("]\\((?!https?:)([^)#]+)")
                            .matcher(Files.readString(page))
                            .results()
                            .forEach(link -> assertThat(page.resolveSibling(link.group(1)))
                                    .exists());
                }
            }
        }
    }

    /** Runs a line in the checkout, with the service's free ports in place of the default ones. */
    private String run(String command, RunningService service) {
        String servers = service.bootstrapServers();
        return run(
                command.replace("localhost:8080", service.url().toString()),
                Map.of("HEADROOM_BROKER_PORT", servers.substring(servers.indexOf(':') + 1)));
    }

    /** What it saves goes to the test's folder. */
    private String run(String command, Map<String, String> more) {
        String line = "cd \"$CHECKOUT\" && " + command.replace("--out ", "--out \"$OUT\"/");
        Map<String, String> environment = new HashMap<>(more);
        environment.putAll(Map.of("CHECKOUT", ROOT.toString(), "OUT", folder.toString()));
        try (JarProcess shell = JarProcess.startProgram("bash", environment, folder, "-c", line)) {
            assertThat(shell.awaitExit()).as("%s%n%s", command, shell.err()).isZero();
            return shell.out();
        }
    }

    private static List<String> blocks(String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(ROOT.resolve("README.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private static Path home(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
