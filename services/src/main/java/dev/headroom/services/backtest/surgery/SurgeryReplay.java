package dev.headroom.services.backtest.surgery;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.estimate.operations.CaseLength;
import dev.headroom.model.surgery.Allocation;
import dev.headroom.model.surgery.Room;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.settings.ClinicSettings;
import dev.headroom.planning.surgery.EstimatedList;
import dev.headroom.planning.surgery.ListEvidence;
import dev.headroom.planning.surgery.ListScore;
import dev.headroom.planning.surgery.RoomPlanner;
import dev.headroom.planning.surgery.SurgeryList;
import dev.headroom.planning.surgery.TheatrePlan;
import dev.headroom.services.terminal.ProgressMeter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Books each day's operations as a list, plans it as the stream would from earlier days alone, and scores the plan. */
final class SurgeryReplay {
    private final TheatreSetup setup;
    private final List<String> teams;
    private final ClinicSettings settings;
    private final Map<String, KnownOperations> clinics = new HashMap<>();

    SurgeryReplay(List<Visit> operations, TheatreSetup setup, List<String> teams, ClinicSettings settings) {
        this.setup = setup;
        this.teams = teams;
        this.settings = settings;
        operations.stream()
                .collect(Collectors.groupingBy(Visit::clinic))
                .forEach((clinic, own) -> clinics.put(clinic, new KnownOperations(own)));
    }

    /** Each model's outcomes, day by day. The days come earliest first. */
    Map<String, List<DayOutcome>> run(List<TheatreDay> days, List<String> models, ProgressMeter meter) {
        meter.begin("Planning", days.size(), "days");
        Map<String, List<DayOutcome>> outcomes = new LinkedHashMap<>();
        for (TheatreDay day : days) {
            KnownOperations known = Objects.requireNonNull(clinics.get(day.clinic()));
            known.advanceTo(day.start());
            EstimatedList calibrated = estimate(list(day, ModelChoice.CALIBRATED, null), known);
            for (String model : models) {
                // The others would take a procedure that they have not seen for a quarter of an hour.
                EstimatedList estimated = model.equals(ModelChoice.CALIBRATED)
                        ? calibrated
                        : estimate(list(day, model, calibrated.lengths()), known);
                outcomes.computeIfAbsent(model, key -> new ArrayList<>()).add(play(day, estimated));
            }
            meter.advance();
        }
        return outcomes;
    }

    private EstimatedList estimate(SurgeryList list, KnownOperations known) {
        return new ListEvidence(list, settings, known, known).estimate();
    }

    private SurgeryList list(TheatreDay day, String model, @Nullable List<CaseLength> booked) {
        List<SurgeryList.Case> cases = new ArrayList<>();
        for (Visit visit : day.operations()) {
            Double minutes = booked == null ? null : booked.get(cases.size()).mean();
            cases.add(new SurgeryList.Case(visit.id(), visit.provider(), visit.type(), minutes, null, Map.of()));
        }
        List<Room> rooms = IntStream.rangeClosed(1, Math.min(setup.rooms(), cases.size()))
                .mapToObj(room -> new Room("room-" + room, setup.roomMinutes(), 1))
                .toList();
        return new SurgeryList(
                day.date().toString(),
                day.clinic(),
                day.start(),
                rooms,
                cases,
                setup.risk(),
                ModelChoice.named(model),
                setup.timeLimitSeconds(),
                false,
                teams,
                setup.turnoverMinutes(),
                Map.of());
    }

    private DayOutcome play(TheatreDay day, EstimatedList estimated) {
        RoomProblem problem = estimated.problem();
        TheatrePlan plan = new RoomPlanner()
                .plan(problem, settings.roundTo(), Deadline.none())
                .either(checked -> checked, refused -> {
                    throw new IllegalStateException(
                            "the plan for " + day.date() + " failed its check: " + refused.fault());
                });
        Map<String, Double> minutes = day.operations().stream().collect(Collectors.toMap(Visit::id, Visit::minutes));
        ListScore score = ListScore.of(estimated.list(), plan.rooms(), minutes::get);
        Allocation allocation = plan.allocation();
        List<String> surgeons = allocation.unplaced().stream()
                .map(problem.options()::surgeonOf)
                .filter(Objects::nonNull)
                .toList();
        return new DayOutcome(
                problem.cases().size(),
                allocation.unplaced().size(),
                allocation.unplaced().size()
                        - surgeons.size()
                        + (int) surgeons.stream().distinct().count(),
                problem.model().margin(problem.risk()),
                allocation.status() == Status.FAILED || allocation.solve().millis() >= 1000 * setup.timeLimitSeconds(),
                score == null ? List.of() : score.rooms());
    }
}
