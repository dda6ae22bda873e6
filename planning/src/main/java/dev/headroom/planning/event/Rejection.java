package dev.headroom.planning.event;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A record of {@link Topic#REJECTED}.
 *
 * @param payload the start of the record's {@link KnownFields}; null where it has none, and for the EHR topics
 */
public record Rejection(
        String topic,
        int partition,
        long offset,
        String reason,
        @Nullable String payload,
        Instant at) {
    private static final int LONGEST_PAYLOAD_BYTES = 8192;
    private static final int LONGEST_REASON = 2000;

    public static Rejection of(TopicNames names, Origin origin, String reason, byte @Nullable [] value, Instant at) {
        String payload = value == null || origin.topic().holdsPatientDetail()
                ? null
                : new String(value, 0, Math.min(value.length, LONGEST_PAYLOAD_BYTES), StandardCharsets.UTF_8);
        String brief = reason.substring(0, Math.min(reason.length(), LONGEST_REASON));
        return new Rejection(names.of(origin.topic()), origin.partition(), origin.offset(), brief, payload, at);
    }
}
