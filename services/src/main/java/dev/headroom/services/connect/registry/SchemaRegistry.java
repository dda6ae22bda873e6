package dev.headroom.services.connect.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.wire.SchemaPendingException;
import dev.headroom.planning.wire.SchemaSource;
import dev.headroom.planning.wire.WriterSchema;
import dev.headroom.services.config.Endpoint;
import dev.headroom.services.connect.remote.Backoff;
import dev.headroom.services.connect.remote.RemoteFailure;
import dev.headroom.services.connect.remote.RemoteServer;
import dev.headroom.services.connect.remote.Reply;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A registry with Confluent's REST API. A schema never changes under its id, so each is fetched once. The stream threads
 * call this: they wait briefly, and seldom while the registry is known to be away.
 */
public final class SchemaRegistry implements SchemaSource {
    private static final Logger LOG = LoggerFactory.getLogger(SchemaRegistry.class);
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final int LARGEST_SCHEMA_BYTES = 1 << 20;
    private static final int MOST_REFERENCES = 50;

    private final RemoteServer server;
    private final Cache<Integer, WriterSchema> schemas =
            Caffeine.newBuilder().maximumSize(1000).build();
    private final Cache<Integer, InvalidInputException> unusable = Caffeine.newBuilder()
            .maximumSize(10_000)
            .expireAfterWrite(Duration.ofSeconds(10))
            .build();
    private final Backoff backoff = new Backoff(Duration.ofSeconds(2), Duration.ofSeconds(30));
    private volatile String trouble = "";

    public SchemaRegistry(Endpoint endpoint, MeterRegistry meters) {
        server = new RemoteServer(
                endpoint, "application/vnd.schemaregistry.v1+json, application/json", PATIENCE, LARGEST_SCHEMA_BYTES);
        Gauge.builder("headroom.registry.up", () -> trouble.isEmpty() ? 1 : 0)
                .description("0 while records wait for the schema registry")
                .register(meters);
    }

    @Override
    public WriterSchema byId(int id) {
        WriterSchema known = schemas.getIfPresent(id);
        if (known != null) {
            return known;
        }
        InvalidInputException fault = unusable.getIfPresent(id);
        if (fault != null) {
            throw fault;
        }
        if (!backoff.isDue()) {
            throw new SchemaPendingException(trouble);
        }
        try {
            WriterSchema schema = fetch(id);
            schemas.put(id, schema);
            answered();
            return schema;
        } catch (InvalidInputException e) {
            unusable.put(id, e);
            answered();
            throw e;
        } catch (RemoteFailure failure) {
            if (trouble.isEmpty()) {
                LOG.warn("Records wait for the schema registry: {}", failure.getMessage());
            }
            Duration unused = backoff.failed(failure.retryAfter());
            trouble = String.valueOf(failure.getMessage());
            throw new SchemaPendingException(trouble);
        }
    }

    private void answered() {
        trouble = "";
        backoff.succeeded(Duration.ZERO);
    }

    private WriterSchema fetch(int id) {
        JsonNode schema = entry(id, "schemas/ids/" + id);
        List<String> texts = new ArrayList<>();
        gather(id, schema, new HashSet<>(), texts);
        return WriterSchema.of(id, schema.path("schemaType").asText("AVRO"), texts);
    }

    private void gather(int id, JsonNode schema, Set<String> asked, List<String> texts) {
        for (JsonNode reference : schema.path("references")) {
            String link =
                    "subjects/" + RemoteServer.escaped(reference.path("subject").asText()) + "/versions/"
                            + reference.path("version").asInt();
            if (asked.add(link)) {
                if (asked.size() > MOST_REFERENCES) {
                    throw new InvalidInputException(
                            "schema " + id, "refers to over " + MOST_REFERENCES + " others; use fewer");
                }
                gather(id, entry(id, link + "?deleted=true"), asked, texts);
            }
        }
        texts.add(schema.get("schema").asText());
    }

    /** Only a registry's own 404 says that a schema does not exist. Any other may come of a wrong url, or of a proxy. */
    private JsonNode entry(int id, String link) {
        Reply reply = server.get(link);
        int code = reply.json().path("error_code").asInt();
        if (reply.status() == 404 && code >= 40_401 && code <= 40_403) {
            throw new InvalidInputException(
                    "schema " + id,
                    "is not in the registry, or refers to one that is not; check that the producer uses the same registry");
        }
        JsonNode entry = reply.required("the request for schema " + id);
        if (!entry.path("schema").isTextual()) {
            throw new RemoteFailure("the answer for schema " + id + " holds no schema; check schemaRegistry.url");
        }
        return entry;
    }
}
