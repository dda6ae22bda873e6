package dev.headroom.services.backtest;

import static java.time.ZoneOffset.UTC;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns the public files behind the docs' held-out figures into what the backtests read. It needs only the JDK, so
 * {@code java HeldOutData.java hangu|eia FILE FOLDER} runs it.
 */
public final class HeldOutData {
    private static final Instant FIRST_SHIFT = Instant.parse("2018-01-03T08:30:00Z");
    private static final String FIRST_DAY = "2020-03-11";
    private static final String DAY_AFTER_LAST = "2020-07-01";

    /** One generator at 30 a MWh, and a line that limits nothing. */
    private static final String CASE = """
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0; 2 1 0 0 0];
            mpc.gen = [1 0 0 0 0 1 100 1 400000 0];
            mpc.branch = [1 2 0 0.001 0 0 0 0 0 0 1];
            mpc.gencost = [2 0 0 2 30 0];
            """;

    private HeldOutData() {}

    public static void main(String... args) throws IOException {
        if (args.length != 3 || !List.of("hangu", "eia").contains(args[0])) {
            throw new IllegalArgumentException("give hangu or eia, the published file, and a folder to write to");
        }
        List<String> lines = Files.readAllLines(Path.of(args[1]));
        Path folder = Files.createDirectories(Path.of(args[2]));
        if (args[0].equals("hangu")) {
            visits(lines, folder);
        } else {
            demand(lines, folder);
        }
    }

    /** The source has no dates. Each shift gets a day, and its visits follow one another, as a replay needs only their order. */
    private static void visits(List<String> lines, Path folder) throws IOException {
        List<String> rows = new ArrayList<>(List.of("id,clinic,provider,type,status,start,end"));
        Map<String, Instant> free = new HashMap<>();
        for (List<String> row : columns(lines, "Session", "Visit.No", "ServTime")) {
            Instant start =
                    free.getOrDefault(row.get(0), FIRST_SHIFT.plus(Duration.ofDays(Long.parseLong(row.get(0)) - 1)));
            Instant end = start.plusSeconds(Long.parseLong(row.get(2)));
            free.put(row.get(0), end);
            rows.add("v" + rows.size() + ",hangu,doctor," + (row.get(1).equals("1") ? "first" : "return")
                    + ",completed," + start + "," + end);
        }
        Files.write(folder.resolve("visits.csv"), rows);
    }

    /** The source names each hour by its end, in UTC. */
    private static void demand(List<String> lines, Path folder) throws IOException {
        List<String> forecasts = new ArrayList<>(List.of("start,demand"));
        List<String> readings = new ArrayList<>(List.of("time,demand"));
        for (List<String> row : columns(lines, "date_time", "forecast demand (MW)", "demand (MW)")) {
            if (row.get(0).compareTo(FIRST_DAY) > 0 && row.get(0).compareTo(DAY_AFTER_LAST) < 0) {
                Instant end = LocalDateTime.parse(row.get(0).replace(' ', 'T')).toInstant(UTC);
                forecasts.add(end.minus(Duration.ofHours(1)) + "," + row.get(1));
                readings.add(end.minus(Duration.ofMinutes(30)) + "," + row.get(2));
            }
        }
        Files.write(folder.resolve("forecasts.csv"), forecasts);
        Files.write(folder.resolve("measurements.csv"), readings);
        Files.writeString(folder.resolve("two.m"), CASE);
        Files.writeString(
                folder.resolve("network.json"),
                "{\"grid\": \"eia\", \"case\": \"two.m\", \"loads\": [{\"id\": \"demand\", \"bus\": 2}]}");
    }

    /** Neither file has a comma or a quote inside a cell. */
    private static List<List<String>> columns(List<String> lines, String... names) {
        List<String> header = List.of(lines.get(0).split(",", -1));
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> Arrays.stream(names)
                        .map(name -> cells[header.indexOf(name)])
                        .toList())
                .toList();
    }
}
