package dev.headroom.streams;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.Random;

/** Seeded, well-formed events of the site "wild", whose values lie at and beyond the ends of their ranges. */
final class ExtremeEvents {
    private final Random random;
    private final Instant now;

    ExtremeEvents(long seed, Instant now) {
        random = new Random(seed);
        this.now = now;
    }

    Map.Entry<Topic, ObjectNode> next() {
        ObjectNode event = Json.MAPPER.createObjectNode();
        if (random.nextInt(6) == 0) {
            event.put("updatedAt", time());
        }
        return switch (random.nextInt(9)) {
            case 0, 1 -> Map.entry(Topic.VISITS, visit(event));
            case 2 -> Map.entry(Topic.SHIFTS, shift(event));
            case 3 -> Map.entry(Topic.SURGERY_LISTS, list(event));
            case 4 -> Map.entry(Topic.NETWORKS, network(event));
            case 5 -> Map.entry(Topic.FORECASTS, forecast(event));
            case 6 -> Map.entry(Topic.FHIR, fhir(event));
            default ->
                Map.entry(
                        Topic.MEASUREMENTS,
                        event.put("grid", "wild")
                                .put("point", point())
                                .put("time", time())
                                .put("mw", signed()));
        };
    }

    private ObjectNode visit(ObjectNode event) {
        return span(event)
                .put("id", id())
                .put("clinic", "wild")
                .put("provider", id())
                .put("type", id())
                .put("status", pick("completed", "completed", "no-show", "cancelled"));
    }

    private ObjectNode shift(ObjectNode event) {
        span(event).put("id", id()).put("clinic", "wild").put("provider", id());
        ArrayNode booked = event.putArray("appointments");
        for (int i = pick(0, 1, 2, 7, 200); i > 0; i--) {
            ObjectNode booking = booked.addObject().put("id", "a" + i).put("type", id());
            if (i < 4) {
                sometimes(booking, "bookedMinutes", "showProbability", "waitingCost");
            }
            if (i == 1 && random.nextInt(4) == 0) {
                booking.set("pinnedStart", event.get("end"));
            }
        }
        sometimes(event, "roundTo");
        sometimes(event.putObject("costs"), "waiting", "idle", "overtime");
        sometimes(
                event.putObject("model")
                        .put("type", pick("balanced", "moments", "scenarios", "chain", "range", "marginals")),
                "gamma1",
                "gamma2",
                "robustness",
                "cvarLevel");
        if (random.nextInt(8) == 0) {
            event.putObject("overtimeRisk")
                    .put("probability", pick(1e-300, 0.1, 0.999999))
                    .put("minutes", size());
        }
        if (random.nextInt(3) == 0) {
            event.put("freezeAt", time());
        }
        return event.put("freeOrder", random.nextInt(4) == 0)
                .put("extremal", random.nextInt(9) == 0)
                .put("cancelled", random.nextInt(9) == 0);
    }

    private ObjectNode list(ObjectNode event) {
        event.put("id", id()).put("clinic", "wild").put("start", time());
        sometimes(event, "risk", "timeLimitSeconds");
        ArrayNode rooms = event.putArray("rooms");
        ArrayNode cases = event.putArray("cases");
        for (int i = pick(1, 2, 100); i > 0; i--) {
            rooms.addObject()
                    .put("id", "r" + i)
                    .put("minutes", pick(1e-300, 480.0, 1e12))
                    .put("openCost", pick(0.0, 1e-300, 1.0, 1e12));
        }
        for (int i = pick(0, 1, 5, 500); i > 0; i--) {
            cases.addObject()
                    .put("id", "c" + i)
                    .put("provider", id())
                    .put("type", id())
                    .putObject("costs")
                    .put("r1", signed());
        }
        return event;
    }

    private ObjectNode network(ObjectNode event) {
        String padding = random.nextInt(4) == 0 ? "%\n".repeat(40_000) : "";
        event.put("grid", "wild")
                .put(
                        "matpower",
                        padding
                                + OrdinarySite.CASE
                                        .replace("0.1", pick("0.1", "0.1", "1e-12", "-1e9"))
                                        .replace("400", pick("400", "0", "Inf", "1e12")));
        sometimes(event, "risk", "reserveCost");
        event.putObject("model").put("type", pick("moments", "gaussian", "unimodal", "scenarios"));
        event.putArray("wind").addObject().put("id", "w").put("bus", 2);
        sometimes(
                event.putArray("loads")
                        .addObject()
                        .put("id", "l")
                        .put("bus", pick(1, 2))
                        .putObject("flexible")
                        .put("reserveCost", 1),
                "reserveCost");
        return event;
    }

    private ObjectNode forecast(ObjectNode event) {
        sometimes(span(event).put("grid", "wild"), "loadScale");
        event.putObject("values").put(point(), signed()).put(point(), signed());
        return event;
    }

    private ObjectNode fhir(ObjectNode event) {
        span(event)
                .put("resourceType", "Appointment")
                .put("id", id())
                .put("status", pick("booked", "noshow", "fulfilled", "cancelled"));
        event.putArray("participant").addObject().putObject("actor").put("reference", "Practitioner/p");
        return event;
    }

    private ObjectNode span(ObjectNode event) {
        String start = time();
        OffsetDateTime end = OffsetDateTime.parse(start)
                .plus(pick(
                        Duration.ofMillis(1),
                        Duration.ofMinutes(10),
                        Duration.ofHours(1),
                        Duration.ofDays(1),
                        Duration.ofDays(2)));
        return event.put("start", start).put("end", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(end));
    }

    private void sometimes(ObjectNode object, String... fields) {
        for (String field : fields) {
            if (random.nextInt(5) == 0) {
                object.put(field, size());
            }
        }
    }

    private String time() {
        if (random.nextInt(4) == 0) {
            return pick(
                    "0001-01-01T00:00:00+01:00",
                    "0001-01-01T00:00:00Z",
                    "1969-12-31T23:59:59.999999999Z",
                    "9999-12-29T23:59:59-18:00",
                    "9999-12-31T23:59:59-18:00",
                    "9999-12-29T00:00:00Z",
                    "1800-01-01T00:00:00+18:00");
        }
        return now.plus(Duration.ofHours(pick(-9000, -3, -2, -1, 1, 24, 167, 9500)))
                .plusNanos(pick(0, 0, 1, 999_999))
                .toString();
    }

    private String id() {
        return pick("a", "b", "a/b%2F", "~", "\uDBFF\uDFFF".repeat(3), "x".repeat(160), "=1+1");
    }

    private String point() {
        return pick("w", "w", "l", "l.min", "l.max");
    }

    private double size() {
        return pick(0.0, 4.9e-324, 1e-9, 0.05, 0.5, 0.9999, 1.0, 240.0, 1e4, 1e12);
    }

    private double signed() {
        return pick(0.0, 4.9e-324, 50.0, 1e6) * pick(-1, 1);
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
