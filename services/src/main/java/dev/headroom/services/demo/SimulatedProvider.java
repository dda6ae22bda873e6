package dev.headroom.services.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import java.time.Duration;
import java.time.Instant;

/** A simulated doctor or surgeon, named for a speciality. */
record SimulatedProvider(String id) {
    static final String CLINIC = "simulated-hospital";

    /** A kind of visit, and how many minutes it really takes. */
    record Work(String type, double mean, double sd) {
        Duration draw(Dice dice) {
            return Duration.ofSeconds(Math.round(60 * dice.duration(mean, sd)));
        }

        Work times(double factor) {
            return new Work(type, mean * factor, sd * factor);
        }
    }

    Event completed(String visit, Work work, Instant start, Instant end) {
        return new Event(
                end, Topic.VISITS, visit(visit, work, "completed", start).put("end", end.toString()));
    }

    Event noShow(String visit, Work work, Instant start) {
        return new Event(start, Topic.VISITS, visit(visit, work, "no-show", start));
    }

    boolean owns(JsonNode visitOrEstimate) {
        return visitOrEstimate.path("provider").asText().equals(id);
    }

    private ObjectNode visit(String visit, Work work, String status, Instant start) {
        return Event.object()
                .put("id", visit)
                .put("clinic", CLINIC)
                .put("provider", id)
                .put("type", work.type())
                .put("status", status)
                .put("start", start.toString());
    }
}
