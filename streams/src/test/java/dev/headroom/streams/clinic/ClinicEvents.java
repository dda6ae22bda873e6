package dev.headroom.streams.clinic;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Simulated events of the clinic "north" and its provider "ada". */
final class ClinicEvents {
    static final Instant TOMORROW = Instant.parse("2026-03-03T09:00:00Z");
    static final Instant LAST_MONTH = Driver.START.minus(Duration.ofDays(30));

    private ClinicEvents() {}

    static Driver driver() {
        return new Driver(Settings.DEFAULT, environment -> List.of(new ClinicDomain(environment)));
    }

    static Visit visit(String id, Instant start, double minutes) {
        Instant end = start.plusSeconds(Math.round(60 * minutes));
        return new Visit(id, "north", "ada", "review", Visit.Status.COMPLETED, start, end, null);
    }

    static ObjectNode visitBy(String patient, String id, int daysAgo, double minutes) {
        return with(
                visit(id, Driver.START.minus(Duration.ofDays(daysAgo)), minutes),
                "'patient': '" + patient + "', 'tags': []");
    }

    /** Lognormal visits, back to back, twenty to a day. */
    static List<Visit> history(String prefix, Instant from, int count, double mean, double variation) {
        Random random = new Random(prefix.hashCode());
        double sigma = Math.sqrt(Math.log1p(variation * variation));
        List<Visit> visits = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Instant start = i % 20 == 0
                    ? from.plus(Duration.ofDays(i / 20))
                    : visits.get(i - 1).end();
            visits.add(visit(prefix + i, start, mean * Math.exp(sigma * random.nextGaussian() - sigma * sigma / 2)));
        }
        return visits;
    }

    /** Tomorrow's shift of appointments a0, a1 and so on, with more fields given as JSON in single quotes. */
    static ObjectNode shift(String id, int appointments, int minutes, String more) {
        List<Booking> bookings = IntStream.range(0, appointments)
                .mapToObj(i -> Booking.of("a" + i, "review"))
                .toList();
        return with(Shift.of(id, "north", "ada", TOMORROW, TOMORROW.plusSeconds(60L * minutes), bookings), more);
    }

    static ObjectNode with(Object event, String more) {
        ObjectNode json = Json.MAPPER.valueToTree(event);
        return json.setAll((ObjectNode) JsonText.parse("{" + more.replace('\'', '"') + "}"));
    }

    static ObjectNode appointment(ObjectNode shift, int position) {
        return (ObjectNode) shift.get("appointments").get(position);
    }

    /** Minutes from the shift's start. */
    static List<Double> starts(JsonNode schedule) {
        Instant start = Instant.parse(schedule.get("start").asText());
        return schedule.get("appointments").findValuesAsText("start").stream()
                .map(time -> Duration.between(start, Instant.parse(time)).toMillis() / 60_000.0)
                .toList();
    }
}
