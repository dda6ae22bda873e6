package dev.headroom.model.grid.day;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.simplex.DualSimplex;
import dev.headroom.model.simplex.LinearProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The program of one interval or of a whole day, which grows by the rows and penalties that its answers call for. */
final class DayProgram {
    private static final double CURVE_GAP = 1e-10;
    private static final double TIE_BREAK_GAP = 1e-8;
    private static final int MOST_REFINEMENTS = 60;
    private static final double HUGE = 64;

    final List<IntervalProgram> intervals = new ArrayList<>();
    private final LinearProgram program;
    private final DualSimplex simplex;
    private final List<MoverColumns> curved = new ArrayList<>();
    private final double hugeMw;

    /** How far its cost may lie above the least, once it is solved. */
    double gap;

    DayProgram(List<IntervalCase> cases, List<Ramps> ramps, List<IntervalBasis> starts) {
        program = new LinearProgram(cases.size(), cases.get(0).plant.width);
        simplex = new DualSimplex(program);
        hugeMw = HUGE
                * (1000 + cases.stream().mapToDouble(IntervalCase::sizeMw).max().orElse(0));
        for (int t = 0; t < cases.size(); t++) {
            IntervalSection section =
                    new IntervalSection(program, simplex.vertex(), t, cases.get(t), starts.get(t), hugeMw);
            intervals.add(new IntervalProgram(section, cases.get(t), ramps.get(t), starts.get(t), cases.size() == 1));
            intervals.get(t).movers.stream().filter(MoverColumns::curved).forEach(curved::add);
        }
    }

    /** Takes on these intervals, keeping its factors, if they differ from its own only in their values. */
    @SuppressWarnings("ReferenceEquality") // A plant is only ever equal to itself.
    boolean reload(List<IntervalCase> cases, List<Ramps> ramps) {
        boolean fits = cases.size() == intervals.size();
        for (int t = 0; fits && t < cases.size(); t++) {
            IntervalProgram own = intervals.get(t);
            fits = cases.get(t).plant == own.interval.plant
                    && cases.get(t).hasShapeOf(own.interval)
                    && ramps.get(t).sameAs(own.ramps)
                    && HUGE * cases.get(t).sizeMw() < 2 * hugeMw;
        }
        for (int t = 0; fits && t < cases.size(); t++) {
            intervals.get(t).load(cases.get(t));
        }
        return fits;
    }

    /** Says whether it found an answer that meets every limit. */
    boolean solve(Budget budget) {
        int weakenings = 0;
        for (int refinements = 0; simplex.solve(budget); ) {
            if (any(IntervalProgram::addBrokenRows) || any(each -> each.networkRows.addWorthwhileSlacks())) {
                continue;
            }
            double size = Math.max(1, Math.abs(simplex.vertex().cost() + fixedCost()));
            double regret = curved.stream().mapToDouble(MoverColumns::regret).sum();
            double linear = simplex.vertex().gap();
            gap = linear + regret;
            if (regret > CURVE_GAP * size + linear && refinements++ < MOST_REFINEMENTS) {
                curved.forEach(columns -> columns.centre(columns.outputMw()));
            } else if (linear > TIE_BREAK_GAP * size && weakenings++ < 3) {
                simplex.vertex().weakenTieBreaks();
            } else {
                return true;
            }
        }
        return false;
    }

    private double fixedCost() {
        double cost = 0;
        for (IntervalProgram each : intervals) {
            for (IntervalCase.Mover unit : each.interval.units) {
                cost += each.interval.hours * unit.cost().at(each.section.finite(unit.minMw()));
            }
        }
        return cost;
    }

    private boolean any(Predicate<IntervalProgram> grows) {
        boolean grew = false;
        for (IntervalProgram each : intervals) {
            grew |= grows.test(each);
        }
        return grew;
    }

    long retainedBytes() {
        return program.retainedBytes();
    }
}
