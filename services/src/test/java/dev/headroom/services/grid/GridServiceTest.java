package dev.headroom.services.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.Deadline;
import dev.headroom.planning.json.Json;
import dev.headroom.services.problem.ProblemSolver;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.Needs;
import dev.headroom.services.testing.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Grids through the real broker. The endless solve comes last, since it keeps the one grid solver thread. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class GridServiceTest {
    private static final Instant YEAR_START = Instant.parse("2020-01-01T00:00:00Z");

    /** Up to 8784 - 24 replays the whole year. */
    private static final int HOURS = Integer.getInteger("headroom.replay.hours", 24 * 30);

    private static RunningService service;

    private final Instant nextDay = Instant.now().truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(2));

    @BeforeAll
    static void start(@TempDir Path folder) {
        service = RunningService.start(folder, "limits: {solverThreads: 1, solveSeconds: 3600}");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    @Order(1)
    void theRtsWindInAnyOrderGivesItsWeightedMeanAndTheDispatchesThatSolveGives() throws IOException {
        List<String[]> dayAhead = rows("rts-gmlc/DAY_AHEAD_wind.csv");
        List<String[]> realTime = rows("rts-gmlc/REAL_TIME_wind.csv");
        String[] farms = dayAhead.get(0);
        List<String> readings = new ArrayList<>();
        List<String> forecasts = new ArrayList<>();
        double weights = 0;
        double weightedError = 0;
        for (int hour = 0; hour < HOURS; hour++) {
            Instant start = YEAR_START.plus(Duration.ofHours(hour));
            double weight = Math.pow(2, hour / (24 * 30.0));
            forecasts.add(forecast("rts", start, farms, dayAhead.get(1 + hour)));
            for (int step = 0; step < 12; step++) {
                String[] row = realTime.get(1 + 12 * hour + step);
                for (int farm = 0; farm < farms.length; farm++) {
                    readings.add(reading("rts", farms[farm], start.plusSeconds(300L * step), row[farm]));
                }
                weights += weight;
                weightedError += weight * (Double.parseDouble(row[0]) - Double.parseDouble(dayAhead.get(1 + hour)[0]));
            }
        }
        for (int hour = 0; hour < 24; hour++) {
            forecasts.add(forecast("rts", nextDay.plus(Duration.ofHours(hour)), farms, dayAhead.get(1 + HOURS + hour)));
        }
        ObjectNode network = network("rts", Files.readString(Needs.data("rts-gmlc/RTS_GMLC.m")), farms);
        network.putObject("model").put("type", "gaussian");
        Collections.shuffle(readings, new Random(1));
        topic("measurements").send(readings);
        topic("forecasts").send(forecasts);
        topic("networks").send(network.toString());

        double mean = weightedError / weights;
        JsonNode estimate = topic("estimates")
                .await(
                        "rts",
                        e -> e.at("/points/0").asText().equals(farms[0])
                                && e.at("/counts/3").asInt() == HOURS
                                && Math.abs(e.at("/mean/0").asDouble() - mean) < 1e-7);
        assertThat(estimate.get("intervals").asInt()).isEqualTo(HOURS);
        await().atMost(KafkaTopic.PATIENCE).pollInterval(Duration.ofMillis(500)).untilAsserted(() -> {
            var plans = topic("dispatches").latest();
            assertThat(plans).hasSize(24);
            JsonNode latest = topic("estimates").latest().get("rts");
            for (int hour = 0; hour < 24; hour++) {
                JsonNode plan = plans.get("rts/" + nextDay.plus(Duration.ofHours(hour)));
                JsonNode solved = solve(network, latest, dayAhead.get(1 + HOURS + hour));
                assertThat(plan.get("restsOnPrior").asBoolean()).isFalse();
                assertThat(plan.get("status")).isEqualTo(solved.get("status"));
                // A plan that is still safe is kept until a new one saves 1%.
                assertThat(plan.get("objective").asDouble())
                        .isCloseTo(solved.get("objective").asDouble(), withinPercentage(1.02))
                        .isGreaterThanOrEqualTo(solved.get("objective").asDouble() - 1);
            }
            assertThat(plans.values())
                    .anyMatch(plan -> plan.get("status").asText().equals("optimal"));
        });
    }

    @Test
    @Order(2)
    void aNetworkOfSixteenMegabytesIsPlanned() {
        String mesh = mesh(3, 0);
        String padded = mesh + ("% " + "padding ".repeat(127) + "......\n").repeat(((16 << 20) - mesh.length()) / 1025);
        topic("networks").send(network("large", padded, "1_wind").toString());
        topic("forecasts").send(forecast("large", nextDay, new String[] {"1_wind"}, new String[] {"5"}));
        JsonNode plan = topic("dispatches").await("large/" + nextDay, any -> true);
        assertThat(plan.get("status").asText()).isEqualTo("optimal");
        assertThat(plan.at("/totals/generation").asDouble()).isCloseTo(9 * 10 - 5, within(1e-9));
    }

    @Test
    @Order(3)
    void aSlowGridSolveHoldsUpNeitherReadingsNorAClinicsSchedule() {
        String[] farm = {"1_wind"};
        topic("networks")
                .send(network("slow", mesh(70, 4), farm)
                        .put("recourse", "shares")
                        .toString());
        topic("forecasts").send(forecast("slow", nextDay, farm, new String[] {"50"}));
        await().atMost(KafkaTopic.PATIENCE).until(GridServiceTest::solvingADispatch);

        topic("forecasts").send(forecast("slow", YEAR_START, farm, new String[] {"50"}));
        topic("measurements").send(reading("slow", farm[0], YEAR_START, "47"));
        service.topic("headroom.clinic.shifts")
                .send(String.format(Locale.ROOT, """
                {"id":"am","clinic":"north","provider":"p","start":"%s","end":"%s",
                 "appointments":[{"id":"a","type":"new"},{"id":"b","type":"new"}]}""", nextDay, nextDay.plusSeconds(3600)));

        topic("estimates").await("slow", estimate -> estimate.at("/mean/0").asDouble() == -3);
        service.topic("headroom.clinic.schedules")
                .await("north/am", s -> s.path("appointments").size() == 2);
        assertThat(topic("dispatches").latest()).doesNotContainKey("slow/" + nextDay);
        assertThat(solvingADispatch()).isTrue();
    }

    private static boolean solvingADispatch() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> thread.getKey().getName().equals("headroom-solver-grid"))
                .flatMap(thread -> Arrays.stream(thread.getValue()))
                .anyMatch(frame -> frame.getClassName().endsWith("DispatchSolver"));
    }

    /** A square mesh with 10 MW of demand at every bus and a generator at every other; tight lines make it hard. */
    private static String mesh(int side, double ratingMw) {
        Random random = new Random(2);
        StringBuilder bus = new StringBuilder("mpc.baseMVA = 100;\nmpc.bus = [\n");
        StringBuilder gen = new StringBuilder("];\nmpc.gen = [\n");
        StringBuilder branch = new StringBuilder("];\nmpc.branch = [\n");
        StringBuilder cost = new StringBuilder("];\nmpc.gencost = [\n");
        for (int number = 1; number <= side * side; number++) {
            bus.append(number + " 1 10 0 0\n");
            if (number % 2 == 1) {
                gen.append(number + " 0 0 0 0 1 100 1 60 0\n");
                cost.append("2 0 0 2 " + (10 + 40 * random.nextDouble()) + " 0\n");
            }
            for (int next : new int[] {number % side == 0 ? 0 : number + 1, number + side}) {
                if (next > 0 && next <= side * side) {
                    branch.append(number + " " + next + " 0 0.1 0 " + ratingMw + " 0 0 0 0 1\n");
                }
            }
        }
        return bus.append(gen).append(branch).append(cost) + "];\n";
    }

    private static JsonNode solve(ObjectNode network, JsonNode estimate, String[] forecasts) {
        ObjectNode problem = network.deepCopy().put("kind", "dispatch").without("grid");
        problem.set("errors", ((ObjectNode) estimate.deepCopy()).retain("points", "mean", "covariance"));
        for (int farm = 0; farm < forecasts.length; farm++) {
            ((ObjectNode) problem.get("wind").get(farm)).put("forecast", Double.parseDouble(forecasts[farm]));
        }
        return ProblemSolver.solveInline(Json.bytes(problem), Deadline.none()).json();
    }

    /** The columns after Year, Month, Day and Period. */
    private static List<String[]> rows(String file) throws IOException {
        return Files.readAllLines(Needs.data(file)).stream()
                .map(line -> line.split(",", 5)[4].split(","))
                .toList();
    }

    /** A farm's name starts with its bus. */
    private static ObjectNode network(String grid, String matpower, String... farms) {
        ObjectNode network = Json.MAPPER.createObjectNode().put("grid", grid).put("matpower", matpower);
        for (String farm : farms) {
            network.withArray("wind").addObject().put("id", farm).put("bus", Integer.parseInt(farm.split("_", 2)[0]));
        }
        return network;
    }

    private static String forecast(String grid, Instant start, String[] farms, String[] mw) {
        ObjectNode forecast = Json.MAPPER.createObjectNode().put("grid", grid);
        forecast.put("start", start.toString())
                .put("end", start.plusSeconds(3600).toString());
        for (int farm = 0; farm < farms.length; farm++) {
            forecast.withObjectProperty("values").put(farms[farm], Double.parseDouble(mw[farm]));
        }
        return forecast.toString();
    }

    private static String reading(String grid, String point, Instant time, String mw) {
        return "{\"grid\":\"" + grid + "\",\"point\":\"" + point + "\",\"time\":\"" + time + "\",\"mw\":" + mw + "}";
    }

    private static KafkaTopic topic(String name) {
        return service.topic("headroom.grid." + name);
    }
}
