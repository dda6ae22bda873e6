package dev.headroom.planning.settings;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Fields;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where one kind of feed holds what, at a site that departs from the usual. Each list is tried in order.
 *
 * @param statuses by the {@link EhrMapping#plain} form of the site's word
 */
public record FeedFields(List<String> provider, List<String> type, Map<String, StatusMeaning> statuses) {
    static final FeedFields USUAL = new FeedFields(List.of(), List.of(), Map.of());

    /** A step of a FHIR path: an element's name, and what is in brackets after it. */
    public static final Pattern FHIR_STEP = Pattern.compile("([a-z][A-Za-z0-9]*+)(?:\\(([^()\\s]++)\\))?");

    private static final Pattern FHIR_PATH = Pattern.compile(FHIR_STEP + "(?:\\." + FHIR_STEP + "){0,7}");
    private static final Pattern HL7_FIELD = Pattern.compile("[A-Z][A-Z0-9]{2}-[1-9]\\d?(\\.[1-9]\\d?){0,2}");
    private static final Pattern HL7_PATIENT = Pattern.compile("(PID|PD1|NK1|GT1|IN\\d|MRG).*");
    private static final Pattern FHIR_PATIENT = Pattern.compile("(subject|patient|contained).*");
    private static final Pattern FHIR_STAFF = Pattern.compile(
            "participant\\((Practitioner|PractitionerRole|Person|CareTeam|Location|Device|HealthcareService)\\).*");

    public FeedFields {
        provider = List.copyOf(provider);
        type = List.copyOf(type);
        statuses = Map.copyOf(statuses);
    }

    FeedFields withHl7(Fields fields) {
        return with(fields, FeedFields::hl7Field);
    }

    FeedFields withFhir(Fields fields) {
        return with(fields, FeedFields::fhirPath);
    }

    private FeedFields with(Fields fields, BinaryOperator<String> check) {
        List<String> words =
                Stream.of(StatusMeaning.values()).map(StatusMeaning::word).toList();
        Map<String, StatusMeaning> all = new HashMap<>(statuses);
        Settings.byName(fields, "statuses", (each, word) -> StatusMeaning.of(each.choice(word, words)))
                .forEach((word, meaning) -> all.put(EhrMapping.plain(word), meaning));
        return new FeedFields(
                EhrMapping.oneOrMore(fields, "provider", provider, check),
                EhrMapping.oneOrMore(fields, "type", type, check),
                all);
    }

    private static String hl7Field(String key, String given) {
        String field = given.toUpperCase(Locale.ROOT).replace(" ", "");
        for (String part : field.split("\\+", -1)) {
            if (!HL7_FIELD.matcher(part).matches() || !part.regionMatches(0, field, 0, 3)) {
                throw new InvalidInputException(
                        key, given, "give an HL7 field such as AIG-3 or AIP-3.2, or fields of one segment joined by +");
            }
        }
        if (HL7_PATIENT.matcher(field).matches()) {
            throw new InvalidInputException(
                    key, given, "that segment describes the patient, so give a field of another, such as AIG-3");
        }
        return field;
    }

    private static String fhirPath(String key, String given) {
        String path = given.replaceFirst("^(Appointment|Encounter)\\.", "").replace("'", "");
        if (!FHIR_PATH.matcher(path).matches()) {
            throw new InvalidInputException(
                    key,
                    given,
                    "give a path such as serviceCategory, appointmentType.text or extension(URL).valueString");
        }
        if (FHIR_PATIENT.matcher(path).matches()
                || (path.startsWith("participant") && !FHIR_STAFF.matcher(path).matches())) {
            throw new InvalidInputException(
                    key,
                    given,
                    "that could be the patient, so name the kind of participant, as in participant(Location) or participant(Practitioner).display");
        }
        return path;
    }
}
