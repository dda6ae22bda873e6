package dev.headroom.planning.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.Costs;
import dev.headroom.model.clinic.OvertimeRisk;
import dev.headroom.planning.json.ClinicFields;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Ids;
import dev.headroom.planning.json.LimitChoice;
import dev.headroom.planning.json.MaxMove;
import dev.headroom.planning.json.ModelChoice;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A provider's hours and who is booked into them, in order: a record of {@link Topic#SHIFTS}. A null leaves the choice
 * to the clinic's settings.
 *
 * @param roundTo the grid of published times, in minutes from the start; 0 for none
 * @param freeOrder lets the planner choose the order
 * @param extremal asks for the distribution that attains the worst case
 * @param expectedAppointments how many it will have when it is full, for offers
 */
public record Shift(
        String id,
        String clinic,
        String provider,
        Instant start,
        Instant end,
        List<Booking> appointments,
        @Nullable Costs costs,
        @Nullable ModelChoice model,
        @Nullable OvertimeRisk overtimeRisk,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<LimitChoice> limits,
        @Nullable Double roundTo,
        @Nullable Instant freezeAt,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean freeOrder,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean extremal,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean cancelled,
        @Nullable MaxMove maxMove,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<ShiftBreak> breaks,
        @Nullable Integer expectedAppointments,
        @Nullable Instant updatedAt) {

    public static final int MOST_APPOINTMENTS = 200;
    public static final Duration LONGEST = Duration.ofDays(2);

    /** A told time that is further from the hours has the wrong date. */
    private static final Duration FURTHEST_TOLD = Duration.ofHours(12);

    public Shift {
        Ids.check("id", id);
        Ids.check("clinic", clinic);
        Ids.check("provider", provider);
        if (end.toEpochMilli() <= start.toEpochMilli() || end.isAfter(start.plus(LONGEST))) {
            throw new InvalidInputException("end", end, "give a time in the 48 hours after the start, " + start);
        }
        appointments = List.copyOf(appointments);
        Require.count("appointments", appointments.size(), 0, MOST_APPOINTMENTS);
        if (roundTo != null) {
            Require.between("roundTo", roundTo, 0, 240);
        }
        // A shift that an earlier release stored has none.
        limits = List.copyOf(Objects.requireNonNullElse(limits, List.of()));
        Require.count("limits", limits.size(), 0, AppointmentModel.Range.MOST_LIMITS);
        checkIds(appointments);
        checkPins(appointments, start, end);
        checkToldTimes(appointments, start, end);
        breaks = List.copyOf(breaks);
        ShiftBreak.check(breaks, start, end);
        if (expectedAppointments != null) {
            Require.between("expectedAppointments", (int) expectedAppointments, 0, MOST_APPOINTMENTS);
        }
    }

    public static Shift of(
            String id, String clinic, String provider, Instant start, Instant end, List<Booking> appointments) {
        return new Shift(
                id,
                clinic,
                provider,
                start,
                end,
                appointments,
                null,
                null,
                null,
                List.of(),
                null,
                null,
                false,
                false,
                false,
                null,
                List.of(),
                null,
                null);
    }

    public static Shift from(Fields fields) {
        boolean cancelled = fields.flag("cancelled", false);
        return new Shift(
                fields.id("id"),
                fields.id("clinic"),
                fields.id("provider"),
                fields.instant("start"),
                fields.instant("end"),
                cancelled && !fields.has("appointments") ? List.of() : fields.objects("appointments", Booking::from),
                fields.optionalObject("costs", ClinicFields::costs),
                fields.optionalObject("model", ModelChoice::forAppointments),
                fields.optionalObject("overtimeRisk", ClinicFields::overtimeRisk),
                LimitChoice.read(fields),
                fields.optionalNumber("roundTo"),
                fields.optionalInstant("freezeAt"),
                fields.flag("freeOrder", false),
                fields.flag("extremal", false),
                cancelled,
                MaxMove.read(fields),
                fields.optionalObjects("breaks", ShiftBreak::from),
                fields.optionalInteger("expectedAppointments"),
                fields.optionalInstant("updatedAt"));
    }

    public Shift withUpdatedAt(@Nullable Instant updatedAt) {
        return with(appointments, costs, limits, cancelled, freezeAt, updatedAt);
    }

    public Shift withEachBooking(UnaryOperator<Booking> change) {
        return withAppointments(appointments.stream().map(change).toList());
    }

    public Shift withAppointments(List<Booking> appointments) {
        return with(appointments, costs, limits, cancelled, freezeAt, updatedAt);
    }

    public Shift withCosts(Costs costs) {
        return with(appointments, costs, limits, cancelled, freezeAt, updatedAt);
    }

    public Shift withLimits(List<LimitChoice> limits) {
        return with(appointments, costs, limits, cancelled, freezeAt, updatedAt);
    }

    public Shift withCancelled(boolean cancelled) {
        return with(appointments, costs, limits, cancelled, freezeAt, updatedAt);
    }

    public Shift withFreezeAt(@Nullable Instant freezeAt) {
        return with(appointments, costs, limits, cancelled, freezeAt, updatedAt);
    }

    private Shift with(
            List<Booking> appointments,
            @Nullable Costs costs,
            List<LimitChoice> limits,
            boolean cancelled,
            @Nullable Instant freezeAt,
            @Nullable Instant updatedAt) {
        return new Shift(
                id,
                clinic,
                provider,
                start,
                end,
                appointments,
                costs,
                model,
                overtimeRisk,
                limits,
                roundTo,
                freezeAt,
                freeOrder,
                extremal,
                cancelled,
                maxMove,
                breaks,
                expectedAppointments,
                updatedAt);
    }

    public boolean isFrozenAt(Instant now) {
        return freezeAt != null && !now.isBefore(freezeAt);
    }

    /** Whether a time lies within the hours, both ends included. */
    public boolean covers(Instant time) {
        return !time.isBefore(start) && !time.isAfter(end);
    }

    /** Reckoned on instants, so a change of the clocks during or before the shift moves nothing. */
    public Instant at(double minutes) {
        return start.plusMillis(Math.round(60_000 * minutes));
    }

    /** Time 0 of a plan is the shift's start. */
    public double minutesTo(Instant time) {
        return (time.toEpochMilli() - start.toEpochMilli()) / 60_000.0;
    }

    private static void checkIds(List<Booking> appointments) {
        Set<String> seen = new HashSet<>();
        for (Booking booking : appointments) {
            if (!seen.add(booking.id())) {
                throw new InvalidInputException(
                        "appointments[" + seen.size() + "].id",
                        booking.id(),
                        "that id is repeated, so give each appointment its own");
            }
        }
    }

    private static void checkPins(List<Booking> appointments, Instant start, Instant end) {
        Instant latest = start;
        for (int i = 0; i < appointments.size(); i++) {
            Instant pin = appointments.get(i).pinnedStart();
            if (pin == null) {
                continue;
            }
            String field = "appointments[" + i + "].pinnedStart";
            if (pin.isBefore(start) || pin.isAfter(end)) {
                throw new InvalidInputException(field, pin, "give a time from " + start + " to " + end);
            }
            if (pin.isBefore(latest)) {
                throw new InvalidInputException(
                        field, pin, "pins are out of order, so list it before the one pinned at " + latest);
            }
            latest = pin;
        }
    }

    private static void checkToldTimes(List<Booking> appointments, Instant start, Instant end) {
        for (int i = 0; i < appointments.size(); i++) {
            Instant told = appointments.get(i).toldStart();
            if (told != null && (told.isBefore(start.minus(FURTHEST_TOLD)) || told.isAfter(end.plus(FURTHEST_TOLD)))) {
                throw new InvalidInputException(
                        "appointments[" + i + "].toldStart",
                        told,
                        "that is far from the shift's hours, " + start + " to " + end + ", so check the date");
            }
        }
    }
}
