package dev.headroom.services.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Json;
import dev.headroom.services.testing.JarProcess;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.Needs;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.SharedService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Real consultations through a real broker, with kcat at both ends. */
@ExtendWith(SharedService.class)
class HanguTest {
    private static final int LEARNED_SHIFTS = 180;
    private static final int PLANNED_SHIFTS = 81;

    private final RunningService service;

    @TempDir
    Path folder;

    HanguTest(RunningService service) {
        this.service = service;
    }

    @Test
    void schedulesLearnedFromEarlierShiftsBeatEqualSlotsOnLaterOnes() throws IOException {
        Needs.program("kcat");
        List<List<Visit>> days = days();
        List<Visit> history =
                days.subList(0, LEARNED_SHIFTS).stream().flatMap(List::stream).toList();
        List<List<Visit>> later = days.subList(LEARNED_SHIFTS, days.size());
        assertThat(later).hasSize(PLANNED_SHIFTS);

        produce("headroom.clinic.visits", history);
        Map<String, JsonNode> estimates = consume(
                "headroom.clinic.estimates",
                all -> all.values().stream()
                                .mapToInt(each -> each.get("completed").asInt())
                                .sum()
                        == history.size());
        assertThat(estimates.values())
                .allMatch(estimate -> estimate.get("setAside").asInt() == 0);
        Instant tomorrow = Instant.now().plus(Duration.ofDays(1)).truncatedTo(ChronoUnit.HOURS);
        produce(
                "headroom.clinic.shifts",
                IntStream.range(0, PLANNED_SHIFTS)
                        .mapToObj(i -> shift("s" + i, tomorrow.plus(Duration.ofDays(i)), later.get(i), estimates))
                        .toList());
        Map<String, JsonNode> schedules = consume("headroom.clinic.schedules", all -> all.size() == PLANNED_SHIFTS);

        double planned = 0;
        double equal = 0;
        for (int i = 0; i < PLANNED_SHIFTS; i++) {
            JsonNode schedule = schedules.get("hangu/s" + i);
            assertThat(schedule.get("status").asText()).isEqualTo("optimal");
            List<Double> starts = new ArrayList<>();
            schedule.get("appointments").forEach(slot -> starts.add(minutes(schedule, slot.get("start"))));
            double horizon = minutes(schedule, schedule.get("end"));
            int n = starts.size();
            planned += realised(starts, horizon, later.get(i));
            equal += realised(
                    IntStream.range(0, n).mapToObj(k -> k * horizon / n).toList(), horizon, later.get(i));
        }
        System.out.printf(
                "Hangu, from %d visits: %.1f a shift against %.1f for equal slots, a ratio of %.3f%n",
                history.size(), planned / PLANNED_SHIFTS, equal / PLANNED_SHIFTS, planned / equal);
        assertThat(planned / equal).isBetween(0.75, 0.85);
    }

    private static List<List<Visit>> days() throws IOException {
        List<String> rows = Files.readAllLines(Needs.data("hangu/visits.csv"));
        Map<String, List<Visit>> byDate = new TreeMap<>();
        for (String row : rows.subList(1, rows.size())) {
            String[] cell = row.split(",", -1);
            Instant start = OffsetDateTime.parse(cell[5]).toInstant();
            Instant end = OffsetDateTime.parse(cell[6]).toInstant();
            byDate.computeIfAbsent(cell[5].substring(0, 10), date -> new ArrayList<>())
                    .add(new Visit(cell[0], cell[1], cell[2], cell[3], Visit.Status.of(cell[4]), start, end, null));
        }
        return List.copyOf(byDate.values());
    }

    private static ObjectNode shift(String id, Instant start, List<Visit> visits, Map<String, JsonNode> estimates) {
        double work = visits.stream()
                .mapToDouble(visit -> estimates
                        .get("hangu/doctor/" + visit.type())
                        .get("mean")
                        .asDouble())
                .sum();
        List<Booking> bookings = visits.stream()
                .map(visit -> Booking.of(visit.id(), visit.type()))
                .toList();
        Instant end = start.plusSeconds(Math.round(60 * 1.1 * work));
        return Json.MAPPER
                .<ObjectNode>valueToTree(Shift.of(id, "hangu", "doctor", start, end, bookings))
                .put("roundTo", 1);
    }

    /** Waiting plus overtime, played out on the clock. */
    private static double realised(List<Double> starts, double horizon, List<Visit> visits) {
        double free = 0;
        double waiting = 0;
        for (int i = 0; i < starts.size(); i++) {
            waiting += Math.max(0, free - starts.get(i));
            free = Math.max(free, starts.get(i)) + visits.get(i).minutes();
        }
        return waiting + Math.max(0, free - horizon);
    }

    private static double minutes(JsonNode schedule, JsonNode time) {
        Instant start = Instant.parse(schedule.get("start").asText());
        return Duration.between(start, Instant.parse(time.asText())).toMillis() / 60_000.0;
    }

    private void produce(String topic, List<?> events) throws IOException {
        List<String> lines = events.stream()
                .map(event -> Json.MAPPER.valueToTree(event).toString())
                .toList();
        kcat("-P", "-t", topic, "-l", Files.write(folder.resolve(topic), lines).toString());
    }

    /** Reads the topic until the clinic's latest values are as wanted. */
    private Map<String, JsonNode> consume(String topic, Predicate<Map<String, JsonNode>> wanted) {
        return await().atMost(KafkaTopic.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(
                        () -> {
                            Map<String, JsonNode> latest = new HashMap<>();
                            kcat(
                                            "-C",
                                            "-t",
                                            topic,
                                            "-e",
                                            "-q",
                                            "-X",
                                            "isolation.level=read_committed",
                                            "-f",
                                            "%k %s\\n")
                                    .lines()
                                    .filter(line -> line.startsWith("hangu/"))
                                    .map(line -> line.split(" ", 2))
                                    .forEach(record -> latest.put(record[0], KafkaTopic.json(record[1])));
                            return latest;
                        },
                        wanted);
    }

    private String kcat(String... args) {
        List<String> words = new ArrayList<>(List.of("-b", service.bootstrapServers()));
        words.addAll(List.of(args));
        try (JarProcess kcat = JarProcess.startProgram("kcat", Map.of(), folder, words.toArray())) {
            assertThat(kcat.awaitExit()).as(kcat::err).isZero();
            return kcat.out();
        }
    }
}
