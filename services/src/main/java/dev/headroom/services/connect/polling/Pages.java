package dev.headroom.services.connect.polling;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.services.connect.remote.RemoteFailure;
import dev.headroom.services.connect.remote.RemoteServer;
import dev.headroom.services.connect.remote.Reply;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Follows a search or a history from page to page. */
final class Pages {
    private Pages() {}

    /** Returns the first page's time, by whichever of the server's clock and ours is behind. {@code what} names the request in a failure. */
    static Instant read(RemoteServer server, String query, String what, Consumer<List<JsonNode>> each) {
        Set<String> followed = new HashSet<>();
        Instant asOf = Instant.now();
        for (String link = query; !link.isEmpty(); ) {
            if (!followed.add(link)) {
                throw new RemoteFailure(what + " leads back to a page that it gave before");
            }
            Reply reply = server.get(link);
            JsonNode bundle = reply.required(what);
            if (!bundle.path("resourceType").asText().equals("Bundle")) {
                throw new RemoteFailure(what + " was not answered with a Bundle; check the url");
            }
            if (followed.size() == 1) {
                asOf = Stream.of(Optional.of(asOf), reply.time("Date"), lastUpdated(bundle))
                        .flatMap(Optional::stream)
                        .min(Comparator.naturalOrder())
                        .orElseThrow();
            }
            List<JsonNode> entries = new ArrayList<>();
            bundle.path("entry").forEach(entries::add);
            each.accept(entries);
            link = "";
            for (JsonNode offered : bundle.path("link")) {
                link = offered.path("relation").asText().equals("next")
                        ? offered.path("url").asText()
                        : link;
            }
        }
        return asOf;
    }

    static Optional<Instant> lastUpdated(JsonNode resource) {
        try {
            return Optional.of(
                    OffsetDateTime.parse(resource.at("/meta/lastUpdated").asText())
                            .toInstant());
        } catch (DateTimeException absent) {
            return Optional.empty();
        }
    }
}
