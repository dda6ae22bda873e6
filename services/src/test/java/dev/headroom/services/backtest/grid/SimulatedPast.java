package dev.headroom.services.backtest.grid;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.json.JsonText;
import dev.headroom.services.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Simulated files of one generator at 20 a MWh, 500 MW of demand, and a farm that is forecast at 100 MW with normal
 * errors of 10 MW. A test changes the fields, and each run writes the files anew.
 */
public final class SimulatedPast {
    static final Instant START = Instant.parse("2025-03-01T00:00:00Z");
    private static final String CASE = """
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0; 2 1 500 0 0];
            mpc.gen = [1 0 0 0 0 1 100 1 900 0];
            mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1];
            mpc.gencost = [2 0 0 2 20 0];
            """;

    /** By start, the cells under {@link #header}. */
    final NavigableMap<Instant, String> forecasts = new TreeMap<>();

    final NavigableMap<Instant, Double> readings = new TreeMap<>();
    String header = "farm";
    String fields = "\"wind\": [{\"id\": \"farm\", \"bus\": 2}]";

    private final Path folder;

    SimulatedPast(Path folder, Instant first, Instant end, Duration step) {
        this.folder = folder;
        Random random = new Random(4);
        for (Instant start = first; start.isBefore(end); start = start.plus(step)) {
            forecasts.put(start, "100");
            readings.put(start, 100 + 10 * random.nextGaussian());
        }
    }

    public static SimulatedPast hourly(Path folder, int days) {
        return new SimulatedPast(folder, START, START.plus(Duration.ofDays(days)), Duration.ofHours(1));
    }

    public CommandRun run(String... flags) throws IOException {
        String network = "{\"grid\": \"<i>sim\", \"case\": \"two.m\", " + fields + "}";
        return run(Files.writeString(folder.resolve("network.json"), network), flags);
    }

    public CommandRun runBare(String... flags) throws IOException {
        return run(folder.resolve("two.m"), flags);
    }

    JsonNode results(String... flags) throws IOException {
        CommandRun run =
                run(Stream.concat(Stream.of("--json", "--plans=" + folder.resolve("plans.jsonl")), Stream.of(flags))
                        .toArray(String[]::new));
        if (run.status() != 0) {
            throw new AssertionError(run.err());
        }
        return JsonText.parse(run.out());
    }

    /** Of the last call of {@link #results}, without the solver's timings. */
    List<JsonNode> plans() throws IOException {
        return lines(folder.resolve("plans.jsonl"));
    }

    static List<JsonNode> lines(Path plans) throws IOException {
        return Files.readAllLines(plans).stream()
                .<JsonNode>map(line -> ((ObjectNode) JsonText.parse(line)).without("solve"))
                .toList();
    }

    private CommandRun run(Path network, String... flags) throws IOException {
        Files.writeString(folder.resolve("two.m"), CASE);
        Path expected = table("f.csv", "start," + header, forecasts);
        Path real = table("m.csv", "time,farm", readings);
        return CommandRun.of(Stream.concat(Stream.of("backtest", "grid", network, expected, real), Stream.of(flags))
                .toArray());
    }

    private Path table(String name, String columns, Map<Instant, ?> rows) throws IOException {
        StringBuilder text = new StringBuilder(columns + "\n");
        rows.forEach((time, cells) -> text.append(time + "," + cells + "\n"));
        return Files.writeString(folder.resolve(name), text);
    }
}
