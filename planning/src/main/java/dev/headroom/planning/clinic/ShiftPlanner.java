package dev.headroom.planning.clinic;

import dev.headroom.model.Deadline;
import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.Schedule;
import dev.headroom.model.clinic.search.ModelNeeds;
import dev.headroom.planning.event.Booking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The service's planner, without Kafka: solves a shift, checks the answer, rounds it and costs it. It keeps its warm
 * starts, so use one for each shift, or for a run of like ones, from one thread at a time.
 */
public final class ShiftPlanner {
    /** A share of the cost as booked that is not worth any call. */
    private static final double TRIVIAL_GAIN = 0.02;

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

    private record Solved(Lineup lineup, Schedule schedule) {}

    /**
     * The starts that the service would publish, in minutes from the shift's start and in the order of the booking.
     *
     * @throws IllegalStateException when there is no plan
     */
    public double[] times(ShiftModel booked, Deadline deadline) {
        if (booked.order.isEmpty()) {
            return new double[0];
        }
        Proposal proposal = propose(booked, null, deadline);
        Timetable best = proposal.best();
        if (best == null) {
            throw new NoPlanException(proposal.message());
        }
        return booked.shift.appointments().stream()
                .mapToDouble(booking -> best.starts().get(best.plan().order.indexOf(booking)))
                .toArray();
    }

    /** Plans a shift, and costs the {@code standing} schedule too, if it is given: it has the same appointments. */
    public Proposal propose(ShiftModel booked, @Nullable PublishedSchedule standing, Deadline deadline) {
        if (booked.order.isEmpty()) {
            return new Proposal(Status.OPTIMAL, null, 0, new SolveStats(0, 0, false), null, null, null, null);
        }
        Lineup lineup = Lineup.of(booked);
        // Counting the breaks. No retry would help, so this is no failure.
        Optional<String> tooLarge = ModelNeeds.tooLarge(booked.bound, lineup.turns.size());
        if (tooLarge.isPresent()) {
            return unmet("appointments " + tooLarge.get(), new SolveStats(0, 0, false));
        }
        Solved given = new Solved(lineup, checked(planning, lineup.toPlan(), deadline));
        Solved solved = booked.shift.freeOrder() ? reordered(given, deadline) : given;
        Schedule schedule = solved.schedule;
        boolean limited = !booked.shift.limits().isEmpty();
        if (limited && !schedule.status().hasPlan()) {
            return unmet(new ShiftLimits(lineup, deadline).unmet(), schedule.solve());
        }
        if (!schedule.status().hasPlan()) {
            return new Proposal(schedule.status(), schedule.message(), 0, schedule.solve(), null, null, null, null);
        }
        Costing costs = new Costing(deadline);
        ShiftModel plan = solved.lineup.plan;
        Candidates times = new Candidates(solved.lineup, schedule, deadline);
        List<Timetable> found = new ArrayList<>(List.of(costs.of(costing, plan, times.rounded())));
        if (!found.get(0).keepsRisk()) {
            found.set(0, costs.of(costing, plan, times.roundedDown()));
        }
        if (limited && !found.get(0).keepsRisk()) {
            new ShiftLimits(solved.lineup, deadline)
                    .search(starts -> costs.of(costing, plan, starts))
                    .ifPresent(kept -> found.set(0, kept));
        }
        Timetable fallback = found.get(0);
        Timetable equal = costs.of(comparing, booked, Candidates.equalSlots(booked));
        Timetable asBooked = null;
        if (booked.hasToldTimes()) {
            Solved told = solved.equals(given) || !given.schedule.status().hasPlan() ? solved : given;
            ShiftModel order = told.lineup.plan;
            double[] unmoved =
                    (told.equals(solved) ? times : new Candidates(lineup, given.schedule, deadline)).unmoved();
            found.add(costs.of(costing, plan, times.anywhere(false)));
            found.add(costs.of(costing, plan, times.anywhere(true)));
            keepWhatPays(found, costs.of(comparing, order, unmoved));
            double[] promised = order.told();
            Arrays.setAll(promised, i -> Double.isNaN(promised[i]) ? unmoved[i] : promised[i]);
            asBooked = costs.of(comparing, order, promised);
        } else if (IntStream.range(0, booked.order.size())
                .allMatch(i -> booked.windows().get(i).contains(equal.starts().get(i)))) {
            found.add(equal);
        }
        Timetable best = found.stream()
                .filter(Timetable::keepsRisk)
                .min(Comparator.comparingDouble(Timetable::objective))
                .orElse(fallback);
        if (limited && !best.keepsRisk()) {
            return unmet(new ShiftLimits(solved.lineup, deadline).unmet(), schedule.solve());
        }
        return new Proposal(
                schedule.status(),
                schedule.message(),
                schedule.gap(),
                schedule.solve(),
                best,
                standing == null ? null : cost(standing, plan, costs),
                equal,
                asBooked);
    }

    public long retainedBytes() {
        return planning.retainedBytes() + costing.retainedBytes() + comparing.retainedBytes();
    }

    private static Proposal unmet(String message, SolveStats solve) {
        return new Proposal(Status.INFEASIBLE, message, 0, solve, null, null, null, null);
    }

    /** Whatever the model, calls must be paid for by the expected cost, which is the gain that the clinic is shown. */
    private static void keepWhatPays(List<Timetable> found, Timetable unmoved) {
        double bar = (1 - TRIVIAL_GAIN) * unmoved.forecast().cost() + unmoved.callCosts();
        found.removeIf(times -> unmoved.keepsRisk()
                && times.callCosts() > unmoved.callCosts()
                && times.forecast().cost() + times.callCosts() > bar);
        found.add(0, unmoved);
    }

    /** Correlations belong to positions, so a chosen order is solved again with them, and kept only if it is better. */
    private static Solved reordered(Solved given, Deadline deadline) {
        Lineup booked = given.lineup;
        Schedule free = checked(
                new AppointmentPlanner(),
                booked.toPlan().withCorrelations(List.of()).withFreeOrder(true),
                deadline);
        if (!free.status().hasPlan()) {
            return given;
        }
        Lineup other = Lineup.of(booked.plan.reordered(free.order().stream()
                .map(booked.turns::get)
                .filter(turn -> !turn.isBreak())
                .map(turn -> booked.plan.order.get(turn.appointment()))
                .toList()));
        Schedule again = checked(new AppointmentPlanner(), other.toPlan(), deadline);
        boolean better = again.status().hasPlan()
                && (!given.schedule.status().hasPlan()
                        || again.objective() + other.fixedCost() < given.schedule.objective() + booked.fixedCost());
        return better ? new Solved(other, again) : given;
    }

    private Timetable cost(PublishedSchedule standing, ShiftModel plan, Costing costs) {
        Map<String, Booking> byId = plan.order.stream().collect(Collectors.toMap(Booking::id, Function.identity()));
        List<PublishedSchedule.Slot> slots = standing.appointments();
        return costs.of(
                costing,
                plan.reordered(slots.stream()
                        .map(slot -> Objects.requireNonNull(byId.get(slot.id())))
                        .toList()),
                slots.stream()
                        .mapToDouble(slot -> plan.shift.minutesTo(slot.start()))
                        .toArray());
    }

    static Schedule checked(AppointmentPlanner planner, AppointmentProblem problem, Deadline deadline) {
        Schedule schedule = planner.plan(problem, deadline).either(passed -> passed, refused -> {
            throw new NoPlanException("the independent check refused the plan: " + refused.fault());
        });
        if (schedule.status() == Status.FAILED) {
            throw new NoPlanException(schedule.message());
        }
        return schedule;
    }
}
