package dev.headroom.services.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import dev.headroom.services.testing.RunningService;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Input events for the dashboard to show the plans of. Every id holds markup. */
record Sites(RunningService service, Instant hour) {
    /** Its offset is no whole hour, so no test machine's own zone passes for it. */
    static final ZoneId ZONE = ZoneId.of("Asia/Kathmandu");

    static final String MARKUP = "<img src=x>";
    static final String CLINIC = "north" + MARKUP;
    static final String GRID = "west" + MARKUP;

    /** Cheap power at bus 1 reaches the load over a line that is too small. */
    private static final String CASE = """
            function mpc = two
            mpc.version = '2';
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0 0 1 1 0 230 1 1.1 0.9; 2 2 300 0 0 0 1 1 0 230 1 1.1 0.9];
            mpc.gen = [1 0 0 0 0 1 100 1 500 0; 2 0 0 0 0 1 100 1 500 0];
            mpc.branch = [1 2 0 0.1 0 80 0 0 0 0 1 -360 360];
            mpc.gencost = [2 0 0 2 10 0; 2 0 0 2 40 0];
            """;

    /** The grid's events count from the hour under way now, even if the clock passes into the next. */
    Sites(RunningService service) {
        this(service, Instant.now().truncatedTo(ChronoUnit.HOURS));
    }

    static Instant tomorrowAt(String time) {
        return LocalDate.now(ZONE)
                .plusDays(1)
                .atTime(LocalTime.parse(time))
                .atZone(ZONE)
                .toInstant();
    }

    void shift(String id, String provider, Instant start, int patients) {
        List<Map<String, String>> appointments = IntStream.range(0, patients)
                .mapToObj(i -> Map.of("id", id + "-" + i, "type", "review" + MARKUP))
                .toList();
        send(
                Topic.SHIFTS,
                Map.of(
                        "id",
                        id,
                        "clinic",
                        CLINIC,
                        "provider",
                        provider,
                        "start",
                        start,
                        "end",
                        start.plus(Duration.ofMinutes(90)),
                        "appointments",
                        appointments));
    }

    /** Two people who were told the same time, and a break. */
    void doubleBooking(String id, Instant start) {
        ObjectNode shift = Json.MAPPER.valueToTree(Shift.of(
                id,
                CLINIC,
                "told",
                start,
                start.plusSeconds(7200),
                List.of(
                        Booking.of("first" + MARKUP, "t").withToldStart(start),
                        Booking.of("second" + MARKUP, "t").withToldStart(start))));
        shift.putArray("breaks").addPOJO(Map.of("start", start.plusSeconds(3600), "end", start.plusSeconds(4500)));
        send(Topic.SHIFTS, shift);
    }

    void visit(String id, String provider, Instant start, int minutes) {
        send(
                Topic.VISITS,
                Map.of(
                        "id",
                        id,
                        "clinic",
                        CLINIC,
                        "provider",
                        provider,
                        "type",
                        "review" + MARKUP,
                        "status",
                        "completed",
                        "start",
                        start,
                        "end",
                        start.plus(Duration.ofMinutes(minutes))));
    }

    void surgeryList() {
        List<Map<String, Object>> cases = List.of(
                Map.of("id", "hip" + MARKUP, "provider", "surgery", "type", "hip", "bookedMinutes", 60),
                Map.of("id", "knee", "provider", "surgery", "type", "knee", "bookedMinutes", 60),
                Map.of("id", "long", "provider", "dr" + MARKUP, "type", "liver", "bookedMinutes", 450),
                Map.of(
                        "id",
                        "endless",
                        "provider",
                        "other",
                        "type",
                        "transplant",
                        "bookedMinutes",
                        900,
                        "rooms",
                        List.of()));
        send(
                Topic.SURGERY_LISTS,
                Map.of(
                        "id",
                        "list" + MARKUP,
                        "clinic",
                        CLINIC,
                        "start",
                        tomorrowAt("08:00"),
                        "cases",
                        cases,
                        "rooms",
                        List.of(
                                Map.of("id", "room" + MARKUP, "minutes", 480, "openCost", 100),
                                Map.of("id", "spare", "minutes", 480, "openCost", 200))));
    }

