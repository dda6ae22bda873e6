package dev.headroom.services.connect.polling;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.services.broker.EventSender;
import dev.headroom.services.broker.WholeTopic;
import dev.headroom.services.config.FhirServer;
import dev.headroom.services.config.KafkaSettings;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** How far each kind of resource has been read from one server. It is kept in Kafka, so that any instance can go on. */
final class Positions {
    private static final int FORMAT = 1;

    /** Kafka has every change made before {@code changes}, and every deletion before {@code deletions}. */
    record Position(int format, String url, Instant changes, Instant deletions) {}

    private final FhirServer server;
    private final EventSender sender;
    private final Map<String, Position> kept = new ConcurrentHashMap<>();

    /** Reads them from their topic. */
    Positions(FhirServer server, KafkaSettings kafka, EventSender sender) {
        this.server = server;
        this.sender = sender;
        Map<String, String> latest = new HashMap<>();
        WholeTopic.read(kafka, Topic.POSITIONS, record -> latest.put(record.key(), record.value()));
        for (String resource : server.resources()) {
            Optional.ofNullable(latest.get(key(resource)))
                    .map(Positions::parse)
                    .filter(position -> position.url().equals(url()))
                    .ifPresent(position -> kept.put(resource, position));
        }
    }

    static Position parse(String stored) {
        Fields fields = Fields.parse(stored);
        if (fields.integer("format") != FORMAT) {
            throw new InvalidInputException(
                    "the format of a polling position",
                    fields.integer("format"),
                    "a later release wrote it; run that release");
        }
        return new Position(FORMAT, fields.text("url"), fields.instant("changes"), fields.instant("deletions"));
    }

    Optional<Position> of(String resource) {
        return Optional.ofNullable(kept.get(resource));
    }

    void save(String resource, Instant changes, Instant deletions) {
        Position position = new Position(FORMAT, url(), changes, deletions);
        sender.deliver(Topic.POSITIONS, key(resource), List.of(Json.bytes(position)));
        kept.put(resource, position);
    }

    private String key(String resource) {
        return server.name() + "/" + resource;
    }

    private String url() {
        return server.endpoint().url().toString();
    }
}
