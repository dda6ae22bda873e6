package dev.headroom.planning.clinic;

import dev.headroom.model.Deadline;
import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.Schedule;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.settings.ClinicSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The service's planner, without Kafka: solves a shift, checks the answer, rounds it and costs it. It keeps its warm
 * starts, so use one for each shift, or for a run of like ones, from one thread at a time.
 */
public final class ShiftPlanner {
    private final AppointmentPlanner planning = new AppointmentPlanner();
    private final AppointmentPlanner costing = new AppointmentPlanner();
    private final AppointmentPlanner comparing = new AppointmentPlanner();

    /** The solver gave up, or the independent check refused its answer. */
    public static final class NoPlanException extends IllegalStateException {
        private static final long serialVersionUID = 1;

        NoPlanException(@Nullable String fault) {
            super(Objects.requireNonNullElse(fault, "the solver found no plan in time"));
        }
    }

    private record Solved(ShiftModel plan, Schedule schedule) {
        double[] rounded(Rounding rounding) {
            double[] starts = schedule.starts().stream()
                    .mapToDouble(start -> plan.origin() + start)
                    .toArray();
            return rounding.apply(starts, plan::pin, plan.roundTo, plan.horizon());
        }
    }

    /**
     * The starts that the service would publish, in minutes from the shift's start and in the order of the booking.
     *
     * @throws IllegalStateException when there is no plan
     */
    public double[] times(Shift shift, ProviderEstimates estimates, ClinicSettings settings, Deadline deadline) {
        if (shift.appointments().isEmpty()) {
            return new double[0];
        }
        Solved solved = solve(new ShiftModel(shift, shift.appointments(), estimates, settings), deadline);
        if (!solved.schedule.status().hasPlan()) {
            throw new NoPlanException(solved.schedule.message());
        }
        double[] starts = round(solved, deadline);
        return shift.appointments().stream()
                .mapToDouble(booking -> starts[solved.plan.order.indexOf(booking)])
                .toArray();
    }

    /** Plans a shift, and costs the {@code standing} schedule too, if it is given: it has the same appointments. */
    public Proposal propose(ShiftModel booked, @Nullable PublishedSchedule standing, Deadline deadline) {
        if (booked.order.isEmpty()) {
            return new Proposal(Status.OPTIMAL, null, 0, new SolveStats(0, 0, false), null, null, null);
        }
        Solved solved = solve(booked, deadline);
        Schedule schedule = solved.schedule;
        if (!schedule.status().hasPlan()) {
            return new Proposal(schedule.status(), schedule.message(), 0, schedule.solve(), null, null, null);
        }
        Timetable best = cost(costing, solved.plan, round(solved, deadline), booked.shift.extremal(), deadline);
        int n = booked.order.size();
        double[] equal =
                IntStream.range(0, n).mapToDouble(i -> i * booked.horizon() / n).toArray();
        return new Proposal(
                schedule.status(),
                schedule.message(),
                schedule.gap(),
                schedule.solve(),
                best,
                standing == null ? null : cost(standing, best, deadline),
                cost(comparing, booked, equal, false, deadline));
    }

    public long retainedBytes() {
        return planning.retainedBytes() + costing.retainedBytes() + comparing.retainedBytes();
    }

    /** Correlations belong to positions, so a chosen order is solved again with them, and kept only if it is better. */
    private Solved solve(ShiftModel booked, Deadline deadline) {
        Solved given = new Solved(booked, checked(planning, booked.toPlan(), deadline));
        if (!booked.shift.freeOrder()) {
            return given;
        }
        Schedule free = checked(
                new AppointmentPlanner(),
                booked.toPlan().withCorrelations(List.of()).withFreeOrder(true),
                deadline);
        if (!free.status().hasPlan()) {
            return given;
        }
        ShiftModel other =
                booked.reordered(free.order().stream().map(booked.order::get).toList());
        Schedule again = checked(new AppointmentPlanner(), other.toPlan(), deadline);
        boolean better = again.status().hasPlan()
                && (!given.schedule.status().hasPlan() || again.objective() < given.schedule.objective());
        return better ? new Solved(other, again) : given;
    }

    private double[] round(Solved solved, Deadline deadline) {
        double[] nearest = solved.rounded(Rounding.NEAREST);
        return keepsRisk(solved.plan, nearest, deadline) ? nearest : solved.rounded(Rounding.DOWN);
    }

    private static boolean keepsRisk(ShiftModel plan, double[] starts, Deadline deadline) {
        var risk = plan.shift.overtimeRisk();
        return risk == null
                || new AppointmentPlanner()
                        .plan(plan.toBound(starts).withOvertimeRisk(risk), deadline)
                        .either(schedule -> schedule.status().hasPlan(), refused -> false);
    }

    private Timetable cost(PublishedSchedule standing, Timetable best, Deadline deadline) {
        Map<String, Booking> byId =
                best.plan().order.stream().collect(Collectors.toMap(Booking::id, Function.identity()));
        ShiftModel plan = best.plan()
                .reordered(standing.appointments().stream()
                        .map(slot -> Objects.requireNonNull(byId.get(slot.id())))
                        .toList());
        double[] starts = standing.appointments().stream()
                .mapToDouble(slot -> plan.shift.minutesTo(slot.start()))
                .toArray();
        boolean same = plan.order.equals(best.plan().order)
                && IntStream.range(0, starts.length)
                        .allMatch(i -> best.start(i)
                                .equals(standing.appointments().get(i).start()));
        return same
                ? best
                : cost(costing, plan, starts, plan.shift.extremal(), deadline)
                        .keepingRisk(keepsRisk(plan, starts, deadline));
    }

    private static Timetable cost(
            AppointmentPlanner planner, ShiftModel plan, double[] starts, boolean extremal, Deadline deadline) {
        Schedule bound = checked(planner, plan.toBound(starts).withExtremal(extremal), deadline);
        if (!bound.status().hasPlan()) {
            throw new NoPlanException(bound.message());
        }
        double worstCase = bound.objective() + plan.costs.idle() * starts[0];
        return new Timetable(
                plan,
                Arrays.stream(starts).boxed().toList(),
                ExpectedCosts.of(plan, starts),
                worstCase,
                true,
                bound.extremal());
    }

    private static Schedule checked(AppointmentPlanner planner, AppointmentProblem problem, Deadline deadline) {
        Schedule schedule = planner.plan(problem, deadline).either(passed -> passed, refused -> {
            throw new NoPlanException("the independent check refused the plan: " + refused.fault());
        });
        if (schedule.status() == Status.FAILED) {
            throw new NoPlanException(schedule.message());
        }
        return schedule;
    }
}
