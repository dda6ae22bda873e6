package dev.headroom.model.bounds.persistency;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Status;
import dev.headroom.model.bounds.PersistencyProblem;
import dev.headroom.model.bounds.Structure;
import dev.headroom.model.bounds.UncertainItem;
import dev.headroom.model.bounds.ValueModel;
import dev.headroom.model.bounds.hull.Finding;
import dev.headroom.model.bounds.hull.Hull;
import dev.headroom.model.bounds.hull.Hulls;
import dev.headroom.model.bounds.hull.LiftedPacking;
import dev.headroom.model.bounds.hull.Witness;
import dev.headroom.model.budget.Budget;
import dev.headroom.model.conic.ConicSolver;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves one persistency problem: it picks the program, and runs it for the problem's budget or target. */
public final class PersistencySearch {
    /** A persistency is only as exact as the root of the gap. */
    private static final double GAP = 1e-9;

    /** An adjustment this near an end, as a share of the largest, is there but for rounding. */
    private static final double TRACE = 1e-8;

    private final PersistencyProblem problem;
    private final ConicSolver solver;
    private final Budget budget;
    private final int sign;
    private final @Nullable Hull hull;
    private final double unit;

    private PersistencySearch(PersistencyProblem problem, ConicSolver solver, Budget budget) {
        this.problem = problem;
        this.solver = solver;
        this.budget = budget;
        sign = problem.sense() == PersistencyProblem.Sense.MAX ? 1 : -1;
        hull = LiftedPacking.suits(problem) ? null : Hulls.of(problem);
        if (hull != null) {
            PersistencyNeeds.check(problem, hull);
        }
        unit = typicalGain(problem, hull);
    }

    public static Finding solve(PersistencyProblem problem, ConicSolver solver, Budget budget) {
        PersistencyNeeds.check(problem);
        if (PersistencyNeeds.isNamed(problem)) {
            return NamedChoice.of(problem.items(), ((Structure.Choice) problem.structure()).count());
        }
        PersistencySearch search = new PersistencySearch(problem, solver, budget);
        Finding found = problem.target() != null
                ? search.reach(problem.target())
                : problem.budget() != null ? search.within(problem.budget()) : search.run(Goal.PRICED);
        return Cautions.added(problem, found);
    }

    /** The mean, over the items, of the size of a value times that of its x. */
    private static double typicalGain(PersistencyProblem problem, @Nullable Hull hull) {
        double[] largest = new double[problem.items().size()];
        Arrays.fill(largest, hull == null ? 1 : 0);
        for (int g = 0; hull != null && g < hull.groups.size(); g++) {
            int[] members = hull.groups.get(g);
            for (double[] pattern : hull.patterns(g)) {
                for (int k = 0; k < members.length; k++) {
                    largest[members[k]] = Math.max(largest[members[k]], Math.abs(pattern[k]));
                }
            }
        }
        double sum = 0;
        for (int j = 0; j < largest.length; j++) {
            UncertainItem item = problem.items().get(j);
            sum += largest[j]
                    * (problem.model() == ValueModel.MARGINALS
                            ? item.samples().stream()
                                    .mapToDouble(Math::abs)
                                    .average()
                                    .orElseThrow()
                            : Math.abs(Objects.requireNonNull(item.mean()))
                                    + Objects.requireNonNullElse(item.sd(), 0.0));
        }
        return sum > 1e-200 ? sum / largest.length : 1;
    }

    /** Where more money would not help, any way to spend the rest ties, so the least spending that does as well is sought. */
    private Finding within(double most) {
        Finding best = run(Goal.budget(most));
        boolean atEnds = IntStream.range(0, best.adjustments().size())
                .allMatch(j -> best.adjustments().get(j) == 0
                        || best.adjustments().get(j)
                                == Goal.PRICED.most(problem.items().get(j)));
        if (atEnds || cost(best.adjustments()) >= most * (1 - Status.OPTIMAL_GAP)) {
            return best;
        }
        double slack = 10 * GAP * Math.max(Math.abs(best.bound()), unit);
        Finding thrifty = run(new Goal(Goal.Kind.TARGET, sign * best.bound() + slack));
        if (!thrifty.status().hasPlan() || thrifty.objective() >= cost(best.adjustments())) {
            return best;
        }
        // The worst distribution is the first one's, since the second's does not know that money is left.
        Witness witness =
                thrifty.witness() instanceof Witness.Gains gains && best.witness() instanceof Witness.Gains first
                        ? new Witness.Gains(
                                gains.unit(), first.chances(), gains.multipliers(), gains.gains(), gains.envelopes())
                        : thrifty.witness();
        return new Finding(
                best.status(),
                null,
                thrifty.bound(),
                best.gap(),
                thrifty.bound(),
                best.persistency(),
                thrifty.adjustments(),
                witness);
    }

