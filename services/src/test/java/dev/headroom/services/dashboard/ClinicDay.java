package dev.headroom.services.dashboard;

import static dev.headroom.services.dashboard.Sites.CLINIC;
import static dev.headroom.services.dashboard.Sites.MARKUP;
import static dev.headroom.services.dashboard.Sites.tomorrowAt;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A clinic's events for a day of work on the dashboard. */
record ClinicDay(Sites sites) {
    static final String REVIEW = "review" + MARKUP;
    static final String SHIFT = "am/1" + MARKUP;

    void history() {
        Instant start = Instant.now().minus(Duration.ofDays(9));
        for (int i = 0; i < 30; i++) {
            sites.visit("past-" + i, "cardiology", start.plus(Duration.ofHours(5L * i)), 10 + i * 7 % 13);
        }
    }

    /** Its first two patients were told one time, and the fourth a time just before the break. */
    void toldShift(int patients) {
        List<String> told = List.of("09:00", "09:00", "09:35", "09:55", "10:30", "10:50", "11:10");
        List<Booking> bookings = IntStream.range(0, patients)
                .mapToObj(i -> Booking.of("A10" + i, REVIEW).withToldStart(tomorrowAt(told.get(i))))
                .toList();
        ObjectNode shift = Json.MAPPER.valueToTree(
                Shift.of(SHIFT, CLINIC, "cardiology", tomorrowAt("09:00"), tomorrowAt("12:30"), bookings));
        shift.putArray("breaks").addPOJO(Map.of("start", tomorrowAt("10:00"), "end", tomorrowAt("10:30")));
        sites.send(Topic.SHIFTS, shift);
    }

    /** Its first visit has only just begun, 40 minutes late. */
    void lateShift() {
        Instant now = Instant.now();
        Instant start = now.minus(Duration.ofMinutes(40));
        List<Booking> bookings = IntStream.range(0, 4)
                .mapToObj(i -> Booking.of("B20" + i, REVIEW).withToldStart(start.plusSeconds(900L * i)))
                .toList();
        sites.send(Topic.SHIFTS, Shift.of("now", CLINIC, "dermatology", start, start.plusSeconds(5400), bookings));
        sites.send(
                Topic.VISITS,
                new Visit("B200", CLINIC, "dermatology", REVIEW, Visit.Status.IN_PROGRESS, now, null, null));
    }

    /** Orthopaedics is on both lists, and on both from 08:00. */
    void surgeryLists() {
        list(
                "main",
                List.of("theatre-1", "theatre-2"),
                operation("C1", "orthopaedics", "hip", 110),
                operation("C2", "orthopaedics", "knee", 80),
                operation("C3", "urology" + MARKUP, "cystoscopy", 50),
                operation("C4", "urology" + MARKUP, "prostatectomy", 120));
        list("day-cases", List.of("day-unit"), operation("D1", "orthopaedics", "arthroscopy", 60));
    }

    private void list(String id, List<String> rooms, Object... cases) {
        sites.send(
                Topic.SURGERY_LISTS,
                Map.of(
                        "id",
                        id,
                        "clinic",
                        CLINIC,
                        "start",
                        tomorrowAt("08:00"),
                        "turnoverMinutes",
                        20,
                        "cases",
                        cases,
                        "rooms",
                        rooms.stream()
                                .map(room -> Map.of("id", room, "minutes", 480, "openCost", 4000))
                                .toList()));
    }

    private static Map<String, Object> operation(String id, String provider, String type, int minutes) {
        return Map.of("id", id, "provider", provider, "type", type, "bookedMinutes", minutes);
    }
}
