package dev.headroom.planning.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Ids;
import dev.headroom.planning.json.PersonalFields;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of a shift's appointments.
 *
 * @param waitingCost the price of a minute of this person's waiting, in place of the shift's
 * @param absentWaitingCost for the range model: that price when they do not come
 * @param idleCost for the range model: the price of a minute of idle time after this appointment
 * @param toldStart the time that the patient has been given
 * @param fulfilled the patient has been seen, though no visit may say when
 */
public record Booking(
        String id,
        String type,
        @Nullable Double bookedMinutes,
        @Nullable Double showProbability,
        @Nullable Instant pinnedStart,
        @Nullable Double waitingCost,
        @Nullable Double absentWaitingCost,
        @Nullable Double idleCost,
        @Nullable Instant toldStart,
        @Nullable Instant earliest,
        @Nullable Instant latest,
        @Nullable String patient,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> tags,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean fulfilled) {
    public Booking {
        Ids.check("id", id);
        Ids.check("type", type);
        if (bookedMinutes != null) {
            Require.positive("bookedMinutes", bookedMinutes);
            Require.between("bookedMinutes", bookedMinutes, 0, (double) Visit.LONGEST.toMinutes());
        }
        if (showProbability != null) {
            Require.between("showProbability", showProbability, 0, 1);
        }
        if (waitingCost != null) {
            Require.nonnegative("waitingCost", waitingCost);
        }
        if (absentWaitingCost != null) {
            Require.nonnegative("absentWaitingCost", absentWaitingCost);
        }
        if (idleCost != null) {
            Require.nonnegative("idleCost", idleCost);
        }
        if (earliest != null && latest != null && latest.isBefore(earliest)) {
            throw new InvalidInputException("latest", latest, "give a time no sooner than earliest, " + earliest);
        }
        tags = List.copyOf(tags);
    }

    public static Booking of(String id, String type) {
        return of(id, type, null);
    }

    public static Booking of(String id, String type, @Nullable Double bookedMinutes) {
        return new Booking(
                id, type, bookedMinutes, null, null, null, null, null, null, null, null, null, List.of(), false);
    }

    public Booking withPinnedStart(@Nullable Instant start) {
        return with(start, absentWaitingCost, idleCost, toldStart, patient, tags, fulfilled);
    }

    public Booking withToldStart(@Nullable Instant start) {
        return with(pinnedStart, absentWaitingCost, idleCost, start, patient, tags, fulfilled);
    }

    public Booking withPatient(@Nullable String patient, List<String> tags) {
        return with(pinnedStart, absentWaitingCost, idleCost, toldStart, patient, tags, fulfilled);
    }

    public Booking withRangePrices(@Nullable Double absentWaitingCost, @Nullable Double idleCost) {
        return with(pinnedStart, absentWaitingCost, idleCost, toldStart, patient, tags, fulfilled);
    }

    private Booking with(
            @Nullable Instant pinnedStart,
            @Nullable Double absentWaitingCost,
            @Nullable Double idleCost,
            @Nullable Instant toldStart,
            @Nullable String patient,
            List<String> tags,
            boolean fulfilled) {
        return new Booking(
                id,
                type,
                bookedMinutes,
                showProbability,
                pinnedStart,
                waitingCost,
                absentWaitingCost,
                idleCost,
                toldStart,
                earliest,
                latest,
                patient,
                tags,
                fulfilled);
    }

    public boolean hasWindow() {
        return toldStart != null || earliest != null || latest != null;
    }

    static Booking from(Fields fields) {
        return new Booking(
                fields.id("id"),
                fields.id("type"),
                fields.optionalNumber("bookedMinutes"),
                fields.optionalNumber("showProbability"),
                fields.optionalInstant("pinnedStart"),
                fields.optionalNumber("waitingCost"),
                fields.optionalNumber("absentWaitingCost"),
                fields.optionalNumber("idleCost"),
                fields.optionalInstant("toldStart"),
                fields.optionalInstant("earliest"),
                fields.optionalInstant("latest"),
                PersonalFields.patient(fields),
                PersonalFields.tags(fields),
                fields.flag("fulfilled", false));
    }
}
