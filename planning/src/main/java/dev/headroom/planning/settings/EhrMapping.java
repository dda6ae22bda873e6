package dev.headroom.planning.settings;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.json.Fields;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * How one site's FHIR and HL7 are to be read.
 *
 * @param providerAliases the id to use in place of each of the EHR's
 * @param processingIds the values of MSH-11 that are read
 * @param skipTriggers HL7 trigger events that are not read
 * @param classes whether a patient class, in its {@link #plain} form, is that of a consultation
 * @param slotsAreHours whether busy Slots alone tell a day's hours
 * @param freezeHours how long before a shift its bookings stop moving; 0 for never
 */
public record EhrMapping(
        FeedFields hl7,
        FeedFields fhir,
        Map<String, String> providerAliases,
        Set<String> processingIds,
        Set<String> skipTriggers,
        Map<String, Boolean> classes,
        boolean slotsAreHours,
        double freezeHours) {
    public static final EhrMapping DEFAULT =
            new EhrMapping(FeedFields.USUAL, FeedFields.USUAL, Map.of(), Set.of("P"), Set.of(), Map.of(), false, 0);

    public EhrMapping {
        providerAliases = Map.copyOf(providerAliases);
        processingIds = Set.copyOf(processingIds);
        skipTriggers = Set.copyOf(skipTriggers);
        classes = Map.copyOf(classes);
        if (processingIds.isEmpty()) {
            throw new InvalidInputException("processingIds", "is empty; give at least one, such as [P]");
        }
        Require.between("freezeHours", freezeHours, 0, 24 * 365);
        for (Map.Entry<String, String> alias : providerAliases.entrySet()) {
            String further = providerAliases.getOrDefault(alias.getValue(), alias.getValue());
            if (!further.equals(alias.getValue())) {
                throw new InvalidInputException(
                        "providerAliases." + alias.getKey(),
                        alias.getValue(),
                        "that has an alias too, so give the id to end with");
            }
        }
    }

    /** A word in lower case with only its letters and digits, so that No-Show is noshow. A sign such as - stays. */
    public static String plain(String word) {
        StringBuilder plain = new StringBuilder(word.length());
        word.codePoints()
                .filter(Character::isLetterOrDigit)
                .map(Character::toLowerCase)
                .forEach(plain::appendCodePoint);
        return plain.isEmpty() ? word.strip() : plain.toString();
    }

    public String provider(String id) {
        return providerAliases.getOrDefault(id, id);
    }

    /** These settings, with what {@code fields} gives in their place. Words, classes and aliases add to those here. */
    EhrMapping with(Fields fields) {
        Map<String, String> aliases = new HashMap<>(providerAliases);
        aliases.putAll(Settings.byName(fields, "providerAliases", Fields::id));
        Map<String, Boolean> allClasses = new HashMap<>(classes);
        Settings.byName(fields, "classes", (each, code) -> each.choice(code, List.of("consultation", "skip")))
                .forEach((code, use) -> allClasses.put(plain(code), use.equals("consultation")));
        return new EhrMapping(
                fields.object("hl7", hl7::withHl7, hl7),
                fields.object("fhir", fhir::withFhir, fhir),
                aliases,
                codes(fields, "processingIds", processingIds, "[A-Z]", "give letters of MSH-11, such as [P, T]"),
                codes(fields, "skipTriggers", skipTriggers, "[AS]\\d\\d", "give trigger events, such as [A05, A08]"),
                allClasses,
                fields.flag("slotsAreHours", slotsAreHours),
                fields.number("freezeHours", freezeHours));
    }

    /** Reads a text or a list of them. The {@code check} takes the key and a text, and gives what to keep. */
    static List<String> oneOrMore(Fields fields, String name, List<String> fallback, BinaryOperator<String> check) {
        JsonNode value = fields.node(name);
        if (value == null) {
            return fallback;
        }
        return (value.isArray() ? fields.ids(name) : List.of(fields.id(name)))
                .stream().map(text -> check.apply(name, text)).toList();
    }

    private static Set<String> codes(Fields fields, String name, Set<String> fallback, String form, String fix) {
        return Set.copyOf(oneOrMore(fields, name, List.copyOf(fallback), (key, given) -> {
            String code = given.toUpperCase(Locale.ROOT);
            if (!code.matches(form)) {
                throw new InvalidInputException(key, given, fix);
            }
            return code;
        }));
    }
}
