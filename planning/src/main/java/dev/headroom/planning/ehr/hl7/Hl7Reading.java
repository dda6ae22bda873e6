package dev.headroom.planning.ehr.hl7;

import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Clues;
import dev.headroom.planning.ehr.EhrEvent;
import dev.headroom.planning.ehr.Findings;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.ehr.Source;
import dev.headroom.planning.ehr.Subject;
import dev.headroom.planning.ehr.handle.GivenId;
import dev.headroom.planning.ehr.handle.Hl7Handle;
import dev.headroom.planning.settings.EhrMapping;
import dev.headroom.planning.settings.PatientSettings;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One message as it is being read: its site's settings, and what has come of it so far. */
final class Hl7Reading {
    final Hl7Message message;
    final String clinic;
    final @Nullable ZoneId zone;
    final EhrMapping mapping;
    final Set<Guess> guesses;
    private final PatientSettings patients;
    private final Findings findings;
    private @Nullable List<GivenId> ids;
    private boolean used;

    Hl7Reading(Hl7Message message, Source source, Findings findings, Set<Guess> guesses) {
        this.message = message;
        this.findings = findings;
        this.guesses = guesses;
        patients = source.patients();
        clinic = source.clinic() != null
                ? source.clinic()
                : Objects.requireNonNullElse(message.id("MSH-4", "MSH-4.2"), Source.ONLY_CLINIC);
        zone = source.zones().apply(clinic);
        mapping = source.mappings().apply(clinic);
    }

    /** MSH-7 only orders one sender's messages, so any fixed offset will do where it has none. */
    @Nullable
    Instant sentAt() {
        return message.time(zone == null ? ZoneOffset.UTC : zone.getRules().getStandardOffset(Instant.EPOCH), "MSH-7");
    }

    void give(Notice notice, List<GivenId> ids, Set<Clues.Trait> traits, Clues.@Nullable Staffing staffing) {
        String alternate =
                notice instanceof Notice.Contact && !message.text("PV1-19").isEmpty() ? message.id("PV1-50") : null;
        findings.event(new EhrEvent(
                clinic, notice, sentAt(), 0, new Clues(ids, traits, message.text("MSH-3"), alternate, staffing)));
        used = true;
    }

    void skip(Skip reason) {
        findings.skipped(reason);
    }

    void finish() {
        if (used) {
            guesses.forEach(findings::guessed);
        }
    }

    @Nullable
    Subject subject(String reason) {
        return Subject.of(patients, () -> message.id("PID-3", "PID-2"), () -> Stream.of(message.id(reason)));
    }

    /** The filler's id, the placer's and the visit number, as far as they are given. */
    List<GivenId> ids() {
        if (ids == null) {
            ids = readIds();
        }
        return ids;
    }

    private List<GivenId> readIds() {
        String occurrence = occurrence();
        Stream<GivenId> booking = Stream.of(filler(), placer())
                .filter(Objects::nonNull)
                .map(id -> occurrence == null || occurrence.equals("1")
                        ? id
                        : id.withValue(id.value() + "." + occurrence));
        return Stream.concat(booking, Stream.ofNullable(visitNumber("PV1-19"))).toList();
    }

    /** The occurrences of a repeating appointment share its id. */
    @Nullable
    String appointmentId() {
        return ids().stream()
                .filter(id -> id.issuer() != GivenId.Issuer.VISIT)
                .map(GivenId::value)
                .findFirst()
                .orElse(null);
    }

    @Nullable
    GivenId visitNumber(String field) {
        return given(GivenId.Issuer.VISIT, field, field + ".4.1", field + ".4.2", field + ".4.3");
    }

    Hl7Handle handle(@Nullable OffsetDateTime start, Hl7Handle.@Nullable Personnel personnel) {
        List<List<String>> parties = Stream.of("MSH-3", "MSH-4", "MSH-5", "MSH-6")
                .map(field -> Stream.of(".1", ".2", ".3")
                        .map(part -> brief(field + part))
                        .toList())
                .toList();
        return new Hl7Handle(
                placer(),
                filler(),
                occurrence(),
                new Hl7Handle.Route(
                        parties, brief("MSH-11"), brief("MSH-12"), message.hasOwnCharset() ? brief("MSH-18") : ""),
                start == null ? null : start.getOffset().getId(),
                personnel);
    }

    /** The value of a field that the settings name, or of several joined by spaces; null if it has none. */
    @Nullable
    String own(String field, int repeat) {
        String text = Stream.of(field.split("\\+", -1))
                .map(part -> message.text(part, repeat))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
        return text.isEmpty() ? null : Checks.id(field, text);
    }

    /** The first value in the fields that the settings name, in any repeat of their segments. */
    @Nullable
    String own(List<String> fields) {
        for (String field : fields) {
            for (int i = 0; i < message.count(field.substring(0, 3)); i++) {
                String value = own(field, i);
                if (value != null) {
                    return value;
                }
            }
        }
        return null;
    }

    /** A visit's provider. Fields of the scheduling segments say nothing of where an ADT holds it. */
    @Nullable
    String attending() {
        String id = Checks.first(own(mapping.hl7().provider()), message.id("PV1-7", "PV1-9", "PV1-17"));
        return id == null ? null : mapping.provider(id);
    }

    private @Nullable GivenId filler() {
        return given(GivenId.Issuer.FILLER, "SCH-2", "SCH-2.2", "SCH-2.3", "SCH-2.4");
    }

    private @Nullable GivenId placer() {
        return given(GivenId.Issuer.PLACER, "SCH-1", "SCH-1.2", "SCH-1.3", "SCH-1.4");
    }

    private @Nullable String occurrence() {
        String occurrence = message.text("SCH-3");
        return !occurrence.isEmpty() && occurrence.matches("[1-9]\\d{0,4}") ? occurrence : null;
    }

    private @Nullable GivenId given(
            GivenId.Issuer issuer, String field, String namespace, String universal, String type) {
        String value = message.id(field);
        return value == null ? null : new GivenId(issuer, value, brief(namespace), brief(universal), brief(type));
    }

    private String brief(String field) {
        return Objects.requireNonNullElse(message.id(field), "");
    }
}
