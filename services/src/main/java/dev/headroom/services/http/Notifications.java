package dev.headroom.services.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import dev.headroom.services.connect.inbox.FhirBundles;
import io.micronaut.http.HttpRequest;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns what a FHIR subscription sends, in its body, its path and its headers, into records for the FHIR topic. */
final class Notifications {
    private static final String CLINIC = "X-Headroom-Clinic";

    /** Medplum posts an empty object with this header when a resource is deleted. */
    private static final String DELETED = "X-Medplum-Deleted-Resource";

    private static final Pattern REFERENCE = Pattern.compile("[A-Z][A-Za-z]{1,63}/[\\w.-]{1,160}");

    private Notifications() {}

    static List<byte[]> posted(HttpRequest<?> request, byte[] body) {
        String deleted = request.getHeaders().get(DELETED);
        if (deleted != null) {
            return List.of(deleted(request, DELETED, deleted));
        }
        List<byte[]> resources = resources(request, body);
        String clinic = clinic(request);
        return clinic == null
                ? resources
                : resources.stream()
                        .map(resource -> tagged(clinic, JsonText.parse(resource)))
                        .toList();
    }

    static byte[] put(HttpRequest<?> request, String type, String id, byte[] body) {
        List<byte[]> resources = resources(request, body);
        if (resources.size() != 1
                || !(JsonText.parse(resources.get(0)) instanceof ObjectNode resource)
                || !resource.path("resourceType").asText().equals(type)
                || !resource.path("id").asText(id).equals(id)) {
            throw new InvalidInputException(
                    "the body",
                    "is not the one resource that the path names; check its resourceType and id. Nothing was sent");
        }
        String clinic = clinic(request);
        return clinic == null ? Json.bytes(resource.put("id", id)) : tagged(clinic, resource.put("id", id));
    }

    /** {@code field} says where {@code reference} was given. */
    static byte[] deleted(HttpRequest<?> request, String field, String reference) {
        if (!REFERENCE.matcher(reference).matches()) {
            throw new InvalidInputException(field, "does not name a resource; give one like Appointment/123");
        }
        return FhirBundles.of("history", clinic(request), List.of(FhirBundles.deletion(reference)));
    }

    private static List<byte[]> resources(HttpRequest<?> request, byte[] body) {
        String text = Bodies.text(request, body);
        if (text.isBlank() || text.stripLeading().startsWith("<")) {
            throw new InvalidInputException(
                    "the body",
                    (text.isBlank() ? "is empty" : "is XML")
                            + "; send JSON, as a subscription does whose payload is application/fhir+json. Nothing was sent");
        }
        return EventBatch.split(text);
    }

    private static byte[] tagged(String clinic, JsonNode resource) {
        return FhirBundles.of("collection", clinic, List.of(FhirBundles.entry(resource)));
    }

    private static @Nullable String clinic(HttpRequest<?> request) {
        return Fields.of(Answers.object().put(CLINIC, request.getHeaders().get(CLINIC)))
                .optionalId(CLINIC);
    }
}
