package dev.headroom.services.problem;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.surgery.Allocation;
import dev.headroom.model.surgery.Room;
import dev.headroom.model.surgery.RoomOptions;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.SurgeryCase;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.json.RoomFields;
import dev.headroom.planning.surgery.RoomPlanner;
import dev.headroom.planning.surgery.TheatrePlan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads {@code rooms} problems. */
final class RoomsKind implements ProblemKind {
    private static final double WHOLE_MINUTES = 1;

    private record Listed(SurgeryCase surgery, @Nullable String provider) {}

    private final RoomPlanner planner = new RoomPlanner();

    @Override
    public Problem read(Fields fields, ProblemSource source) {
        List<Room> rooms = fields.objects("rooms", RoomFields::room);
        List<Listed> cases = fields.objects("cases", each -> new Listed(surgery(each), each.optionalId("provider")));
        RoomProblem problem = new RoomProblem(
                rooms,
                cases.stream().map(Listed::surgery).toList(),
                CorrelationFields.read(fields),
                fields.number("risk", RoomProblem.DEFAULT_RISK),
                fields.object("model", ModelChoice::forRooms, ModelChoice.UNSET).riskModel(Ambiguity.NONE),
                fields.number("timeLimitSeconds", RoomProblem.DEFAULT_TIME_LIMIT_SECONDS),
                options(fields, cases));
        return deadline ->
                planner.plan(problem, WHOLE_MINUTES, deadline).either(RoomsKind::result, ProblemResult::refused);
    }

    private static RoomOptions options(Fields fields, List<Listed> cases) {
        Map<String, String> providers = new HashMap<>();
        for (Listed listed : cases) {
            if (listed.provider != null) {
                providers.put(listed.surgery.id(), listed.provider);
            }
        }
        List<String> teams = RoomFields.parallelProviders(fields);
        for (String team : teams) {
            if (!providers.containsValue(team)) {
                throw new InvalidInputException(
                        "parallelProviders", team, "no case has that provider, so name one that is in cases");
            }
        }
        return RoomOptions.NONE
                .withProviders(providers)
                .withParallelProviders(Set.copyOf(teams))
                .withTurnoverMinutes(RoomFields.turnoverMinutes(fields));
    }

    private static SurgeryCase surgery(Fields surgery) {
        return new SurgeryCase(
                surgery.id("id"),
                surgery.number("mean"),
                surgery.number("sd"),
                RoomFields.allowedRooms(surgery),
                RoomFields.costs(surgery));
    }

    private static ProblemResult result(TheatrePlan plan) {
        Allocation allocation = plan.allocation();
        return ProblemResult.of(
                        allocation.status(),
                        plan.message(),
                        allocation.objective(),
                        allocation.gap(),
                        allocation.solve())
                .with("lowerBound", Double.isFinite(allocation.lowerBound()) ? allocation.lowerBound() : null)
                .with("rooms", plan.rooms())
                .with("unplaced", allocation.unplaced().isEmpty() ? null : allocation.unplaced());
    }
}
