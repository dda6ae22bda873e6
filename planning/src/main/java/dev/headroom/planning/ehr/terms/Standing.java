package dev.headroom.planning.ehr.terms;

import dev.headroom.planning.settings.EhrMapping;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** How likely a participant is to be the provider, from the likeliest down. */
public enum Standing {
    PERFORMER(0),
    CLINICIAN(1),
    UNSTATED(2),
    HELPER(3),
    BYSTANDER(4);

    // From v3 ParticipationType, FHIR's participant types and HL7 table 0443, and as they are spelt out.
    private static final Set<String> PERFORMERS = Set.of(
            "pprf", "prf", "atnd", "at", "attender", "attending", "performer", "primaryperformer", "primarysurgeon");
    private static final Set<String> CLINICIANS =
            Set.of("physician", "doctor", "dr", "md", "provider", "surgeon", "clinician", "attending");
    private static final Set<String> HELPERS = Set.of(
            "sprf",
            "secondary",
            "assistant",
            "assisting",
            "nurse",
            "rn",
            "student",
            "trainee",
            "adm",
            "admitter",
            "admitting",
            "dis",
            "discharger",
            "ad",
            "ai",
            "pp",
            "op",
            "ordering",
            "anesthetist",
            "anaesthetist",
            "anesthesiologist");
    private static final Set<String> BYSTANDERS = Set.of(
            "ref",
            "refb",
            "reft",
            "rp",
            "referrer",
            "referring",
            "esc",
            "escort",
            "callbck",
            "translator",
            "interpreter",
            "chaperone",
            "observer",
            "scribe",
            "wit",
            "witness",
            "ent",
            "ep",
            "tr",
            "transcriptionist",
            "sbj",
            "patient",
            "receptionist",
            "scheduler",
            "clerk",
            "porter");
    private static final Pattern NO_LETTERS = Pattern.compile("\\P{L}+");

    private final int rank;

    Standing(int rank) {
        this.rank = rank;
    }

    /** It is stored with a booking's staff, so it must not change. */
    public int rank() {
        return rank;
    }

    /** By all the codes and texts of a role. Someone may have several roles, and that of performer settles it. */
    public static Standing of(List<String> names) {
        List<String> words = new ArrayList<>();
        for (String name : names) {
            String whole = EhrMapping.plain(name);
            if (PERFORMERS.contains(whole)) {
                return PERFORMER;
            }
            // FHIR's code for an emergency contact; as one word of several it describes a doctor.
            words.add(whole.equals("emergency") ? "callbck" : whole);
            NO_LETTERS
                    .splitAsStream(name.toLowerCase(Locale.ROOT))
                    .filter(word -> word.length() > 4)
                    .forEach(words::add);
        }
        if (words.stream().anyMatch(BYSTANDERS::contains)) {
            return BYSTANDER;
        }
        if (words.stream().anyMatch(HELPERS::contains)) {
            return words.contains("practitioner") ? UNSTATED : HELPER;
        }
        return words.stream().anyMatch(CLINICIANS::contains) ? CLINICIAN : UNSTATED;
    }
}
