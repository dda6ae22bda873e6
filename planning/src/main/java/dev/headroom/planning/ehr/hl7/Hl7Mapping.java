package dev.headroom.planning.ehr.hl7;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.EhrEvent;
import dev.headroom.planning.ehr.Findings;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Notice.State;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.ehr.Source;
import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.ehr.Subject;
import dev.headroom.planning.settings.PatientSettings;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the SIU and ADT messages of HL7 v2.3 to v2.8. */
public final class Hl7Mapping {
    // Table 0277 says how firm a booking is, not what it is for. Table 0276 does, and holds no diagnosis.
    private static final Set<String> FIRMNESS = Set.of("normal", "tentative", "complete");
    private static final Set<String> REASONS = Set.of("routine", "walkin", "checkup", "followup", "emergency");
    private static final Pattern NUMBER = Pattern.compile("\\+?\\d{1,9}(\\.\\d{0,9})?");

    private final Hl7Message message;
    private final String clinic;
    private final @Nullable ZoneId zone;
    private final PatientSettings patients;
    private final Findings findings;

    private Hl7Mapping(Hl7Message message, Source source, Findings findings) {
        this.message = message;
        this.findings = findings;
        patients = source.patients();
        clinic = source.clinic() != null
                ? source.clinic()
                : Objects.requireNonNullElse(message.id("MSH-4", "MSH-4.2"), Source.ONLY_CLINIC);
        zone = source.zones().apply(clinic);
    }

    /** Reads one message, as {@link Hl7Messages} gives it. */
    public static void read(String text, Source source, Findings findings) {
        try {
            new Hl7Mapping(new Hl7Message(text), source, findings).read();
        } catch (InvalidInputException e) {
            findings.refused(e);
        }
    }

    private void read() {
        String kind = Checks.present("MSH-9", message.id("MSH-9")) + "^" + message.id("MSH-9.2", "EVN-1");
        Notice notice = switch (kind.toUpperCase(Locale.ROOT)) {
            case "SIU^S12", "SIU^S13", "SIU^S14" -> appointment(fillerStatus());
            case "SIU^S15" -> appointment(State.CANCELLED);
            case "SIU^S17" -> appointment(State.ENTERED_IN_ERROR);
            case "SIU^S26" -> appointment(State.NO_SHOW);
            case "ADT^A01", "ADT^A04", "ADT^A08" -> begun();
            case "ADT^A03" -> discharge();
            case "ADT^A11", "ADT^A13" -> withdrawal();
            default -> skip(Skip.OTHER_KIND);
        };
        if (notice != null) {
            // MSH-7 only orders one sender's messages, so any fixed offset will do where it has none.
            ZoneId clock = zone == null ? ZoneOffset.UTC : zone.getRules().getStandardOffset(Instant.EPOCH);
            findings.event(new EhrEvent(clinic, notice, message.time(clock, "MSH-7"), 0));
        }
    }

