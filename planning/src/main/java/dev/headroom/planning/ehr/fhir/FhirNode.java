package dev.headroom.planning.ehr.fhir;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.WallTimes;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part of a FHIR resource that knows its own path, so that a fault can be named without being quoted. */
public record FhirNode(JsonNode json, String path) {
    private static final Pattern DATE_ONLY = Pattern.compile("\\d{4}(-\\d\\d){0,2}");
    private static final Pattern OFFSET = Pattern.compile("(?<=:\\d\\d|\\.\\d{1,9})([Zz]|[-+][\\d:]+)$");

    public FhirNode get(String name) {
        if (exists() && !json.isObject()) {
            throw fault("is not an object; send FHIR JSON");
        }
        return new FhirNode(json.path(name), path.isEmpty() ? name : path + "." + name);
    }

    boolean exists() {
        return !json.isMissingNode() && !json.isNull();
    }

    /** A single value stands for a list of one, as in the releases before R4. */
    List<FhirNode> list() {
        if (!json.isArray()) {
            return exists() ? List.of(this) : List.of();
        }
        return IntStream.range(0, json.size())
                .mapToObj(i -> new FhirNode(json.get(i), path + "[" + i + "]"))
                .toList();
    }

    FhirNode first() {
        return json.isArray() ? new FhirNode(json.path(0), path + "[0]") : this;
    }

    /** Empty when absent. */
    String text() {
        if (json.isContainerNode()) {
            throw fault("is not text; send FHIR JSON");
        }
        return exists() ? json.asText().strip() : "";
    }

    /** A keyword, in lower case. */
    String word() {
        return text().toLowerCase(Locale.ROOT);
    }

    @Nullable
    String id() {
        return text().isEmpty() ? null : Checks.id(path, text());
    }

    /** The first code of the first CodeableConcept, or of R5's CodeableReference. Its text is never used: people write anything there, names too. */
    @Nullable
    String code() {
        FhirNode concept = first().get("concept").exists() ? first().get("concept") : first();
        return concept.get("coding").list().stream()
                .map(coding -> coding.get("code").id())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** All the codes and then the texts of some CodeableConcepts or Codings, to be looked up and not kept. */
    List<String> names() {
        List<FhirNode> codes = new ArrayList<>();
        List<FhirNode> texts = new ArrayList<>();
        for (FhirNode concept : list()) {
            if (concept.json.isValueNode()) {
                codes.add(concept);
                continue;
            }
            for (FhirNode coding :
                    concept.get("coding").exists() ? concept.get("coding").list() : List.of(concept)) {
                codes.add(coding.get("code"));
                texts.add(coding.get("display"));
            }
            texts.add(concept.get("text"));
        }
        return Stream.concat(codes.stream(), texts.stream())
                .map(FhirNode::text)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** An element by its name in R4, or else by the one that R5 gave it. */
    FhirNode either(String r4, String r5) {
        return get(r4).exists() || !get(r5).exists() ? get(r4) : get(r5);
    }

    /** The time, which may not be before the start. */
    @Nullable
    Instant timeFrom(@Nullable Instant start, @Nullable ZoneId zone) {
        Instant end = time(zone);
        if (start != null && end != null && end.isBefore(start)) {
            throw fault("is before the start; check both times");
        }
        return end;
    }

    /** Null when absent, or when it is only a date, which FHIR allows. */
    @Nullable
    public Instant time(@Nullable ZoneId zone) {
        String text = text().replace(' ', 'T');
        if (text.isEmpty() || DATE_ONLY.matcher(text).matches()) {
            return null;
        }
        try {
            Matcher offset = OFFSET.matcher(text);
            boolean given = offset.find();
            LocalDateTime local = LocalDateTime.parse(given ? text.substring(0, offset.start()) : text);
            return WallTimes.instant(path, local, given ? offset.group() : null, zone);
        } catch (DateTimeException e) {
            throw fault("is not a FHIR time; send one like 2026-03-02T09:00:00+01:00");
        }
    }

    InvalidInputException fault(String complaint) {
        return new InvalidInputException(path.isEmpty() ? "the resource" : path, complaint);
    }
}
