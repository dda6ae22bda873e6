package dev.headroom.services.importing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.json.Json;
import dev.headroom.services.broker.EventSender;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.InputFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;

/**
 * Sends events to Kafka. One with no {@code updatedAt} gets the time at which its file was first imported, so a second
 * import is older than any correction that has come since.
 */
final class Sender implements Destination {
    private static final int COUNTERS = 1 << 20;

    private final FileKind kind;
    private final String topicName;
    private final FileOptions options;
    private final boolean again;
    private final PrintWriter err;
    private final EventSender events;
    private final Journal journal;
    // A later row must outrank an earlier one of the same identity. Counting by hash takes constant memory, and a
    // collision costs only a microsecond.
    private final int[] timesSeen = new int[COUNTERS];
    private Instant importedAt = Instant.EPOCH;

    Sender(KafkaSettings kafka, FileKind kind, FileOptions options, boolean again, PrintWriter err) {
        this.kind = kind;
        topicName = kafka.topics().of(kind.topic);
        this.options = options;
        this.again = again;
        this.err = err;
        events = EventSender.connect(kafka);
        try {
            journal = new Journal(kafka, events);
        } catch (RuntimeException e) {
            events.close();
            throw e;
        }
    }

    @Override
    public void begin(List<InputFile> files, String otherInput) throws IOException {
        String fingerprint = Journal.fingerprint(kind + options.describe() + otherInput, files);
        Instant first = again ? null : journal.firstImport(fingerprint);
        if (first != null) {
            err.println(files.get(0).name() + ": imported before, at " + first.truncatedTo(ChronoUnit.SECONDS)
                    + ", so it replaces nothing newer; to make it, add --again");
        }
        importedAt = first != null ? first : journal.record(fingerprint);
        Arrays.fill(timesSeen, 0);
    }

    @Override
    public void accept(ObjectNode event) {
        String key = kind.key(event);
        if (!event.has("updatedAt")) {
            int repeats = timesSeen[Math.floorMod((key + event.path("time").asText()).hashCode(), COUNTERS)]++;
            event.put("updatedAt", importedAt.plusNanos(1000L * repeats).toString());
        }
        events.send(kind.topic, key, Json.bytes(event));
    }

    @Override
    public String finish() {
        events.flush();
        return "sent to " + topicName;
    }

    @Override
    public void close() {
        events.close();
    }
}