    /** A target that is met for nothing gives the program no worst distribution to report, so that is tried first. */
    private Finding reach(double target) {
        Finding unspent = run(Goal.budget(0));
        if (!unspent.status().hasPlan()) {
            return unspent;
        }
        if (meets(unspent, target)) {
            return spending(unspent, 0);
        }
        Finding found = run(new Goal(Goal.Kind.TARGET, sign * target));
        if (found.status().hasPlan() || budget.outOfTime()) {
            return found;
        }
        Finding utmost = run(Goal.budget(Double.POSITIVE_INFINITY));
        if (!utmost.status().hasPlan() || meets(utmost, target)) {
            return utmost.status().hasPlan() ? spending(utmost, 1) : found;
        }
        return Finding.none(
                Status.INFEASIBLE,
                String.format(
                        Locale.ROOT,
                        "target cannot be met: all the adjustments together bring the bound to %.6g; ease the target, or allow more adjustments",
                        utmost.bound()));
    }

    private boolean meets(Finding found, double target) {
        return sign * (found.bound() - target) <= ConicSolver.DEFAULT_GAP * Math.max(Math.abs(target), 0.01 * unit);
    }

    private Finding spending(Finding found, double gap) {
        return new Finding(
                gap <= Status.OPTIMAL_GAP ? Status.OPTIMAL : Status.FEASIBLE,
                gap <= Status.OPTIMAL_GAP
                        ? null
                        : "the target is at the edge of what can be reached; less spending may meet it too",
                cost(found.adjustments()),
                gap,
                found.bound(),
                found.persistency(),
                found.adjustments(),
                found.witness());
    }

    private Finding run(Goal goal) {
        BoundProgram program =
                hull == null ? new LiftedProgram(problem, unit, goal) : new HullProgram(problem, hull, unit, goal);
        Solution solution = solver.solve(program.program(), null, budget.deadline(), GAP);
        budget.count(solution.iterations(), false);
        if (solution.outcome() == program.endless()
                && goal.kind() != Goal.Kind.TARGET
                && Double.isFinite(goal.amount())) {
            throw endless();
        }
        if (solution.outcome() != Outcome.SOLVED) {
            return Finding.none(Status.FAILED, budget.obstacle() + " ended the search before it had a bound");
        }
        BoundProgram.Reading read = program.read(solution);
        List<Double> bought = tidied(read.adjustments(), goal);
        double objective = switch (goal.kind()) {
            case PRICED -> sign * (read.bound() + cost(bought));
            case BUDGET -> sign * read.bound();
            case TARGET -> cost(bought);
        };
        return new Finding(
                solution.gap() <= Status.OPTIMAL_GAP ? Status.OPTIMAL : Status.FEASIBLE,
                null,
                objective,
                solution.gap(),
                sign * read.bound(),
                Arrays.stream(read.persistency()).boxed().toList(),
                bought,
                read.witness());
    }

    /** Takes off the trace by which an interior point misses the ends, or passes the budget. */
    private List<Double> tidied(double[] found, Goal goal) {
        List<Double> bought = new ArrayList<>();
        for (int j = 0; j < found.length; j++) {
            double most = goal.most(problem.items().get(j));
            double trace = TRACE * Math.min(most, Vectors.largest(found) + TRACE * unit);
            bought.add(found[j] < trace ? 0 : found[j] > most - trace ? most : found[j]);
        }
        double share = goal.limitsSpending() ? Math.min(1, goal.amount() / cost(bought)) : 1;
        return bought.stream().map(units -> units * share).toList();
    }

    private double cost(List<Double> bought) {
        return IntStream.range(0, bought.size())
                .mapToDouble(j -> Goal.price(problem.items().get(j)) * bought.get(j))
                .sum();
    }

    private InvalidInputException endless() {
        int open = IntStream.range(0, problem.items().size())
                .filter(j -> Double.isInfinite(Goal.PRICED.most(problem.items().get(j))))
                .boxed()
                .min(Comparator.comparingDouble(j -> Goal.price(problem.items().get(j))))
                .orElse(0);
        return new InvalidInputException(
                PersistencyNeeds.list(problem) + "[" + open + "].adjust.max",
                null,
                "the adjustments that have none pay for themselves without end, so give each a max or a higher cost");
    }
}
