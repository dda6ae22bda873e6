package dev.headroom.planning.ehr.fhir;

import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.handle.Actor;
import dev.headroom.planning.ehr.handle.BusinessId;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what a Reference points at: by URL, by a search for an identifier, by a Bundle's fullUrl, or by an identifier. */
final class FhirReferences {
    private static final Pattern LITERAL = Pattern.compile("(?:^|/)([A-Z][A-Za-z]++)/([^/?]++)(?:/_history/[^/]++)?$");
    private static final Pattern SEARCH =
            Pattern.compile("(?:^|/)([A-Z][A-Za-z]++)\\?identifier=(?:([^&|]*+)\\|)?([^&]++)");
    private static final int LONGEST = 2000;

    /**
     * @param type empty when the reference does not tell
     * @param identifier given when that is what the reference holds, and then its value is the {@code id}
     */
    record Target(String type, String id, @Nullable BusinessId identifier) {
        boolean isPractitioner() {
            return type.equals("Practitioner") || type.equals("PractitionerRole");
        }

        /** A room or a service is told from a person by its kind. */
        String provider() {
            return isPractitioner() || type.equals("Person") ? id : type + "/" + id;
        }

        Actor actor() {
            return new Actor(type, id, identifier);
        }
    }

    private final Map<String, Target> byUrl = new HashMap<>();

    /** Makes a Bundle's entry known by its fullUrl. */
    void add(FhirNode entry) {
        String url = entry.get("fullUrl").text();
        FhirNode resource = entry.get("resource");
        String id = idOf(resource, url);
        if (!url.isEmpty() && id != null) {
            byUrl.put(url, new Target(resource.get("resourceType").text(), id, null));
        }
    }

    /** A resource that is yet to be created has no id, but its entry has a URL or it has an identifier. */
    static @Nullable String idOf(FhirNode resource, String url) {
        String id = resource.get("id").id();
        if (id == null) {
            id = resource.get("identifier").first().get("value").id();
        }
        return id != null || url.isEmpty()
                ? id
                : Checks.id("fullUrl", url.substring(Math.max(url.lastIndexOf(':'), url.lastIndexOf('/')) + 1));
    }

    static @Nullable Target ofUrl(String url) {
        if (url.isEmpty() || url.length() > LONGEST) {
            return null;
        }
        Matcher search = SEARCH.matcher(url.replace("%7C", "|"));
        if (search.find()) {
            return new Target(search.group(1), search.group(3), new BusinessId(search.group(2), search.group(3)));
        }
        Matcher literal = LITERAL.matcher(url);
        return literal.find() ? new Target(literal.group(1), literal.group(2), null) : null;
    }

    /** Null for an Identifier with no value. */
    static @Nullable BusinessId identifier(FhirNode identifier) {
        String system = identifier.get("system").text();
        String value = identifier.get("value").text();
        return value.isEmpty() ? null : new BusinessId(system.isEmpty() ? null : system, value);
    }

    @Nullable
    Target target(FhirNode reference, FhirNode holder) {
        String url = reference.get("reference").text();
        Target target =
                url.startsWith("#") ? contained(url.substring(1), holder) : Checks.first(byUrl.get(url), ofUrl(url));
        if (target != null) {
            return target;
        }
        String stated = reference.get("type").text();
        String type = stated.substring(stated.lastIndexOf('/') + 1);
        if (url.startsWith("urn:")) {
            return url.endsWith(":") ? null : new Target(type, url.substring(url.lastIndexOf(':') + 1), null);
        }
        BusinessId identifier = identifier(reference.get("identifier"));
        return identifier == null ? null : new Target(type, identifier.value(), identifier);
    }

    /** The id that a reference of a known kind points at. */
    @Nullable
    String id(FhirNode reference, FhirNode holder, String type) {
        Target target = target(reference, holder);
        return target != null && (target.type.isEmpty() || target.type.equals(type))
                ? Checks.id(reference.path(), target.id)
                : null;
    }

    /** The id of a contained resource means nothing outside its holder, so only an identifier will do. */
    private static @Nullable Target contained(String id, FhirNode holder) {
        for (FhirNode resource :
                holder.get("contained").list().stream().limit(50).toList()) {
            if (resource.get("id").text().equals(id)) {
                Target practitioner =
                        ofUrl(resource.get("practitioner").get("reference").text());
                BusinessId identifier = identifier(resource.get("identifier").first());
                return identifier == null
                        ? practitioner
                        : new Target(resource.get("resourceType").text(), identifier.value(), identifier);
            }
        }
        return null;
    }
}
