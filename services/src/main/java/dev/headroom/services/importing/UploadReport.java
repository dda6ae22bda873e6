package dev.headroom.services.importing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How an uploaded file is read. Of a column that is not read, it holds the header and nothing else.
 *
 * @param fields every field that a column could be given to
 * @param matched the header of each field that has a column
 * @param rows the first few, as they were understood
 * @param upcoming the soonest shift or interval that has not started, and so will be planned
 */
public record UploadReport(
        List<String> headers,
        List<String> fields,
        Map<String, String> matched,
        int events,
        List<ObjectNode> rows,
        @Nullable Instant first,
        @Nullable Instant last,
        @Nullable Upcoming upcoming,
        List<String> problems,
        List<String> notes) {

    public record Upcoming(String site, Instant start) {}
}
