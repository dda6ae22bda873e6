package dev.headroom.services.config;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.json.Fields;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ways in, beside Kafka and HTTP. Each is off until it is configured. */
public record Connections(
        @Nullable MllpSettings mllp,
        List<FhirServer> fhirServers,
        @Nullable Endpoint schemaRegistry) {
    static Connections read(Fields root) {
        List<FhirServer> servers = new ArrayList<>();
        JsonNode named = root.node("fhirServers");
        if (named != null) {
            root.object("fhirServers", each -> {
                named.fieldNames()
                        .forEachRemaining(
                                name -> servers.add(each.object(name, server -> FhirServer.read(name, server))));
                return servers;
            });
        }
        return new Connections(
                root.optionalObject("mllp", MllpSettings::read),
                List.copyOf(servers),
                root.optionalObject("schemaRegistry", Endpoint::read));
    }
}
