package dev.headroom.planning.ehr.fhir;

import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Clues;
import dev.headroom.planning.ehr.EhrEvent;
import dev.headroom.planning.ehr.Findings;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.ehr.Source;
import dev.headroom.planning.ehr.Subject;
import dev.headroom.planning.ehr.fhir.FhirReferences.Target;
import dev.headroom.planning.ehr.handle.BusinessId;
import dev.headroom.planning.ehr.handle.GivenId;
import dev.headroom.planning.settings.EhrMapping;
import dev.headroom.planning.settings.FeedFields;
import dev.headroom.planning.settings.PatientSettings;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One resource as it is being read: its site's settings, and what has come of it so far. */
final class FhirReading {
    private static final int MOST_IDENTIFIERS = 5;
    private static final int LONGEST_IDENTIFIER = 400;

    /** Table 0203's types for a person's numbers, and words that mark a system of such. */
    private static final Set<String> PERSONAL_TYPES = Set.of(
            "MR", "MRT", "PI", "PT", "PN", "SS", "SB", "DL", "PPN", "NI", "NH", "JHN", "HC", "MB", "MA", "MC", "SN",
            "AN", "TAX");

    private static final Pattern PERSONAL_SYSTEM =
            Pattern.compile("(?i)(?<![a-z])(patients?|mrn|ssn|nhs-number|kvid|bsn|cpr|ihi)(?![a-z])");

    final FhirNode resource;
    final String id;
    final @Nullable ZoneId zone;
    final EhrMapping mapping;
    final Set<Guess> guesses = EnumSet.noneOf(Guess.class);
    final Set<Clues.Trait> traits = EnumSet.noneOf(Clues.Trait.class);
    final FhirParticipants participants;
    private final FhirReferences references;
    private final String clinic;
    private final PatientSettings patients;
    private final Findings findings;
    private boolean used;

    FhirReading(
            FhirNode resource, String id, String clinic, FhirReferences references, Source source, Findings findings) {
        this.resource = resource;
        this.id = id;
        this.clinic = clinic;
        this.references = references;
        this.findings = findings;
        zone = source.zones().apply(clinic);
        mapping = source.mappings().apply(clinic);
        patients = source.patients();
        participants = new FhirParticipants(resource, references, guesses);
    }

    static long count(String version) {
        return !version.isEmpty() && version.matches("\\d{1,18}") ? Long.parseLong(version) : 0;
    }

    void give(Notice notice) {
        FhirNode meta = resource.get("meta");
        findings.event(new EhrEvent(
                clinic,
                notice,
                meta.get("lastUpdated").time(zone),
                count(meta.get("versionId").text()),
                new Clues(ids(notice), traits, null, null, null)));
        used = true;
    }

    void skip(Skip reason) {
        findings.skipped(reason);
    }

    void finish() {
        if (resource.get("modifierExtension").exists()
                || resource.get("implicitRules").exists()) {
            guesses.add(Guess.MODIFIER);
        }
        if (used) {
            guesses.forEach(findings::guessed);
        }
    }

    @Nullable
    Target target(FhirNode reference) {
        return references.target(reference, resource);
    }

    @Nullable
    String linked(FhirNode reference, String type) {
        return references.id(reference, resource, type);
    }

    /** From the elements that the settings name, or else from the participants. Its type is empty if it is a plain value. */
    @Nullable
    Target provider() {
        Target own = own(mapping.fhir().provider());
        Target found = own != null ? own : participants.provider();
        if (own == null && found != null && !mapping.fhir().provider().isEmpty()) {
            guesses.add(Guess.EMPTY_FIELD);
        }
        return found;
    }

    /** The id under which a provider is planned. */
    @Nullable
    String named(@Nullable Target provider) {
        if (provider == null) {
            return null;
        }
        String given = provider.type().isEmpty() ? provider.id() : provider.provider();
        String alias =
                mapping.providerAliases().getOrDefault(provider.type() + "/" + provider.id(), mapping.provider(given));
        if (provider.type().equals("PractitionerRole") && alias.equals(given)) {
            traits.add(Clues.Trait.BY_ROLE);
        }
        return alias;
    }

