package dev.headroom.services.importing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Fields;
import dev.headroom.services.UnavailableException;
import dev.headroom.services.files.InputFile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A destination that sends nothing, and keeps what a preview shows. */
final class UploadPreview implements Destination {
    private static final int MOST_EVENTS = 250_000;
    private static final int ROWS_SHOWN = 8;

    /** Not an id, a patient's key or tags: a site may have made those of names. */
    private static final List<String> SHOWN = List.of(
            "provider",
            "type",
            "status",
            "start",
            "end",
            "bookedMinutes",
            "point",
            "time",
            "mw",
            "quality",
            "values",
            "loadScale",
            "bus",
            "area");

    private final FileKind kind;
    private final Instant now;
    private final List<ObjectNode> rows = new ArrayList<>();
    private int events;
    private @Nullable Instant first;
    private @Nullable Instant last;
    private UploadReport.@Nullable Upcoming upcoming;

    UploadPreview(FileKind kind, Instant now) {
        this.kind = kind;
        this.now = now;
    }

    @Override
    public void begin(List<InputFile> files, String otherInput) {
        // Only what is sent goes in the journal.
    }

    @Override
    public void accept(ObjectNode event) {
        if (++events > MOST_EVENTS) {
            // The readers go on past a bad row, but let this through.
            throw new UnavailableException("too many events");
        }
        if (rows.size() < ROWS_SHOWN) {
            rowsOf(event).limit(ROWS_SHOWN - rows.size()).forEach(rows::add);
        }
        if (kind != FileKind.NETWORKS) {
            note(event, Fields.of(event).instant(kind == FileKind.MEASUREMENTS ? "time" : "start"));
        }
    }

    @Override
    public String finish() {
        return "read";
    }

    @Override
    public void close() {
        // It holds nothing but memory.
    }

    void requireWithinLimit() {
        if (events > MOST_EVENTS) {
            throw new InvalidInputException(
                    "the file",
                    "gives more than the limit of " + MOST_EVENTS + " events; split it, or use headroom import");
        }
    }

    UploadReport report(UploadHeaders headers, List<String> problems, List<String> notes) {
        return new UploadReport(
                headers.names(),
                headers.fields(),
                headers.matched(),
                events,
                rows,
                first,
                last,
                upcoming,
                problems,
                notes);
    }

    private void note(ObjectNode event, Instant start) {
        first = first == null || start.isBefore(first) ? start : first;
        last = last == null || start.isAfter(last) ? start : last;
        boolean planned = kind.topic == Topic.SHIFTS || kind.topic == Topic.FORECASTS;
        if (planned && start.isAfter(now) && (upcoming == null || start.isBefore(upcoming.start()))) {
            upcoming = new UploadReport.Upcoming(
                    event.path(kind.isClinical() ? "clinic" : "grid").asText(), start);
        }
    }

    private Stream<ObjectNode> rowsOf(ObjectNode event) {
        if (kind == FileKind.NETWORKS) {
            return Stream.concat(points(event, "wind", "farm"), points(event, "loads", "load"));
        }
        if (kind.topic != Topic.SHIFTS) {
            return Stream.of(shown(event));
        }
        return event.path("appointments")
                .valueStream()
                .map(booking -> shown(booking)
                        .put("provider", event.path("provider").asText())
                        .put(
                                "start",
                                (booking.has("toldStart") ? booking.path("toldStart") : event.path("start")).asText()));
    }

    private static Stream<ObjectNode> points(ObjectNode network, String list, String role) {
        return network.path(list)
                .valueStream()
                .map(point -> shown(point)
                        .put("grid", network.path("grid").asText())
                        .put("point", point.path("id").asText())
                        .put("role", role));
    }

    private static ObjectNode shown(JsonNode event) {
        return ((ObjectNode) event.deepCopy()).retain(SHOWN);
    }
}
