package dev.headroom.model.clinic.search;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.budget.Budget;
import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.ExtremalScenario;
import dev.headroom.model.clinic.Schedule;
import dev.headroom.model.clinic.program.ScaledProblem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Chooses the order: the given one, then least variance first, then swaps of neighbours for as long as they help. A
 * pinned appointment keeps its place. An order is taken only when it is cheaper than the best so far.
 */
public final class OrderSearch {
    private static final double WORTHWHILE = 1e-5;
    private static final int SOLVES_PER_APPOINTMENT = 12;

    private final AppointmentProblem problem;
    private final FixedOrderSolver solver;
    private final Budget budget;
    private final List<Integer> places;
    private final Set<List<Appointment>> tried = new HashSet<>();
    private List<Integer> bestOrder;
    private Schedule best;

    public OrderSearch(AppointmentProblem problem, FixedOrderSolver solver, Budget budget) {
        this.problem = problem;
        this.solver = solver;
        this.budget = budget;
        bestOrder = IntStream.range(0, problem.appointments().size()).boxed().toList();
        places = bestOrder.stream()
                .filter(i -> problem.appointments().get(i).pinnedStart() == null)
                .toList();
        tried.add(signature(bestOrder));
        best = solver.solve(problem, budget);
    }

    public Schedule run() {
        consider(leastVarianceFirst());
        boolean improved = true;
        while (improved) {
            improved = false;
            for (int k = 1; k < places.size(); k++) {
                List<Integer> order = new ArrayList<>(bestOrder);
                Collections.swap(order, places.get(k - 1), places.get(k));
                improved |= consider(order);
            }
        }
        return asListed();
    }

    private List<Integer> leastVarianceFirst() {
        ScaledProblem day = new ScaledProblem(problem);
        List<Integer> sorted = new ArrayList<>(places);
        sorted.sort(Comparator.comparingDouble(i -> day.spread(i) / Math.sqrt(day.waitingCosts[i] + 1e-9)));
        List<Integer> order = new ArrayList<>(bestOrder);
        for (int k = 0; k < places.size(); k++) {
            order.set(places.get(k), sorted.get(k));
        }
        return order;
    }

    private boolean consider(List<Integer> order) {
        if (budget.outOfTime()
                || tried.size() > SOLVES_PER_APPOINTMENT * order.size()
                || !tried.add(signature(order))) {
            return false;
        }
        Schedule schedule;
        try {
            schedule = solver.solve(problem.inOrder(order), budget);
        } catch (InvalidInputException e) {
            // This order brings together correlations, show rates or windows that cannot all hold, so it is no
            // candidate.
            return false;
        }
        boolean better = schedule.status().hasPlan()
                && (!best.status().hasPlan() || schedule.objective() < best.objective() * (1 - WORTHWHILE));
        if (better) {
            best = schedule;
            bestOrder = order;
        }
        return better;
    }

    /** Orders that differ only by swapping appointments that are alike in all but their ids count as one. */
    private List<Appointment> signature(List<Integer> order) {
        return order.stream()
                .map(i -> {
                    Appointment appointment = problem.appointments().get(i);
                    boolean onlyInScenarios = problem.model() instanceof AppointmentModel.Scenarios;
                    return appointment.withId(onlyInScenarios ? i.toString() : null);
                })
                .toList();
    }

    private Schedule asListed() {
        if (!best.status().hasPlan()) {
            return best;
        }
        return new Schedule(
                best.status(),
                best.message(),
                best.objective(),
                best.gap(),
                asListed(best.starts()),
                bestOrder,
                best.worstCase(),
                best.extremal().stream()
                        .map(day -> new ExtremalScenario(day.probability(), asListed(day.work()), day.cost()))
                        .toList(),
                best.proof(),
                budget.stats());
    }

    private List<Double> asListed(List<Double> asSeen) {
        List<Double> listed = new ArrayList<>(asSeen);
        for (int k = 0; k < asSeen.size(); k++) {
            listed.set(bestOrder.get(k), asSeen.get(k));
        }
        return listed;
    }
}
