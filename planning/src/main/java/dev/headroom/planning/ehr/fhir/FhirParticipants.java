package dev.headroom.planning.ehr.fhir;

import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.fhir.FhirReferences.Target;
import dev.headroom.planning.ehr.terms.Standing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the provider and the patient among those whom a resource refers to. */
final class FhirParticipants {
    private static final Set<String> PERFORMING = Set.of("PPRF", "PRF", "SPRF");

    /** @param rank the lowest is the provider */
    private record Candidate(Target target, int rank) {}

    private final FhirNode resource;
    private final FhirReferences references;
    private final Set<Guess> guesses;

    FhirParticipants(FhirNode resource, FhirReferences references, Set<Guess> guesses) {
        this.resource = resource;
        this.references = references;
        this.guesses = guesses;
    }

    static FhirNode who(FhirNode participant) {
        return participant.either("actor", "individual");
    }

    /** The one with the likeliest role, and of equals the first. A reference of unknown kind could be to the patient. */
    @Nullable
    Target provider() {
        List<Candidate> candidates = new ArrayList<>();
        for (FhirNode participant : present()) {
            Target target = target(participant);
            List<String> roles = participant.get("type").names();
            Standing standing = Standing.of(roles);
            if (target == null || standing == Standing.BYSTANDER) {
                continue;
            }
            if (target.type().isEmpty() && standing == Standing.PERFORMER) {
                guesses.add(Guess.UNTYPED_REFERENCE);
            }
            if (target.isPractitioner() || (target.type().equals("Person") && isStaff(roles, standing))) {
                Checks.id(participant.path(), target.id());
                String required = participant.get("required").word();
                boolean optional = required.equals("optional") || required.equals("false");
                candidates.add(new Candidate(target, standing.rank() + (optional ? Standing.BYSTANDER.rank() : 0)));
            }
        }
        candidates.sort(Comparator.comparingInt(Candidate::rank));
        if (candidates.size() > 1
                && candidates.get(0).rank == candidates.get(1).rank
                && !candidates.get(0).equals(candidates.get(1))) {
            guesses.add(Guess.PROVIDER);
        }
        return candidates.isEmpty() ? null : candidates.get(0).target;
    }

    /** The participants who take part, whose reference passes a test. */
    List<FhirNode> matching(Predicate<Target> wanted) {
        return present().stream()
                .filter(participant -> {
                    Target target = target(participant);
                    return target != null && wanted.test(target);
                })
                .toList();
    }

    /** A reference that does not tell its kind is to the patient only as the subject. */
    @Nullable
    Target patient() {
        Target subject = references.target(resource.get("subject"), resource);
        if (subject != null && (subject.type().isEmpty() || subject.type().equals("Patient"))) {
            return subject;
        }
        return resource.get("participant").list().stream()
                .map(this::target)
                .filter(target -> target != null && target.type().equals("Patient"))
                .findFirst()
                .orElse(null);
    }

    /** Every id and identifier of a participant or subject who is, or could be, the patient. */
    Set<String> patientIds() {
        Set<String> ids = new HashSet<>();
        Stream.concat(
                        Stream.of(resource.get("subject")),
                        resource.get("participant").list().stream().map(FhirParticipants::who))
                .forEach(reference -> {
                    Target target = references.target(reference, resource);
                    if (target != null
                            && (target.type().isEmpty() || target.type().equals("Patient"))) {
                        ids.add(target.id());
                        ids.add(reference.get("identifier").get("value").text());
                    }
                });
        return ids;
    }

    /** Some servers mark the patient as the one who attends, so that role counts only where the patient is someone else. */
    private boolean isStaff(List<String> roles, Standing standing) {
        return roles.stream().anyMatch(PERFORMING::contains)
                || (standing.compareTo(Standing.CLINICIAN) <= 0 && patient() != null);
    }

    private List<FhirNode> present() {
        return resource.get("participant").list().stream()
                .filter(participant -> !participant.get("status").word().equals("declined")
                        && !participant.get("required").word().equals("information-only"))
                .toList();
    }

    private @Nullable Target target(FhirNode participant) {
        return references.target(who(participant), resource);
    }
}