    /** Many senders report every change as S14, and say what it was in SCH-25 (table 0278). */
    private State fillerStatus() {
        return switch (message.text("SCH-25").toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "")) {
            case "cancelled", "canceled", "dc" -> State.CANCELLED;
            case "deleted" -> State.ENTERED_IN_ERROR;
            case "noshow" -> State.NO_SHOW;
            case "complete", "completed" -> State.FULFILLED;
            case "waitlist", "blocked" -> State.UNBOOKED;
            default -> State.BOOKED;
        };
    }

    private @Nullable Notice appointment(State state) {
        String id = Checks.present("SCH-2 (or SCH-1)", appointmentId());
        Instant start = message.time(zone, "TQ1-7", "SCH-11.4", "AIS-4", "AIP-6", "AIL-6", "AIG-8");
        Instant end = message.time(zone, "TQ1-8", "SCH-11.5");
        if (start != null && end != null && end.isBefore(start)) {
            throw new InvalidInputException("TQ1-8 (or SCH-11.5)", "is before the start; check both times");
        }
        String provider = Checks.first(personnel(), message.id("PV1-7"));
        // A move or a change may leave out what has not changed.
        if (message.text("MSH-9.2").equalsIgnoreCase("S12") && state == State.BOOKED) {
            Checks.present("TQ1-7 (or SCH-11.4, AIS-4 or AIP-6)", start);
            if (provider == null) {
                return skip(Skip.NO_PROVIDER);
            }
        }
        Double minutes = Stream.of(
                        Checks.bookedMinutes(start, end),
                        minutes("SCH-9", "SCH-10"),
                        minutes("AIS-7", "AIS-8"),
                        minutes("AIP-9", "AIP-10"))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        Instant begunAt =
                message.text("SCH-25").equalsIgnoreCase("Started") ? message.time(zone, "PV1-44", "MSH-7") : null;
        return new Notice.Appointment(
                id, state, provider, type(), start, minutes, null, message.id("PV1-19"), subject("SCH-7"), begunAt);
    }

    private @Nullable Subject subject(String reason) {
        return Subject.of(patients, () -> message.id("PID-3", "PID-2"), () -> Stream.of(message.id(reason)));
    }

    /** These messages have many uses, so one that does not read as an outpatient's visit under way is passed over. */
    private @Nullable Notice begun() {
        try {
            String id = Checks.first(message.id("PV1-19", "PV1-50"), appointmentId());
            Instant start = message.time(zone, "PV1-44");
            boolean underWay = !message.text("PV1-2").equalsIgnoreCase("I")
                    && message.text("PV1-45").isEmpty();
            if (id == null || start == null || !underWay) {
                return skip(Skip.OTHER_KIND);
            }
            Notice begun = new Notice.Begun(id, appointmentId(), message.id("PV1-7", "PV1-9", "PV1-17"), start);
            findings.skipped(Skip.NOT_FINISHED);
            return begun;
        } catch (InvalidInputException unreadable) {
            return skip(Skip.OTHER_KIND);
        }
    }

    /** The occurrences of a repeating appointment share its id. */
    private @Nullable String appointmentId() {
        String id = message.id("SCH-2", "SCH-1");
        String occurrence = message.text("SCH-3");
        return id != null && occurrence.matches("[1-9]\\d{0,4}") && !occurrence.equals("1")
                ? id + "." + occurrence
                : id;
    }

    /** The first person whom the message does not take off the appointment. */
    private @Nullable String personnel() {
        for (int i = 0; i < message.count("AIP"); i++) {
            if (!message.text("AIP-2", i).equalsIgnoreCase("D")
                    && !message.text("AIP-3", i).isEmpty()) {
                return Checks.id("AIP-3", message.text("AIP-3", i));
            }
        }
        return null;
    }

    private @Nullable String type() {
        if (!message.text("SCH-8").isEmpty()
                && !FIRMNESS.contains(message.text("SCH-8").toLowerCase(Locale.ROOT))) {
            return message.id("SCH-8");
        }
        return REASONS.contains(message.text("SCH-7").toLowerCase(Locale.ROOT).replace("-", ""))
                ? message.id("SCH-7")
                : message.id("AIS-3");
    }

    /** A duration with no unit is in seconds, by the standard. */
    private @Nullable Double minutes(String amount, String unit) {
        double minutesEach = switch (message.text(unit).toLowerCase(Locale.ROOT)) {
            case "", "s", "sec", "seconds" -> 1 / 60.0;
            case "m", "min", "mins", "minute", "minutes" -> 1;
            case "h", "hr", "hour", "hours" -> 60;
            default -> 0;
        };
        String text = message.text(amount);
        return NUMBER.matcher(text).matches() ? Checks.bookedMinutes(Double.parseDouble(text) * minutesEach) : null;
    }

    private @Nullable Notice discharge() {
        if (message.count("PV1") == 0) {
            throw new InvalidInputException(
                    "PV1", "is missing; send it, and end every segment with CR, CRLF or LF alike");
        }
        if (message.text("PV1-2").equalsIgnoreCase("I")) {
            return skip(Skip.STAY);
        }
        Instant start = Checks.present("the time in PV1-44", message.time(zone, "PV1-44"));
        Instant end = Checks.present("the time in PV1-45", message.time(zone, "PV1-45", "EVN-6"));
        if (end.isBefore(start)) {
            throw new InvalidInputException("PV1-45", "is before PV1-44; check both times");
        }
        if (end.equals(start) || end.isAfter(start.plus(Checks.LONGEST_VISIT))) {
            return skip(end.equals(start) ? Skip.NO_TIMES : Skip.STAY);
        }
        String id = Checks.present("PV1-19", Checks.first(message.id("PV1-19", "PV1-50"), appointmentId()));
        return new Notice.Encounter(
                id,
                true,
                appointmentId(),
                message.id("PV1-7", "PV1-9", "PV1-17"),
                message.id("PV1-10", "PV1-4"),
                new Span(start, end),
                subject("PV2-3"));
    }

    private @Nullable Notice withdrawal() {
        String id = message.id("PV1-19", "PV1-50");
        return id == null ? skip(Skip.OTHER_KIND) : new Notice.Encounter(id, false, null, null, null, null);
    }

    private @Nullable Notice skip(Skip reason) {
        findings.skipped(reason);
        return null;
    }
}
