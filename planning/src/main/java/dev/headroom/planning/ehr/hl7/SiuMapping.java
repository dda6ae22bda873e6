package dev.headroom.planning.ehr.hl7;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Clues.Trait;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.ehr.terms.BlockedTime;
import dev.headroom.planning.ehr.terms.StatusWords;
import dev.headroom.planning.settings.EhrMapping;
import dev.headroom.planning.settings.StatusMeaning;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a scheduling message: S12 to S24, S26 and S27. */
final class SiuMapping {
    // Table 0277 says how firm a booking is, not what it is for. Table 0276 does, and holds no diagnosis.
    private static final Set<String> FIRMNESS = Set.of("normal", "tentative", "complete");
    private static final Set<String> REASONS = Set.of("routine", "walkin", "checkup", "followup", "emergency");

    /** Table 0396's names for a site's own codes. A diagnosis comes from a published system. */
    private static final Pattern LOCAL_SYSTEM = Pattern.compile("(?i)L|LOCAL|99\\w+|HL70276");

    private final Hl7Reading reading;
    private final Hl7Message message;
    private final String trigger;

    SiuMapping(Hl7Reading reading, String trigger) {
        this.reading = reading;
        this.trigger = trigger;
        message = reading.message;
    }

    void read() {
        switch (trigger) {
            case "S12", "S13", "S14", "S19", "S27" -> change(SiuStaff.Action.LISTS);
            case "S18" -> change(SiuStaff.Action.ADDS);
            case "S20", "S21", "S22" -> change(SiuStaff.Action.REMOVES);
            // Some senders have one trigger for every booking that did not take place.
            case "S15", "S16" ->
                end(status() == StatusMeaning.NO_SHOW ? StatusMeaning.NO_SHOW : StatusMeaning.CANCELLED);
            case "S17" -> end(StatusMeaning.ENTERED_IN_ERROR);
            case "S26" -> end(StatusMeaning.NO_SHOW);
            case "S23" -> block();
            case "S24" -> unblock();
            default -> reading.skip(Skip.OTHER_KIND);
        }
    }

    private @Nullable StatusMeaning status() {
        List<String> names = message.names("SCH-25", 0);
        if (names.isEmpty()
                && !aboutResources()
                && message.count("AIS") == 1
                && !message.text("AIS-2").equalsIgnoreCase("D")) {
            names = message.names("AIS-10", 0);
        }
        return StatusWords.meaning(names, reading.mapping.hl7().statuses());
    }

    private boolean aboutResources() {
        return trigger.compareTo("S18") >= 0 && trigger.compareTo("S22") <= 0;
    }

    /** Many senders report every change as S14, and say what it was in SCH-25 (table 0278). */
    private void change(SiuStaff.Action action) {
        StatusMeaning status = status();
        if (status == StatusMeaning.BLOCKED) {
            // It may have been a booking until now.
            booking(
                    StatusMeaning.BLOCKED,
                    new SiuStaff(reading, SiuStaff.Action.ENDS_THE_BOOKING),
                    EnumSet.of(Trait.ONLY_IF_KNOWN));
            block();
            return;
        }
        boolean unknown = status == null && !message.names("SCH-25", 0).isEmpty();
        boolean books = trigger.equals("S12")
                || (trigger.equals("S13") && SiuTiming.of(reading, true).start() != null);
        if (unknown && books) {
            reading.guesses.add(Guess.STATUS);
        }
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        if (status == null && !books) {
            traits.add(Trait.KEEPS_STATE);
        }
        boolean over = status == StatusMeaning.CANCELLED || status == StatusMeaning.ENTERED_IN_ERROR;
        booking(
                Objects.requireNonNullElse(status, StatusMeaning.BOOKED),
                new SiuStaff(reading, over ? SiuStaff.Action.ENDS_THE_BOOKING : action),
                traits);
        if (unknown && !books) {
            throw new InvalidInputException(
                    "SCH-25",
                    Checks.shown(message.text("SCH-25"))
                            + "is not a status of table 0278, so the booking keeps its own; give its meaning in ehrMapping.hl7.statuses");
        }
    }

    private void end(StatusMeaning status) {
        booking(status, new SiuStaff(reading, SiuStaff.Action.ENDS_THE_BOOKING), EnumSet.noneOf(Trait.class));
    }

