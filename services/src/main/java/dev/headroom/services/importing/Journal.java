package dev.headroom.services.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.text.Text;
import dev.headroom.services.broker.EventSender;
import dev.headroom.services.broker.WholeTopic;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.services.files.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** When each file was first imported, by a hash of its bytes and flags. It is kept in Kafka, so every machine sees it. */
final class Journal {
    private static final int FORMAT = 1;

    private record Entry(int format, Instant importedAt) {}

    private final EventSender sender;
    private final Map<String, Instant> imports = new HashMap<>();
    private Instant latest = Instant.EPOCH;

    Journal(KafkaSettings kafka, EventSender sender) {
        this.sender = sender;
        WholeTopic.read(
                kafka, Topic.IMPORTS, entry -> imports.compute(entry.key(), (key, old) -> importedAt(entry.value())));
    }

    static String fingerprint(String flags, List<InputFile> files) throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(flags.getBytes(UTF_8));
            for (InputFile file : files) {
                try (InputStream in = new DigestInputStream(Text.bytes(file.path()), digest)) {
                    in.transferTo(OutputStream.nullOutputStream());
                }
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** The time in an entry, or null for one that is deleted or is not ours. */
    static @Nullable Instant importedAt(@Nullable String entry) {
        try {
            return entry == null ? null : Fields.parse(entry).instant("importedAt");
        } catch (InvalidInputException e) {
            return null;
        }
    }

    @Nullable
    Instant firstImport(String fingerprint) {
        return imports.get(fingerprint);
    }

    /** Written before any event, so that an import which is cut short and run again keeps its time. */
    Instant record(String fingerprint) {
        // Of files named together, the later must win even when both begin within a millisecond.
        latest = Collections.max(List.of(Instant.now().truncatedTo(ChronoUnit.MILLIS), latest.plusMillis(1)));
        sender.deliver(Topic.IMPORTS, fingerprint, List.of(Json.bytes(new Entry(FORMAT, latest))));
        imports.put(fingerprint, latest);
        return latest;
    }
}
