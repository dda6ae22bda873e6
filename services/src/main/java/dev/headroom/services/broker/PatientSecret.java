package dev.headroom.services.broker;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.codec.PatientKeys;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.services.UnavailableException;
import dev.headroom.services.config.KafkaSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The secret for patients' keys where the configuration gives none. The first instance to start makes it, and the first record
 * of the first partition stands, so instances that start together agree.
 */
public final class PatientSecret {
    private static final int FORMAT = 1;

    private record Entry(int format, String patientSecret) {}

    private PatientSecret() {}

    public static PatientKeys agree(KafkaSettings kafka, EventSender sender) {
        return first(kafka)
                .or(() -> {
                    // With a key of its own, no later record can compact it away.
                    sender.deliverToFirstPartition(
                            Topic.SECRETS,
                            UUID.randomUUID().toString(),
                            Json.bytes(new Entry(FORMAT, PatientKeys.newSecret())));
                    return first(kafka);
                })
                .map(PatientKeys::of)
                .orElseThrow(() -> new UnavailableException(
                        kafka.topics().of(Topic.SECRETS) + " does not keep what is written to it; set patientSecret"));
    }

    private static Optional<String> first(KafkaSettings kafka) {
        List<String> secrets = new ArrayList<>();
        WholeTopic.read(kafka, Topic.SECRETS, record -> {
            if (record.partition() == 0) {
                secret(record.value()).ifPresent(secrets::add);
            }
        });
        return secrets.stream().findFirst();
    }

    /** Empty for a record that is not ours. */
    public static Optional<String> secret(@Nullable String entry) {
        try {
            return Optional.ofNullable(entry)
                    .map(json -> Fields.parse(json).text("patientSecret"))
                    .filter(secret -> !secret.isEmpty());
        } catch (InvalidInputException notOurs) {
            return Optional.empty();
        }
    }
}
