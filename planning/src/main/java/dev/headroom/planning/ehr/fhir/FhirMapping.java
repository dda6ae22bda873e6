package dev.headroom.planning.ehr.fhir;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Clues;
import dev.headroom.planning.ehr.EhrEvent;
import dev.headroom.planning.ehr.Findings;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.ehr.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads FHIR R4, R4B and R5 resources and Bundles. One bad entry does not cost a Bundle its others. */
public final class FhirMapping {
    /** The system of the {@code meta.tag} that names a resource's clinic. */
    public static final String CLINIC_TAG = "urn:headroom:clinic";
    /** The {@code meta.source} of our own proposals. */
    static final String OWN_SOURCE = "urn:headroom:proposal";

    private static final Pattern RESOURCE_TYPE = Pattern.compile("[A-Za-z]+");
    private static final List<String> KINDS_IN_ORDER =
            List.of("PractitionerRole", "Schedule", "Slot", "Appointment", "Encounter");

    private final Source source;
    private final Findings findings;
    private final FhirReferences references = new FhirReferences();

    private FhirMapping(Source source, Findings findings) {
        this.source = source;
        this.findings = findings;
    }

    public static void read(JsonNode resource, Source source, Findings findings) {
        FhirMapping mapping = new FhirMapping(source, findings);
        mapping.attempt(() -> mapping.resource(new FhirNode(resource, ""), "", null));
    }

    private void resource(FhirNode resource, String url, @Nullable String bundleClinic) {
        String kind = kind(resource.get("resourceType").text());
        if (!RESOURCE_TYPE.matcher(kind).matches()) {
            throw resource.get("resourceType").fault("is missing or misspelt; send a FHIR resource or Bundle");
        }
        if (!kind.equals("Bundle") && !KINDS_IN_ORDER.contains(kind)) {
            if (kind.equals("SubscriptionStatus")
                    && SubscriptionNotices.subjects(resource).stream().anyMatch(FhirMapping::mayMatter)) {
                throw SubscriptionNotices.withoutResource(resource);
            }
            findings.skipped(Skip.OTHER_KIND);
            return;
        }
        FhirNode named = resource.path().isEmpty() ? new FhirNode(resource.json(), kind) : resource;
        FhirNode meta = named.get("meta");
        String clinic = clinic(meta, bundleClinic);
        if (meta.get("security").names().contains("HTEST")
                && !source.mappings().apply(clinic).processingIds().contains("T")) {
            findings.skipped(Skip.PROCESSING_ID);
            return;
        }
        if (kind.equals("Bundle")) {
            bundle(named, clinic);
            return;
        }
        // A proposal with no stamp has come straight back from our own topic. One that a server has stored is still no
        // booking.
        if (meta.get("source").text().equals(OWN_SOURCE)
                && (!meta.get("lastUpdated").exists()
                        || named.get("status").word().equals("proposed"))) {
            findings.skipped(Skip.NOT_BOOKED);
            return;
        }
        String id = Checks.present(named.get("id").path(), FhirReferences.idOf(named, url));
        new FhirResource(new FhirReading(named, id, clinic, references, source, findings)).read(kind);
    }

    /** Hours go before bookings, so that a Bundle of both makes each shift with its true span from the first. */
    private void bundle(FhirNode bundle, String clinic) {
        List<FhirNode> entries = new ArrayList<>(bundle.get("entry").list());
        if (entries.isEmpty()) {
            findings.skipped(Skip.OTHER_KIND);
            return;
        }
        JsonNode first = entries.get(0).json().path("resource");
        if (first.path("resourceType").isTextual()
                && SubscriptionNotices.isStatus(entries.get(0).get("resource"))) {
            notification(entries.remove(0), entries, bundle);
        } else if (bundle.get("type").word().equals("history")) {
            Collections.reverse(entries);
        }
        for (FhirNode entry : entries) {
            try {
                references.add(entry);
            } catch (InvalidInputException e) {
                // If the entry matters, the same fault is reported when its turn comes.
            }
        }
        Map<Integer, List<FhirNode>> turns =
                entries.stream().collect(Collectors.groupingBy(FhirMapping::turn, TreeMap::new, Collectors.toList()));
        turns.values().forEach(turn -> turn.forEach(entry -> attempt(() -> entry(entry, clinic))));
    }

