package dev.headroom.planning.surgery;

import dev.headroom.model.Deadline;
import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.Costs;
import dev.headroom.model.clinic.Schedule;
import dev.headroom.model.surgery.Allocation;
import dev.headroom.model.surgery.RoomOptions;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.SurgeryCase;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.planning.clinic.AppointmentPlanner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each room of one allocation an order and start times. A provider's cases stay side by side, and what people
 * have been told stays while it is nearly right.
 */
final class RunningOrder {
    /** An idle room is dearer than a patient who is ready early. */
    private static final Costs COSTS = new Costs(1, 0, 3);
    /** In a room that has used half its risk, each idle minute also eats into the promise. */
    private static final Costs COSTS_WHEN_FULL = new Costs(1, 0, 10);

    private static final AppointmentModel MODEL = new AppointmentModel.Moments(1, Ambiguity.NONE);
    /** Searching orders takes a solve for each. With more, least spread first is taken, which is where it starts. */
    private static final int MOST_REORDERED = 4;

    private static final int MOST_TIMED = 100;
    private static final double TRIVIAL_MOVE_MINUTES = 10;
    /** The search for rooms may have used up the caller's time. */
    private static final Duration TIME_FOR_ALL = Duration.ofSeconds(5);

    private final RoomProblem problem;
    private final double roundTo;

    private final AppointmentPlanner planner = new AppointmentPlanner();
    private final Deadline deadline = Deadline.after(TIME_FOR_ALL);
    private boolean allTimed = true;

    private RunningOrder(RoomProblem problem, double roundTo) {
        this.problem = problem;
        this.roundTo = roundTo;
    }

    static TheatrePlan of(RoomProblem problem, Allocation allocation, List<TimedRoom> published, double roundTo) {
        RunningOrder day = new RunningOrder(problem, roundTo);
        Map<String, TimedRoom> told = published.stream()
                .filter(room -> room.starts() != null)
                .collect(Collectors.toMap(TimedRoom::id, room -> room));
        List<TimedRoom> rooms = allocation.rooms().stream()
                .map(room -> day.timed(room, told.get(room.id())))
                .toList();
        return new TheatrePlan(allocation, rooms, day.allTimed);
    }

    private TimedRoom timed(Allocation.OpenRoom room, @Nullable TimedRoom told) {
        List<SurgeryCase> order = order(casesIn(room), told == null ? List.of() : told.cases());
        List<String> ids = order.stream().map(SurgeryCase::id).toList();
        List<Double> starts =
                starts(order, room.overtimeRisk() > problem.riskOf(room.id()) / 2 ? COSTS_WHEN_FULL : COSTS);
        if (told != null && told.cases().equals(ids) && staysNear(told, starts)) {
            starts = IntStream.range(0, ids.size()).mapToObj(told::start).toList();
        }
        return TimedRoom.of(room, ids, starts, problem.options().risks().get(room.id()));
    }

    /** Each at the length that it has in this room. */
    private List<SurgeryCase> casesIn(Allocation.OpenRoom room) {
        List<String> all = problem.cases().stream().map(SurgeryCase::id).toList();
        return room.cases().stream()
                .map(id -> {
                    RoomOptions.Length length = problem.lengthIn(all.indexOf(id), room.id());
                    return SurgeryCase.of(id, length.mean(), length.sd());
                })
                .toList();
    }

    private static boolean staysNear(TimedRoom told, List<Double> starts) {
        return IntStream.range(0, starts.size())
                .allMatch(place -> Math.abs(told.start(place) - starts.get(place)) <= TRIVIAL_MOVE_MINUTES);
    }