    /** One hour that has ended, with a reading, and three to come. */
    void grid() {
        String farm = "farm" + MARKUP;
        send(Topic.NETWORKS, Map.of("grid", GRID, "matpower", CASE, "wind", List.of(Map.of("id", farm, "bus", 2))));
        for (int ahead : new int[] {-2, 2, 3, 4}) {
            Instant start = hour.plus(Duration.ofHours(ahead));
            send(
                    Topic.FORECASTS,
                    Map.of(
                            "grid",
                            GRID,
                            "start",
                            start,
                            "end",
                            start.plus(Duration.ofHours(1)),
                            "values",
                            Map.of(farm, 30)));
        }
        send(
                Topic.MEASUREMENTS,
                Map.of("grid", GRID, "point", farm, "time", hour.minus(Duration.ofMinutes(90)), "mw", 27));
    }

    /** Makes the farm curtailable. One coming hour blows more than the demand, and the next asks for more than there is. */
    void galeThenPeak() {
        String farm = "farm" + MARKUP;
        send(
                Topic.NETWORKS,
                Map.of(
                        "grid",
                        GRID,
                        "matpower",
                        CASE,
                        "wind",
                        List.of(Map.of("id", farm, "bus", 2, "curtailable", true))));
        Instant gale = hour.plus(Duration.ofHours(6));
        Instant peak = gale.plusSeconds(3600);
        send(Topic.FORECASTS, Map.of("grid", GRID, "start", gale, "end", peak, "values", Map.of(farm, 1000)));
        send(
                Topic.FORECASTS,
                Map.of(
                        "grid",
                        GRID,
                        "start",
                        peak,
                        "end",
                        peak.plusSeconds(3600),
                        "values",
                        Map.of(farm, 30),
                        "loadScale",
                        3));
    }

    /** Adds a flexible load, and gives the dear unit a ramp that it runs into after the gale. */
    void slowUnitAndFlexibleLoad() {
        String farm = "farm" + MARKUP;
        send(
                Topic.NETWORKS,
                Map.of(
                        "grid", GRID,
                        "matpower", CASE,
                        "wind", List.of(Map.of("id", farm, "bus", 2, "curtailable", true)),
                        "loads", List.of(Map.of("id", "pump", "bus", 2, "flexible", Map.of("reserveCost", 0.1))),
                        "units", List.of(Map.of("index", 2, "rampPerMinute", 1))));
    }

    /** In the first coming interval the load may only fall. This is rejected if it overtakes the network with that load. */
    void rangeOfTheFlexibleLoad() {
        Instant start = hour.plus(Duration.ofHours(2));
        Map<String, Integer> values = Map.of("farm" + MARKUP, 100, "pump", 300, "pump.min", 200, "pump.max", 300);
        send(Topic.FORECASTS, Map.of("grid", GRID, "start", start, "end", start.plusSeconds(3600), "values", values));
    }

    void wildReading() {
        Instant start = hour.minus(Duration.ofHours(5));
        String farm = "farm" + MARKUP;
        send(
                Topic.FORECASTS,
                Map.of("grid", GRID, "start", start, "end", start.plusSeconds(3600), "values", Map.of(farm, 30)));
        send(Topic.MEASUREMENTS, Map.of("grid", GRID, "point", farm, "time", start, "mw", 65_535));
    }

    void send(Topic topic, Object value) {
        put(topic, "key", value);
    }

    /** Writes an output directly, for what would take the planner too long to publish. */
    void put(Topic topic, String key, Object value) {
        service.service().sender().send(topic, key, Json.bytes(value));
    }
}
