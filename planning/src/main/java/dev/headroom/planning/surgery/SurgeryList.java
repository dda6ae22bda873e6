package dev.headroom.planning.surgery;

import dev.headroom.model.Require;
import dev.headroom.model.surgery.Room;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.SurgeryCase;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.json.RoomFields;
import dev.headroom.planning.plan.PlanId;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A day's operations and the rooms that could hold them: a record of {@link Topic#SURGERY_LISTS}. */
public record SurgeryList(
        String id,
        String clinic,
        Instant start,
        List<Room> rooms,
        List<Case> cases,
        double risk,
        ModelChoice model,
        double timeLimitSeconds,
        boolean cancelled) {
    public static final Codec<SurgeryList> CODEC = Json.codec(1, SurgeryList.class);

    /** One operation. Its duration is that of its provider's visits of its type. */
    public record Case(
            String id,
            String provider,
            String type,
            @Nullable Double bookedMinutes,
            @Nullable List<String> rooms,
            Map<String, Double> costs) {

        private static Case from(Fields fields) {
            Double booked = fields.optionalNumber("bookedMinutes");
            if (booked != null) {
                Require.between("bookedMinutes", booked, 0.1, (double) Visit.LONGEST.toMinutes());
            }
            return new Case(
                    fields.id("id"),
                    fields.id("provider"),
                    fields.id("type"),
                    booked,
                    RoomFields.allowedRooms(fields),
                    RoomFields.costs(fields));
        }

        SurgeryCase lasting(double mean, double sd) {
            return new SurgeryCase(id, mean, sd, rooms, costs);
        }
    }

    public static SurgeryList from(Fields fields) {
        boolean cancelled = fields.flag("cancelled", false);
        SurgeryList list = new SurgeryList(
                fields.id("id"),
                fields.id("clinic"),
                fields.instant("start"),
                cancelled ? List.of() : fields.objects("rooms", RoomFields::room),
                cancelled ? List.of() : fields.objects("cases", Case::from),
                fields.number("risk", RoomProblem.DEFAULT_RISK),
                fields.object("model", ModelChoice::forRooms, ModelChoice.UNSET),
                fields.number("timeLimitSeconds", RoomProblem.DEFAULT_TIME_LIMIT_SECONDS),
                cancelled);
        if (!cancelled) {
            // The problem's own checks reject the record now, rather than fail its solve later.
            RoomProblem unused = list.problem(
                    list.cases.stream().map(surgery -> surgery.lasting(0, 0)).toList(), Ambiguity.NONE);
        }
        return list;
    }

    public PlanId planId() {
        return new PlanId(clinic, id);
    }

    public boolean awaitsPlanAt(Instant now) {
        return !cancelled && start.isAfter(now);
    }

    /** {@code learned} stands in for the gammas that the list leaves out. */
    RoomProblem problem(List<SurgeryCase> timed, Ambiguity learned) {
        return new RoomProblem(rooms, timed, List.of(), risk, model.riskModel(learned), timeLimitSeconds);
    }
}
