package dev.headroom.services.problem;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.surgery.Allocation;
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

    private record Listed(SurgeryCase surgery, @Nullable String provider, Map<String, RoomOptions.Length> durations) {}

    private final RoomPlanner planner = new RoomPlanner();

    @Override
    public Problem read(Fields fields, ProblemSource source) {
        RoomFields.Rooms rooms = RoomFields.rooms(fields);
        ModelChoice model = fields.object("model", ModelChoice::forRooms, ModelChoice.UNSET);
        boolean onScenarios = "scenarios".equals(model.type());
        if (onScenarios) {
            refuseBesideScenarios("model.gamma1", model.gamma1());
            refuseBesideScenarios("model.gamma2", model.gamma2());
        } else if (fields.has("scenarios")) {
            throw new InvalidInputException(
                    "model.type", model.type(), "scenarios are given, so use \"scenarios\", or leave them out");
        }
        List<Listed> cases = fields.objects("cases", each -> listed(each, onScenarios));
        RoomOptions options = options(fields, cases).withRisks(rooms.risks());
        RoomProblem problem = new RoomProblem(
                rooms.all(),
                cases.stream().map(Listed::surgery).toList(),
                CorrelationFields.read(fields),
                fields.number("risk", RoomProblem.DEFAULT_RISK),
                (onScenarios ? ModelChoice.UNSET : model).riskModel(Ambiguity.NONE),
                fields.number("timeLimitSeconds", RoomProblem.DEFAULT_TIME_LIMIT_SECONDS),
                onScenarios ? options.withScenarios(fields.matrix("scenarios")) : options);
        return deadline ->
                planner.plan(problem, WHOLE_MINUTES, deadline).either(RoomsKind::result, ProblemResult::refused);
    }

    private static RoomOptions options(Fields fields, List<Listed> cases) {
        Map<String, String> providers = new HashMap<>();
        Map<String, Map<String, RoomOptions.Length>> durations = new HashMap<>();
        for (Listed listed : cases) {
            if (!listed.durations.isEmpty()) {
                durations.put(listed.surgery.id(), listed.durations);
            }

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
                .withDurations(durations)
                .withParallelProviders(Set.copyOf(teams))
                .withTurnoverMinutes(RoomFields.turnoverMinutes(fields));
    }

    private static Listed listed(Fields fields, boolean onScenarios) {
        if (onScenarios) {
            refuseBesideScenarios("mean", fields.optionalNumber("mean"));
            refuseBesideScenarios("sd", fields.optionalNumber("sd"));
        }
        SurgeryCase surgery = new SurgeryCase(
                fields.id("id"),
                onScenarios ? 0 : fields.number("mean"),
                onScenarios ? 0 : fields.number("sd"),
                RoomFields.allowedRooms(fields),
                RoomFields.costs(fields));
        return new Listed(
                surgery,
                fields.optionalId("provider"),
                fields.has("durations")
                        ? fields.objectsByName(
                                "durations", own -> new RoomOptions.Length(own.number("mean"), own.number("sd")))
                        : Map.of());
    }

    private static void refuseBesideScenarios(String field, @Nullable Double value) {
        if (value != null) {
            throw new InvalidInputException(
                    field, value, "the scenarios model does not use it, so leave it out or use another model.type");
        }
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
