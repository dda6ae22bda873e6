package dev.headroom.services.problem;

import dev.headroom.model.surgery.Allocation;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.SurgeryCase;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.json.RoomFields;
import dev.headroom.planning.surgery.RoomPlanner;

/** Reads {@code rooms} problems. */
final class RoomsKind implements ProblemKind {
    private final RoomPlanner planner = new RoomPlanner();

    @Override
    public Problem read(Fields fields, ProblemSource source) {
        RoomProblem problem = new RoomProblem(
                fields.objects("rooms", RoomFields::room),
                fields.objects("cases", RoomsKind::surgery),
                CorrelationFields.read(fields),
                fields.number("risk", RoomProblem.DEFAULT_RISK),
                fields.object("model", ModelChoice::forRooms, ModelChoice.UNSET).riskModel(Ambiguity.NONE),
                fields.number("timeLimitSeconds", RoomProblem.DEFAULT_TIME_LIMIT_SECONDS));
        return deadline -> planner.plan(problem, deadline).either(RoomsKind::result, ProblemResult::refused);
    }

    private static SurgeryCase surgery(Fields surgery) {
        return new SurgeryCase(
                surgery.id("id"),
                surgery.number("mean"),
                surgery.number("sd"),
                RoomFields.allowedRooms(surgery),
                RoomFields.costs(surgery));
    }

    private static ProblemResult result(Allocation allocation) {
        return ProblemResult.of(
                        allocation.status(),
                        allocation.message(),
                        allocation.objective(),
                        allocation.gap(),
                        allocation.solve())
                .with("lowerBound", Double.isFinite(allocation.lowerBound()) ? allocation.lowerBound() : null)
                .with("rooms", allocation.rooms())
                .with("unplaced", allocation.unplaced().isEmpty() ? null : allocation.unplaced());
    }
}
