package dev.headroom.planning.ehr.fhir;

import dev.headroom.model.InvalidInputException;
import java.util.List;
import java.util.stream.Stream;

/** Tells a notification that carries its resources from one that only says that something changed. */
final class SubscriptionNotices {
    private SubscriptionNotices() {}

    /** R4B and R5 have a resource for a notification's status, and R4 uses Parameters. */
    static boolean isStatus(FhirNode resource) {
        String kind = resource.get("resourceType").text();
        return kind.equals("SubscriptionStatus")
                || (kind.equals("Parameters")
                        && !values(resource, "parameter", "type").isEmpty());
    }

    /** What it reports as changed. An event that does not say gives an empty URL, and a heartbeat nothing. */
    static List<String> subjects(FhirNode status) {
        String type = values(status, "parameter", "type").stream()
                .findFirst()
                .map(part -> part.either("valueCode", "valueString"))
                .orElse(status.get("type"))
                .word();
        List<String> urls = Stream.concat(
                        status.get("notificationEvent").list().stream().map(event -> event.get("focus")),
                        values(status, "parameter", "notification-event").stream()
                                .flatMap(event -> values(event, "part", "focus").stream())
                                .map(focus -> focus.get("valueReference")))
                .map(focus -> focus.get("reference").text())
                .toList();
        if (!type.equals("event-notification") && !type.equals("query-event")) {
            return List.of();
        }
        return urls.isEmpty() ? List.of("") : urls;
    }

    static InvalidInputException withoutResource(FhirNode place) {
        return place.fault(
                "tells of a change but does not hold the resource; set the subscription's content to full-resource, or have Headroom poll the server");
    }

    private static List<FhirNode> values(FhirNode holder, String list, String name) {
        return holder.get(list).list().stream()
                .filter(part -> part.get("name").text().equals(name))
                .toList();
    }
}
