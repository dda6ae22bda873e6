package dev.headroom.planning.ehr.fhir;

import dev.headroom.planning.ehr.Checks;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what a Reference points at: by URL, by a search for an identifier, by a Bundle's fullUrl, or by an identifier. */
final class FhirReferences {
    private static final Pattern LITERAL = Pattern.compile("(?:^|/)([A-Z][A-Za-z]++)/([^/?]++)(?:/_history/[^/]++)?$");
    private static final Pattern SEARCH =
            Pattern.compile("(?:^|/)([A-Z][A-Za-z]++)\\?identifier=(?:[^&|]*+\\|)?([^&]++)");
    private static final int LONGEST = 2000;

    /** @param type empty when the reference does not tell */
    record Target(String type, String id) {
        boolean isPractitioner() {
            return type.equals("Practitioner") || type.equals("PractitionerRole");
        }
    }

    private final Map<String, Target> byUrl = new HashMap<>();

    /** Makes a Bundle's entry known by its fullUrl. */
    void add(FhirNode entry) {
        String url = entry.get("fullUrl").text();
        FhirNode resource = entry.get("resource");
        String id = idOf(resource, url);
        if (!url.isEmpty() && id != null) {
            byUrl.put(url, new Target(resource.get("resourceType").text(), id));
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
        if (url.length() <= LONGEST) {
            for (Pattern form : List.of(SEARCH, LITERAL)) {
                Matcher parts = form.matcher(url.replace("%7C", "|"));
                if (parts.find()) {
                    return new Target(parts.group(1), parts.group(2));
                }
            }
        }
        return null;
    }

    @Nullable
    Target target(FhirNode reference, FhirNode holder) {
        String url = reference.get("reference").text();
        Target target =
                url.startsWith("#") ? contained(url.substring(1), holder) : Checks.first(byUrl.get(url), ofUrl(url));
        if (target != null) {
            return target;
        }
        String id = url.startsWith("urn:")
                ? url.substring(url.lastIndexOf(':') + 1)
                : reference.get("identifier").get("value").text();
        return id.isEmpty() ? null : new Target(reference.get("type").text(), id);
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
            String identifier = resource.get("identifier").first().get("value").text();
            if (resource.get("id").text().equals(id) && !identifier.isEmpty()) {
                return new Target(resource.get("resourceType").text(), identifier);
            }
        }
        return null;
    }
}