    private void booking(StatusMeaning status, SiuStaff staff, Set<Trait> traits) {
        String id = id();
        Notice.State state = StatusWords.state(status);
        SiuTiming timing = SiuTiming.of(reading, !aboutResources());
        String type = type(state);
        // A move or a change may leave out what has not changed.
        if (trigger.equals("S12") && state == Notice.State.BOOKED) {
            Checks.present("TQ1-7 (or SCH-11.4, AIS-4 or AIP-6)", timing.start());
            if (staff.provider() == null) {
                reading.skip(Skip.NO_PROVIDER);
                return;
            }
            traits.add(Trait.NEW_BOOKING);
            if (type == null) {
                reading.guesses.add(Guess.NO_TYPE);
            }
        } else if (status == StatusMeaning.UNBOOKED) {
            reading.skip(Skip.NOT_BOOKED);
        } else if (staff.staffing() == null
                && message.count("AIP") > 0
                && message.text("AIP-3").isEmpty()
                && status != StatusMeaning.BLOCKED) {
            reading.skip(Skip.NO_PROVIDER);
        }
        Instant begunAt = status == StatusMeaning.STARTED ? message.time(reading.zone, "PV1-44", "MSH-7") : null;
        reading.give(
                new Notice.Appointment(
                        id,
                        state,
                        staff.provider(),
                        type,
                        timing.begins(),
                        timing.bookedMinutes(),
                        null,
                        message.id("PV1-19"),
                        reading.subject("SCH-7"),
                        begunAt,
                        reading.handle(timing.start(), staff.personnel())),
                reading.ids(),
                traits,
                staff.staffing());
    }

    private String id() {
        return Checks.present("SCH-2 (or SCH-1)", reading.appointmentId());
    }

    private @Nullable String type(Notice.State state) {
        List<String> fields = reading.mapping.hl7().type();
        String own = reading.own(fields);
        // Where the site has named its field, a message that leaves that out must not change the type.
        if (own != null || (!fields.isEmpty() && !trigger.equals("S12"))) {
            return own;
        }
        String usual = usualType(state);
        if (usual != null && !fields.isEmpty()) {
            reading.guesses.add(Guess.EMPTY_FIELD);
        }
        return usual;
    }

    private @Nullable String usualType(Notice.State state) {
        if (isType(message.text("SCH-8"))) {
            return message.id("SCH-8");
        }
        String service = aboutResources() ? null : message.id("AIS-3");
        // The text of a cancellation may be its reason.
        boolean mayGuess = state.holdsAPlace();
        if (mayGuess && service == null && message.text("SCH-8").isEmpty() && isType(message.text("SCH-8.2"))) {
            return guessed("SCH-8.2");
        }
        if (REASONS.contains(EhrMapping.plain(message.text("SCH-7")))) {
            return message.id("SCH-7");
        }
        if (service != null || !mayGuess) {
            return service;
        }
        if (!message.text("SCH-7").isEmpty()
                && LOCAL_SYSTEM.matcher(message.text("SCH-7.3")).matches()) {
            return guessed("SCH-7");
        }
        return aboutResources() || message.text("AIS-3.2").isEmpty() ? null : guessed("AIS-3.2");
    }

    private static boolean isType(String text) {
        return !text.isEmpty() && !FIRMNESS.contains(text.toLowerCase(Locale.ROOT));
    }

    private @Nullable String guessed(String field) {
        reading.guesses.add(Guess.TYPE);
        return message.id(field);
    }

    private void block() {
        SiuTiming timing = SiuTiming.of(reading, true);
        List<String> providers = new SiuStaff(reading, SiuStaff.Action.LISTS).everyone();
        if (providers.isEmpty()) {
            reading.skip(Skip.NO_PROVIDER);
        } else if (trigger.equals("S23") || (timing.start() != null && timing.minutes() != null)) {
            give(timing, providers, false);
        } else {
            reading.skip(Skip.NO_TIMES);
        }
    }

    /** It opens a stretch of time, which may be part of a block, or else the whole block that has its id. */
    private void unblock() {
        SiuTiming timing = SiuTiming.of(reading, true);
        List<String> providers = new SiuStaff(reading, SiuStaff.Action.ENDS_THE_BOOKING).everyone();
        if (providers.isEmpty() || timing.start() == null || timing.minutes() == null) {
            reading.give(Notice.Slot.deleted(id()), reading.ids(), Set.of(), null);
        } else {
            give(timing, providers, true);
        }
    }

    private void give(SiuTiming timing, List<String> providers, boolean lifted) {
        Instant start = Checks.present("TQ1-7 (or SCH-11.4 or AIP-6)", timing.begins());
        double minutes = Checks.present("TQ1-8 (or SCH-11.5, or a duration)", timing.minutes());
        Instant end = start.plusSeconds(Math.round(60
                * Math.max(0, Math.min(minutes, 2.0 * Notice.Block.LONGEST.toMinutes()))));
        reading.guesses.removeAll(Set.of(Guess.DURATION, Guess.PROVIDER));
        // Nothing will ask for a block with no id again, except by its time.
        String id = lifted || reading.appointmentId() == null
                ? Checks.qualified(providers.get(0), "@" + start + "/" + end + (lifted ? "/open" : ""))
                : id();
        reading.give(
                BlockedTime.slot(
                        id, null, start, new Notice.Block(providers, end, lifted, reading.sentAt()), reading.guesses),
                id.equals(reading.appointmentId()) ? reading.ids() : List.of(),
                Set.of(),
                null);
    }
}
