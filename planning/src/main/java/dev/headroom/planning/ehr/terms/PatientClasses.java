package dev.headroom.planning.ehr.terms;

import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.settings.EhrMapping;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** HL7 table 0004 and v3 ActEncounterCode, with their usual spellings. */
public final class PatientClasses {
    private static final Set<String> STAYS = Set.of(
            "i",
            "ip",
            "inp",
            "inpatient",
            "b",
            "obstetrics",
            "imp",
            "acute",
            "nonac",
            "obsenc",
            "obs",
            "observation",
            "ss",
            "shortstay",
            "inpatientencounter",
            "inpatientacute",
            "inpatientnonacute",
            "observationencounter");
    private static final Set<String> EMERGENCIES = Set.of("e", "er", "ed", "emer", "emergency");
    private static final Set<String> CONSULTATIONS = Set.of(
            "o",
            "op",
            "outpatient",
            "p",
            "preadmit",
            "r",
            "recurring",
            "recurringpatient",
            "amb",
            "ambulatory",
            "fld",
            "field",
            "hh",
            "homehealth",
            "home",
            "vr",
            "virtual",
            "prenc",
            "preadmission");

    private PatientClasses() {}

    /** Why an encounter is no consultation, or null if it is one. The first of its codes and texts that is known decides. */
    public static @Nullable Skip objection(List<String> names, EhrMapping mapping, Set<Guess> guesses) {
        List<String> words = names.stream()
                .map(EhrMapping::plain)
                .filter(word -> !word.isEmpty())
                .toList();
        for (String word : words) {
            Boolean consultation = mapping.classes().get(word);
            if (consultation != null) {
                return consultation ? null : reason(word);
            }
        }
        for (String word : words) {
            if (CONSULTATIONS.contains(word)) {
                return null;
            }
            if (STAYS.contains(word) || EMERGENCIES.contains(word)) {
                return reason(word);
            }
        }
        if (!words.isEmpty()) {
            guesses.add(Guess.PATIENT_CLASS);
        }
        return null;
    }

    private static Skip reason(String word) {
        return EMERGENCIES.contains(word) ? Skip.EMERGENCY : Skip.STAY;
    }
}
