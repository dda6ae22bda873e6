package dev.headroom.services.connect.inbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.ehr.fhir.FhirMapping;
import dev.headroom.planning.json.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words what a FHIR server tells us outside a resource, such as a deletion, as a record for the FHIR topic. */
public final class FhirBundles {
    private FhirBundles() {}

    /** A Bundle of {@code type}, whose resources belong to {@code clinic} unless they name their own. */
    public static byte[] of(String type, @Nullable String clinic, List<? extends JsonNode> entries) {
        ObjectNode bundle = JsonNodeFactory.instance
                .objectNode()
                .put("resourceType", "Bundle")
                .put("type", type);
        if (clinic != null) {
            bundle.putObject("meta")
                    .putArray("tag")
                    .addObject()
                    .put("system", FhirMapping.CLINIC_TAG)
                    .put("code", clinic);
        }
        bundle.putArray("entry").addAll(entries);
        return Json.bytes(bundle);
    }

    public static ObjectNode entry(JsonNode resource) {
        return JsonNodeFactory.instance.objectNode().set("resource", resource);
    }

    /** An entry for a {@code history} Bundle. */
    public static ObjectNode deletion(String reference) {
        ObjectNode entry = JsonNodeFactory.instance.objectNode();
        entry.putObject("request").put("method", "DELETE").put("url", reference);
        return entry;
    }
}