    /** A notification that holds none of its resources is one fault, however many it names. */
    private void notification(FhirNode status, List<FhirNode> entries, FhirNode bundle) {
        boolean bare = entries.stream()
                .noneMatch(entry -> entry.get("resource").exists()
                        || entry.get("request").get("method").word().equals("delete"));
        if (bare
                && SubscriptionNotices.subjects(status.get("resource")).stream().anyMatch(FhirMapping::mayMatter)
                && (entries.isEmpty() || entries.stream().anyMatch(entry -> turn(entry) < KINDS_IN_ORDER.size()))) {
            throw SubscriptionNotices.withoutResource(bundle);
        }
        if (entries.isEmpty()) {
            findings.skipped(Skip.OTHER_KIND);
        }
    }

    private static boolean mayMatter(String url) {
        FhirReferences.Target target = FhirReferences.ofUrl(url);
        return target == null || KINDS_IN_ORDER.contains(target.type());
    }

    /** A kind of ours in the wrong letter case must not pass for some other resource and be skipped. */
    private static String kind(String written) {
        return Stream.concat(KINDS_IN_ORDER.stream(), Stream.of("Bundle"))
                .filter(written::equalsIgnoreCase)
                .findFirst()
                .orElse(written);
    }

    /** A deletion keeps its place among the versions of its kind. */
    private static int turn(FhirNode entry) {
        String kind = kind(entry.json().path("resource").path("resourceType").asText());
        FhirReferences.Target target = kind.isEmpty() ? subject(entry) : null;
        int turn = KINDS_IN_ORDER.indexOf(target == null ? kind : target.type());
        return turn < 0 ? KINDS_IN_ORDER.size() : turn;
    }

    private static FhirReferences.@Nullable Target subject(FhirNode entry) {
        return Checks.first(
                FhirReferences.ofUrl(entry.json().path("request").path("url").asText()),
                FhirReferences.ofUrl(entry.json().path("fullUrl").asText()));
    }

    private void entry(FhirNode entry, String clinic) {
        String method = entry.get("request").get("method").word();
        FhirReferences.Target target = method.isEmpty() && entry.get("resource").exists() ? null : subject(entry);
        boolean ours = target != null && KINDS_IN_ORDER.contains(target.type());
        if (target != null && ours && method.equals("delete") && !target.type().equals("PractitionerRole")) {
            FhirNode response = entry.get("response");
            findings.event(new EhrEvent(
                    clinic,
                    FhirResource.deleted(target),
                    response.get("lastModified").time(source.zones().apply(clinic)),
                    FhirReading.count(response.get("etag").text().replaceAll("^W/|\"", "")),
                    Clues.of(Set.of(Clues.Trait.DELETION))));
        } else if (entry.get("resource").exists()
                && !(ours && method.equals("patch") && turn(entry) == KINDS_IN_ORDER.size())) {
            resource(entry.get("resource"), entry.get("fullUrl").text(), clinic);
        } else if (ours && !method.matches("get|head|delete")) {
            throw SubscriptionNotices.withoutResource(entry);
        } else {
            findings.skipped(Skip.OTHER_KIND);
        }
    }

    private String clinic(FhirNode meta, @Nullable String bundleClinic) {
        for (FhirNode tag : meta.get("tag").list()) {
            if (tag.get("system").text().equals(CLINIC_TAG)) {
                return Checks.present(tag.get("code").path(), tag.get("code").id());
            }
        }
        return Objects.requireNonNullElse(Checks.first(bundleClinic, source.clinic()), Source.ONLY_CLINIC);
    }

    private void attempt(Runnable step) {
        try {
            step.run();
        } catch (InvalidInputException e) {
            findings.refused(e);
        }
    }
}
