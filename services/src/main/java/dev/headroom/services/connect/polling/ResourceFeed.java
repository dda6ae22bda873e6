package dev.headroom.services.connect.polling;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.services.config.FhirServer;
import dev.headroom.services.connect.remote.RemoteFailure;
import dev.headroom.services.connect.remote.RemoteServer;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Brings one kind of resource up to date. Its position moves only when Kafka has a whole span of time, so nothing rests
 * on the order of a server's results, and a restart repeats one span at most.
 */
final class ResourceFeed {
    /** Takes entries for a Bundle of a type, and returns once Kafka has them. */
    interface Sink {
        void send(String bundleType, List<JsonNode> entries);
    }

    private static final Logger LOG = LoggerFactory.getLogger(ResourceFeed.class);
    private static final Duration SPAN = Duration.ofDays(30);

    /** Others refer to these, however long ago they changed. */
    private static final Set<String> LASTING = Set.of("PractitionerRole", "Schedule");

    private static final Set<Integer> NOT_OFFERED = Set.of(400, 403, 404, 405, 422, 501);

    private final String resource;
    private final FhirServer settings;
    private final RemoteServer server;
    private final Positions positions;
    private final Sink sink;

    /** The versions that the overlap will bring again. */
    private final Map<String, Instant> sent = new HashMap<>();

    private boolean sorts = true;
    private boolean hasHistory = true;

    ResourceFeed(String resource, FhirServer settings, RemoteServer server, Positions positions, Sink sink) {
        this.resource = resource;
        this.settings = settings;
        this.server = server;
        this.positions = positions;
        this.sink = sink;
    }

    static boolean isNotOffered(RemoteFailure failure) {
        return NOT_OFFERED.contains(failure.status());
    }

    void catchUp() {
        Instant now = Instant.now();
        Optional<Positions.Position> kept = positions.of(resource);
        Instant deletions =
                kept.map(position -> deletions(position.deletions())).orElse(now);
        Instant from = kept.map(Positions.Position::changes)
                .orElse(LASTING.contains(resource) ? Instant.EPOCH : now.minus(settings.history()));
        // The last span is left open, and long enough that the server's clock is surely past its start.
        while (!LASTING.contains(resource) && from.plus(SPAN).plus(SPAN).isBefore(now)) {
            Instant unused = changes(from, from.plus(SPAN));
            from = from.plus(SPAN);
            advance(from, deletions);
        }
        Instant asOf = changes(from, null);
        advance(asOf, kept.isEmpty() && asOf.isBefore(deletions) ? asOf : deletions);
    }

    private void advance(Instant changes, Instant deletions) {
        positions.save(resource, changes, deletions);
        Instant reread = since(changes);
        sent.values().removeIf(time -> time.isBefore(reread));
    }

    private Instant changes(Instant from, @Nullable Instant to) {
        try {
            return sewn(since(from), to);
        } catch (RemoteFailure failure) {
            if (!sorts || failure.status() != 400) {
                throw failure;
            }
            sorts = false;
            try {
                return sewn(since(from), to);
            } catch (RemoteFailure again) {
                sorts = true;
                throw again;
            }
        }
    }

    /**
     * Where a server pages by offset, a resource that changes meanwhile shifts the rest, and one slips between two pages.
     * Its time lies between theirs, so each such seam is searched again.
     */
    private Instant sewn(Instant from, @Nullable Instant to) {
        List<List<Instant>> pages = new ArrayList<>();
        Instant asOf = search(from, to, times -> pages.add(List.of(Collections.min(times), Collections.max(times))));
        Set<List<Instant>> seams = new LinkedHashSet<>();
        for (int i = 1; i < pages.size(); i++) {
            Instant before = pages.get(i - 1).get(1);
            Instant after = pages.get(i).get(0);
            if (!after.isBefore(before)) {
                seams.add(List.of(
                        before.truncatedTo(ChronoUnit.SECONDS),
                        after.truncatedTo(ChronoUnit.SECONDS).plusSeconds(1)));
            }
        }
        for (List<Instant> seam : seams) {
            Instant unused = search(seam.get(0), seam.get(1), times -> {});
        }
        return asOf;
    }

    private Instant search(Instant from, @Nullable Instant to, Consumer<List<Instant>> timesOfPage) {
        String query =
                resource + "?_lastUpdated=ge" + parameter(from) + (to == null ? "" : "&_lastUpdated=lt" + parameter(to))
                        + (sorts ? "&_sort=_lastUpdated" : "") + "&_count=" + settings.pageSize();
        return Pages.read(server, query, "the search for " + resource, entries -> {
            List<JsonNode> found = entries.stream()
                    .filter(entry -> entry.at("/resource/resourceType").asText().equals(resource))
                    .toList();
            sendNew(
                    "searchset",
                    found,
                    entry -> entry.at("/resource/id").asText() + entry.at("/resource/meta"),
                    entry -> Pages.lastUpdated(entry.get("resource")));
            List<Instant> times = found.stream()
                    .flatMap(entry -> Pages.lastUpdated(entry.get("resource")).stream())
                    .toList();
            if (!times.isEmpty()) {
                timesOfPage.accept(times);
            }
        });
    }

    /** A search never shows what was deleted. Returns how far deletions are now known. */
    private Instant deletions(Instant from) {
        if (!hasHistory) {
            return from;
        }
        try {
            String query = resource + "/_history?_since=" + parameter(since(from)) + "&_count=" + settings.pageSize();
            return Pages.read(
                    server,
                    query,
                    "the history of " + resource,
                    entries -> sendNew(
                            "history",
                            entries.stream()
                                    .filter(entry ->
                                            entry.at("/request/method").asText().equals("DELETE"))
                                    .toList(),
                            entry -> entry.path("request").toString() + entry.path("response"),
                            entry -> Optional.of(Instant.now())));
        } catch (RemoteFailure failure) {
            if (!isNotOffered(failure)) {
                throw failure;
            }
            hasHistory = false;
            LOG.warn(
                    "FHIR server {}: {}, so deleted resources go unnoticed; those that are cancelled do not",
                    settings.name(),
                    failure.getMessage());
            return from;
        }
    }

    private void sendNew(
            String bundleType,
            List<JsonNode> entries,
            Function<JsonNode, String> version,
            Function<JsonNode, Optional<Instant>> time) {
        List<JsonNode> fresh = entries.stream()
                .filter(entry -> !sent.containsKey(version.apply(entry)))
                .toList();
        if (!fresh.isEmpty()) {
            sink.send(bundleType, fresh);
            fresh.forEach(entry -> time.apply(entry).ifPresent(at -> sent.put(version.apply(entry), at)));
        }
    }

    private Instant since(Instant position) {
        return Collections.max(List.of(Instant.EPOCH, position.minus(settings.overlap())))
                .truncatedTo(ChronoUnit.SECONDS);
    }

    private static String parameter(Instant time) {
        return RemoteServer.escaped(time.truncatedTo(ChronoUnit.SECONDS).toString());
    }
}
