package dev.headroom.planning.ehr;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.codec.PatientKeys;
import dev.headroom.planning.json.PersonalFields;
import dev.headroom.planning.settings.PatientSettings;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whom a notice is about, where a setting asks for that.
 *
 * @param patient never the EHR's own id, but a hash of it
 */
public record Subject(@Nullable String patient, List<String> tags) {
    private static final Subject NOBODY = new Subject(null, List.of());

    public Subject {
        patient = patient == null ? null : PatientKeys.digest(patient);
        tags = tags == null
                ? List.of()
                : tags.stream()
                        .map(tag -> Checks.present("tags", tag))
                        .distinct()
                        .sorted()
                        .toList();
        if (tags.size() > PersonalFields.MOST_TAGS
                || tags.stream().anyMatch(tag -> tag.length() > PersonalFields.LONGEST_TAG)) {
            throw new InvalidInputException("the reason codes", "are too many or too long for tags");
        }
    }

    /** Reads only what the settings ask for, and gives null for nothing. The first codes that are short enough become tags. */
    public static @Nullable Subject of(
            PatientSettings settings, Supplier<@Nullable String> patient, Supplier<Stream<@Nullable String>> codes) {
        Subject found = new Subject(
                settings.ehrPatients() ? patient.get() : null,
                settings.ehrTags()
                        ? codes.get()
                                .filter(code -> code != null && code.length() <= PersonalFields.LONGEST_TAG)
                                .limit(PersonalFields.MOST_TAGS)
                                .toList()
                        : List.of());
        return found.equals(NOBODY) ? null : found;
    }

    public static Subject orNobody(@Nullable Subject subject) {
        return subject == null ? NOBODY : subject;
    }

    static @Nullable Subject keyed(@Nullable Subject subject, String clinic, PatientKeys keys) {
        return subject == null ? null : new Subject(keys.hash(clinic, subject.patient), subject.tags);
    }
}
