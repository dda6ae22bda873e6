package dev.headroom.planning.ehr.fhir;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.EhrEvent;
import dev.headroom.planning.ehr.Findings;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.ehr.Source;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads FHIR R4 resources and Bundles. One bad entry does not cost a Bundle its others. */
public final class FhirMapping {
    /** The system of the {@code meta.tag} that names a resource's clinic. */
    public static final String CLINIC_TAG = "urn:headroom:clinic";
    /** The {@code meta.source} of our own proposals. */
    static final String OWN_SOURCE = "urn:headroom:proposal";

    private static final Pattern RESOURCE_TYPE = Pattern.compile("[A-Za-z]+");
    private static final List<String> KINDS_IN_ORDER = List.of("Schedule", "Slot", "Appointment", "Encounter");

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
            throw resource.get("resourceType").fault("is missing or misspelt; send a FHIR R4 resource or Bundle");
        }
        if (!kind.equals("Bundle") && !KINDS_IN_ORDER.contains(kind)) {
            findings.skipped(Skip.OTHER_KIND);
            return;
        }
        FhirNode named = resource.path().isEmpty() ? new FhirNode(resource.json(), kind) : resource;
        FhirNode meta = named.get("meta");
        String clinic = clinic(meta, bundleClinic);
        if (kind.equals("Bundle")) {
            bundle(named, clinic);
            return;
        }
        // A server stamps what it stores, so a proposal with no stamp has come straight back from our own topic.
        if (meta.get("source").text().equals(OWN_SOURCE)
                && !meta.get("lastUpdated").exists()) {
            findings.skipped(Skip.NOT_BOOKED);
            return;
        }
        ZoneId zone = source.zones().apply(clinic);
        String id = Checks.present(named.get("id").path(), FhirReferences.idOf(named, url));
        Notice notice = new FhirResource(named, id, references, zone, source.patients(), findings).notice(kind);
        if (notice != null) {
            String count = meta.get("versionId").text();
            findings.event(new EhrEvent(
                    clinic,
                    notice,
                    meta.get("lastUpdated").time(zone),
                    count.matches("\\d{1,18}") ? Long.parseLong(count) : 0));
        }
    }

    /** Hours go before bookings, so that a Bundle of both makes each shift with its true span from the first. */
    private void bundle(FhirNode bundle, String clinic) {
        List<FhirNode> entries = new ArrayList<>(bundle.get("entry").list());
        if (entries.isEmpty()) {
            findings.skipped(Skip.OTHER_KIND);
        }
        if (bundle.get("type").word().equals("history")) {
            Collections.reverse(entries);
        }
        for (FhirNode entry : entries) {
            try {
                references.add(entry);
            } catch (InvalidInputException e) {
                // If the entry matters, the same fault is reported when its turn comes.
            }
        }
        entries.sort(Comparator.comparingInt(FhirMapping::turn));
        entries.forEach(entry -> attempt(() -> entry(entry, clinic)));
    }

    /** A kind of ours in the wrong letter case must not pass for some other resource and be skipped. */
    private static String kind(String written) {
        return Stream.concat(KINDS_IN_ORDER.stream(), Stream.of("Bundle"))
                .filter(written::equalsIgnoreCase)
                .findFirst()
                .orElse(written);
    }

    private static int turn(FhirNode entry) {
        int turn = KINDS_IN_ORDER.indexOf(
                kind(entry.json().path("resource").path("resourceType").asText()));
        return turn < 0 ? KINDS_IN_ORDER.size() : turn;
    }

    private void entry(FhirNode entry, String clinic) {
        FhirNode request = entry.get("request");
        if (request.get("method").word().equals("delete")) {
            FhirReferences.Target target =
                    FhirReferences.ofUrl(request.get("url").text());
            if (target != null && KINDS_IN_ORDER.contains(target.type())) {
                Instant when = entry.get("response")
                        .get("lastModified")
                        .time(source.zones().apply(clinic));
                findings.event(new EhrEvent(clinic, FhirResource.deleted(target), when, 0));
                return;
            }
        }
        if (entry.get("resource").exists()) {
            resource(entry.get("resource"), entry.get("fullUrl").text(), clinic);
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