    @Nullable
    String type(String usual) {
        Target own = own(mapping.fhir().type());
        String type = own != null
                ? own.id()
                : Checks.first(
                        resource.get(usual).code(), resource.get("serviceType").code());
        if (own == null && type != null && !mapping.fhir().type().isEmpty()) {
            guesses.add(Guess.EMPTY_FIELD);
        }
        return type;
    }

    @Nullable
    Subject subject() {
        return Subject.of(
                patients,
                () -> {
                    Target patient = participants.patient();
                    return patient == null ? null : patient.id();
                },
                () -> resource.either("reasonCode", "reason").list().stream()
                        .map(reason -> reason.get("value").exists()
                                ? reason.get("value").code()
                                : reason.code()));
    }

    /** The resource's own identifiers. Some servers list the patient's among them, and those are left out. */
    List<BusinessId> identifiers() {
        List<FhirNode> given = resource.get("identifier").list();
        Set<String> personal = given.isEmpty() ? Set.of() : participants.patientIds();
        List<BusinessId> own = given.stream()
                .filter(identifier -> identifier.get("type").names().stream()
                        .noneMatch(name -> PERSONAL_TYPES.contains(name)
                                || PERSONAL_SYSTEM.matcher(name).find()))
                .map(FhirReferences::identifier)
                .filter(Objects::nonNull)
                .filter(identifier -> {
                    String system = Objects.requireNonNullElse(identifier.system(), "");
                    // Servers that number everything from 1 give an appointment and its patient the same id now and
                    // then.
                    return (!personal.contains(identifier.value())
                                    || identifier.value().equals(id))
                            && !system.startsWith("urn:headroom:")
                            && system.length() + identifier.value().length() <= LONGEST_IDENTIFIER
                            && !PERSONAL_SYSTEM.matcher(system).find();
                })
                .distinct()
                .toList();
        if (own.size() > MOST_IDENTIFIERS) {
            guesses.add(Guess.LIMIT);
        }
        return own.stream().limit(MOST_IDENTIFIERS).toList();
    }

    /** An Appointment with no id goes by its identifier, whose system is then its namespace. */
    private List<GivenId> ids(Notice notice) {
        FhirNode identifier = resource.get("identifier").first();
        boolean byIdentifier = notice instanceof Notice.Appointment
                && resource.get("id").id() == null
                && identifier.get("system").id() != null
                && id.equals(identifier.get("value").text());
        return byIdentifier
                ? List.of(new GivenId(
                        GivenId.Issuer.FILLER, id, identifier.get("system").text(), "", ""))
                : List.of();
    }

    private @Nullable Target own(List<String> paths) {
        return paths.stream()
                .flatMap(path -> follow(path).stream())
                .map(this::value)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private List<FhirNode> follow(String path) {
        List<FhirNode> found = List.of(resource);
        for (Matcher step = FeedFields.FHIR_STEP.matcher(path); step.find(); ) {
            String name = step.group(1);
            String choice = step.group(2);
            if (name.equals("participant") && choice != null) {
                found = participants.matching(target -> target.type().equals(choice)).stream()
                        .map(FhirParticipants::who)
                        .toList();
            } else {
                // Brackets choose an extension by its URL, or a coding or an identifier by its system.
                found = found.stream()
                        .flatMap(node -> node.get(name).list().stream())
                        .filter(node -> choice == null
                                || node.either("url", "system").text().equals(choice))
                        .toList();
            }
        }
        return found;
    }

    /** Text, a code, an identifier's value, or a reference that is known not to be to the patient. */
    private @Nullable Target value(FhirNode node) {
        if (node.json().isObject() && node.get("url").exists()) {
            return node.json().properties().stream()
                    .filter(part -> part.getKey().startsWith("value"))
                    .findFirst()
                    .map(part -> value(node.get(part.getKey())))
                    .orElse(null);
        }
        if (node.json().isObject()
                && (node.get("reference").exists() || node.get("identifier").exists())
                && !node.get("concept").exists()) {
            Target target = target(node.get("reference").json().isObject() ? node.get("reference") : node);
            return target == null || target.type().matches("|Patient|RelatedPerson|Group") ? null : target;
        }
        String text = node.json().isValueNode()
                ? node.id()
                : Checks.first(node.code(), node.either("code", "value").id());
        return text == null ? null : new Target("", text, null);
    }
}
