package dev.headroom.planning.surgery;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.surgery.Room;
import dev.headroom.model.surgery.RoomOptions;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.SurgeryCase;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.RiskModel;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.json.RoomFields;
import dev.headroom.planning.plan.PlanId;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A day's operations and the rooms that could hold them: a record of {@link Topic#SURGERY_LISTS}.
 *
 * @param roomRisks by id, those of the rooms that have their own
 */
public record SurgeryList(
        String id,
        String clinic,
        Instant start,
        List<Room> rooms,
        List<Case> cases,
        double risk,
        ModelChoice model,
        double timeLimitSeconds,
        boolean cancelled,
        List<String> parallelProviders,
        double turnoverMinutes,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Double> roomRisks) {
    public static final Codec<SurgeryList> CODEC = Json.codec(2, SurgeryList.class);

    private static final int LAST_YEAR = 9999;

    public SurgeryList {
        // A list of the first form has none.
        parallelProviders = Objects.requireNonNullElse(parallelProviders, List.of());
        roomRisks = Objects.requireNonNullElse(roomRisks, Map.of());
    }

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
        String id = fields.id("id");
        String clinic = fields.id("clinic");
        Instant start = fields.instant("start");
        RoomFields.Rooms rooms = cancelled ? new RoomFields.Rooms(List.of(), Map.of()) : RoomFields.rooms(fields);
        SurgeryList list = new SurgeryList(
                id,
                clinic,
                start,
                rooms.all(),
                cancelled ? List.of() : fields.objects("cases", Case::from),
                fields.number("risk", RoomProblem.DEFAULT_RISK),
                fields.object("model", ModelChoice::forSurgeryLists, ModelChoice.UNSET),
                fields.number("timeLimitSeconds", RoomProblem.DEFAULT_TIME_LIMIT_SECONDS),
                cancelled,
                RoomFields.parallelProviders(fields),
                RoomFields.turnoverMinutes(fields),
                rooms.risks());
        if (!cancelled) {
            if (list.start.atOffset(ZoneOffset.UTC).getYear() == LAST_YEAR) {
                throw new InvalidInputException(
                        "start",
                        list.start,
                        "its cases could begin after the year " + LAST_YEAR + "; give the day of the list");
            }
            // The problem's own checks reject the record now, rather than fail its solve later.
            RoomProblem unused = list.problem(
                    list.cases.stream().map(surgery -> surgery.lasting(0, 0)).toList(),
                    list.calibrates() ? new RiskModel.Unimodal() : list.model.riskModel(Ambiguity.NONE));
        }
        return list;
    }

    public PlanId planId() {
        return new PlanId(clinic, id);
    }

    public boolean awaitsPlanAt(Instant now) {
        return !cancelled && start.isAfter(now);
    }

    /** Calibrated is the default. Gammas with no type have always asked for {@code moments}. */
    public boolean calibrates() {
        return model.isCalibrated() || model.equals(ModelChoice.UNSET);
    }

    /** The least of the list's risk and its rooms' own, which takes the most history to calibrate. */
    double leastRisk() {
        return roomRisks.values().stream().reduce(risk, Math::min);
    }

    RoomProblem problem(List<SurgeryCase> timed, RiskModel riskModel) {
        // A repeated id is the problem's to refuse.
        RoomOptions options = RoomOptions.NONE
                .withProviders(
                        cases.stream().collect(Collectors.toMap(Case::id, Case::provider, (first, repeated) -> first)))
                .withParallelProviders(Set.copyOf(parallelProviders))
                .withTurnoverMinutes(turnoverMinutes)
                .withRisks(roomRisks)
                .withOwnRooms(calibrates());
        return new RoomProblem(rooms, timed, List.of(), risk, riskModel, timeLimitSeconds, options);
    }
}
