package dev.headroom.planning.clinic;

import dev.headroom.model.Deadline;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.ExtremalScenario;
import dev.headroom.model.clinic.OvertimeRisk;
import dev.headroom.model.clinic.Schedule;
import dev.headroom.planning.clinic.times.Turn;
import dev.headroom.planning.event.Booking;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Costs times for one solve of a shift, each set once, with a checked worst case. */
final class Costing {
    private record Times(List<Booking> order, List<Double> starts) {}

    private final Map<Times, Timetable> known = new HashMap<>();
    private final Deadline deadline;

    Costing(Deadline deadline) {
        this.deadline = deadline;
    }

    /** The starts are listed as the plan lists its bookings, and people are seen in the order of their starts. */
    Timetable of(AppointmentPlanner planner, ShiftModel listed, double[] starts) {
        List<Integer> turn = IntStream.range(0, starts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> starts[i]))
                .toList();
        Times times = new Times(
                turn.stream().map(listed.order::get).toList(),
                turn.stream().map(i -> starts[i]).toList());
        return known.computeIfAbsent(times, key -> cost(planner, listed.reordered(times.order), times.starts));
    }

    private Timetable cost(AppointmentPlanner planner, ShiftModel plan, List<Double> starts) {
        Lineup lineup = Lineup.at(plan, starts);
        Schedule bound = solve(planner, lineup.toBound().withExtremal(plan.shift.extremal()));
        Schedule planned = plan.model instanceof AppointmentModel.Range ? solve(planner, lineup.unlimited()) : bound;
        List<ExtremalScenario> extremal = bound.extremal().stream()
                .map(day -> new ExtremalScenario(
                        day.probability(),
                        Arrays.stream(Turn.gather(
                                        lineup.turns,
                                        day.work().stream()
                                                .mapToDouble(work -> work)
                                                .toArray()))
                                .boxed()
                                .toList(),
                        day.cost() + lineup.fixedCost()))
                .toList();
        return new Timetable(
                plan,
                starts,
                ExpectedCosts.of(lineup),
                Math.max(0, bound.objective() + lineup.fixedCost()),
                planned.objective() + lineup.fixedCost(),
                keepsRisk(lineup) && (plan.shift.limits().isEmpty() || new ShiftLimits(lineup, deadline).hold()),
                extremal);
    }

    private Schedule solve(AppointmentPlanner planner, AppointmentProblem pinned) {
        Schedule costed = ShiftPlanner.checked(planner, pinned, deadline);
        if (!costed.status().hasPlan()) {
            throw new ShiftPlanner.NoPlanException(costed.message());
        }
        return costed;
    }

    private boolean keepsRisk(Lineup lineup) {
        OvertimeRisk risk = lineup.plan.shift.overtimeRisk();
        return risk == null
                || new AppointmentPlanner()
                        .plan(lineup.toBound().withOvertimeRisk(risk), deadline)
                        .either(schedule -> schedule.status().hasPlan(), refused -> false);
    }
}