    /** The cases that were in the room keep their order, and a new one follows its provider's others, or all. */
    private List<SurgeryCase> order(List<SurgeryCase> cases, List<String> told) {
        Map<List<String>, List<SurgeryCase>> byProvider = new LinkedHashMap<>();
        cases.stream()
                .sorted(Comparator.<SurgeryCase>comparingInt(
                                surgery -> told.contains(surgery.id()) ? told.indexOf(surgery.id()) : told.size())
                        .thenComparingDouble(SurgeryCase::sd))
                .forEachOrdered(surgery -> byProvider
                        .computeIfAbsent(runOf(surgery), key -> new ArrayList<>())
                        .add(surgery));
        List<List<SurgeryCase>> runs = new ArrayList<>(byProvider.values());
        if (cases.stream().map(SurgeryCase::id).noneMatch(told::contains)) {
            runs = bestOrder(runs);
        }
        return runs.stream().flatMap(List::stream).toList();
    }

    private List<String> runOf(SurgeryCase surgery) {
        String surgeon = problem.options().surgeonOf(surgery.id());
        return surgeon == null ? List.of("case", surgery.id()) : List.of("surgeon", surgeon);
    }

    private List<List<SurgeryCase>> bestOrder(List<List<SurgeryCase>> runs) {
        List<List<SurgeryCase>> steadiestFirst = runs.stream()
                .sorted(Comparator.comparingDouble(RunningOrder::variance))
                .toList();
        return runs.size() == 1 || runs.size() > MOST_REORDERED
                ? steadiestFirst
                : schedule(steadiestFirst, COSTS, true)
                        .map(best ->
                                best.order().stream().map(steadiestFirst::get).toList())
                        .orElse(steadiestFirst);
    }

    /**
     * The solver's starts, rounded down. None is later than the cases before it are expected to end, so the cases from
     * any start on still meet the risk, and none comes before the case ahead of it can be half done.
     */
    private List<Double> starts(List<SurgeryCase> order, Costs costs) {
        if (order.size() == 1) {
            return List.of(0.0);
        }
        Optional<Schedule> solved = order.size() > MOST_TIMED
                ? Optional.empty()
                : schedule(order.stream().map(List::of).toList(), costs, false);
        allTimed &= solved.isPresent();
        double turnover = problem.options().turnoverMinutes();
        List<Double> starts = new ArrayList<>(List.of(0.0));
        double expected = 0;
        for (int place = 1; place < order.size(); place++) {
            double before = order.get(place - 1).mean();
            expected += before + turnover;
            double earliest = starts.get(place - 1) + before / 2 + turnover;
            double wanted = solved.isPresent() ? solved.get().starts().get(place) : expected;
            starts.add(rounded(Math.max(earliest, Math.min(wanted, expected)), earliest, expected));
        }
        return starts;
    }

    /** Down to the grid, or else up, or else not at all. */
    private double rounded(double start, double earliest, double latest) {
        // The solver's last digits are forgiven.
        double down = roundTo > 0 ? roundTo * Math.floor(Math.min(start + 1e-3, latest) / roundTo) : start;
        if (down >= earliest) {
            return down;
        }
        return down + roundTo <= latest ? down + roundTo : start;
    }

    private Optional<Schedule> schedule(List<List<SurgeryCase>> runs, Costs costs, boolean freeOrder) {
        List<Appointment> appointments = runs.stream()
                .map(run -> Appointment.of(minutes(run), Math.sqrt(variance(run))))
                .toList();
        // With the last case past the horizon, every minute that a start adds to the day is paid for.
        double horizon = runs.stream()
                .limit(runs.size() - (freeOrder ? 0 : 1))
                .mapToDouble(this::minutes)
                .sum();
        return planner.plan(
                        AppointmentProblem.of(horizon, appointments, MODEL)
                                .withCosts(costs)
                                .withFreeOrder(freeOrder),
                        deadline)
                .either(Optional::of, refused -> Optional.<Schedule>empty())
                .filter(schedule -> schedule.status().hasPlan());
    }

    private double minutes(List<SurgeryCase> run) {
        return run.stream()
                .mapToDouble(surgery -> surgery.mean() + problem.options().turnoverMinutes())
                .sum();
    }

    private static double variance(List<SurgeryCase> run) {
        return run.stream().mapToDouble(surgery -> surgery.sd() * surgery.sd()).sum();
    }
}
