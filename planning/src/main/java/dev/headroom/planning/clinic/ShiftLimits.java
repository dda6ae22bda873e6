package dev.headroom.planning.clinic;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.RealisedCost;
import dev.headroom.model.clinic.Schedule;
import dev.headroom.planning.json.LimitChoice;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * Holds published times to a shift's limits. The range model plans between quantiles, which leaves out long visits, so a
 * limit must hold on the simulated days too. Otherwise a schedule could expect more than its own limit allows.
 */
final class ShiftLimits {
    /** The shares of each limit that are kept spare in turn, until the rounded times hold it. */
    private static final List<Double> SPARE = List.of(0.001, 0.01, 0.02, 0.04, 0.08, 0.16, 0.32, 0.5);

    private final Lineup lineup;
    private final Deadline deadline;
    private final List<LimitChoice> limits;
    private final AppointmentPlanner planner = new AppointmentPlanner();

    ShiftLimits(Lineup lineup, Deadline deadline) {
        this.lineup = lineup;
        this.deadline = deadline;
        limits = lineup.plan.shift.limits();
    }

    /** For a lineup whose every start is fixed. */
    boolean hold() {
        return limits.stream().allMatch(limit -> keeps(limit, figure(limit, lineup)));
    }

    /** Times on the grid that keep the limits: planned for ever tighter ones, and at last for each one alone. */
    Optional<Timetable> search(Function<double[], Timetable> costing) {
        for (double spare : SPARE) {
            Schedule tighter = ShiftPlanner.checked(planner, lineup.toPlan(spare), deadline);
            if (!tighter.status().hasPlan()) {
                break;
            }
            Timetable times = costing.apply(rounded(tighter));
            if (times.keepsRisk()) {
                return Optional.of(times);
            }
        }
        return limits.stream()
                .map(this::bestFor)
                .map(costing)
                .filter(Timetable::keepsRisk)
                .findFirst();
    }

    /** Why no times keep the limits, and what would. */
    String unmet() {
        for (int k = 0; k < limits.size(); k++) {
            LimitChoice limit = limits.get(k);
            double least = figure(
                    limit,
                    Lineup.at(lineup.plan, Arrays.stream(bestFor(limit)).boxed().toList()));
            if (!keeps(limit, least)) {
                return String.format(
                        Locale.ROOT,
                        "limits[%d] cannot be met: no times were found that hold that cost below its max. A max of %.1f would do",
                        k,
                        Math.ceil(least * 10) / 10);
            }
        }
        return "limits cannot be met: each can hold alone, but no times were found that hold all; raise a max, or lower roundTo";
    }

    private static boolean keeps(LimitChoice limit, double figure) {
        return figure <= limit.max() + Status.OPTIMAL_GAP * Math.max(1, limit.max());
    }

    private double[] bestFor(LimitChoice limit) {
        return rounded(
                ShiftPlanner.checked(new AppointmentPlanner(), limit.limit().costing(lineup.unlimited()), deadline));
    }

    private double[] rounded(Schedule schedule) {
        return new Candidates(lineup, schedule, deadline).nearest();
    }

    /** The higher of the worst case and the simulated days' figure. */
    private double figure(LimitChoice limit, Lineup fixed) {
        AppointmentProblem costing = limit.limit().costing(fixed.unlimited());
        Schedule worst = ShiftPlanner.checked(planner, costing, deadline);
        double[] starts = worst.starts().stream().mapToDouble(start -> start).toArray();
        double[] prices = costing.appointments().stream()
                .mapToDouble(own -> Objects.requireNonNullElse(
                        own.waitingCost(), limit.costs().waiting()))
                .toArray();
        double[] days = Arrays.stream(fixed.days())
                .mapToDouble(work -> RealisedCost.of(limit.costs(), prices, costing.horizon(), starts, work)
                        .cost())
                .sorted()
                .toArray();
        double simulated = Arrays.stream(days, (int) (limit.cvarLevel() * days.length), days.length)
                .average()
                .orElseThrow();
        return Math.max(worst.objective(), simulated) + fixed.fixedCost(limit.costs());
    }
}
