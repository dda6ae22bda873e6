package dev.headroom.model.grid.day;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.grid.DayDispatch;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.data.IntervalTerms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves each interval alone, from the one before, and joins them into one program only if that breaks a ramp. It keeps
 * the programs, so that new values cost only the steps that they call for.
 */
public final class DaySearch {
    private @Nullable Plant plant;

    /** One for each interval, or one for them all. */
    private List<DayProgram> programs = List.of();

    public DayDispatch solve(DayProblem problem, List<IntervalTerms> terms, Budget budget) {
        Plant own = plant != null && plant.fits(problem) ? plant : new Plant(problem, plant);
        plant = own;
        List<IntervalCase> cases = new ArrayList<>();
        List<Ramps> ramps = new ArrayList<>();
        for (int t = 0; t < terms.size(); t++) {
            cases.add(new IntervalCase(own, problem, problem.intervals().get(t), terms.get(t)));
            ramps.add(new Ramps(cases.get(t), t == 0 ? null : cases.get(t - 1), problem.outputsBefore()));
        }
        boolean warm = !programs.isEmpty();
        budget.count(0, warm);
        List<DayProgram> before = programs;
        programs = List.of();
        List<DayProgram> solved = search(cases, ramps, before, budget);
        if (solved == null && warm && !budget.outOfTime()) {
            solved = search(cases, ramps, List.of(), budget);
        }
        if (solved == null) {
            return DayReadout.failure(
                    budget.outOfTime()
                            ? "The time limit passed before a dispatch was found."
                            : "The solver could not reach its accuracy; look for extreme costs or reactances in the case.",
                    budget);
        }
        programs = solved;
        return DayReadout.of(problem, solved, budget);
    }

    private static @Nullable List<DayProgram> search(
            List<IntervalCase> cases, List<Ramps> ramps, List<DayProgram> before, Budget budget) {
        List<IntervalProgram> last =
                before.stream().flatMap(program -> program.intervals.stream()).toList();
        int dropped = last.size() - cases.size();
        if (before.size() == 1 && last.size() > 1 && before.get(0).reload(cases, ramps)) {
            return before.get(0).solve(budget) ? before : null;
        }
        if (before.size() == 1 && last.size() > 1 && dropped >= 0) {
            return together(cases, ramps, last.subList(dropped, last.size()), budget);
        }
        List<DayProgram> alone = new ArrayList<>();
        for (int t = 0; t < cases.size(); t++) {
            DayProgram kept = before.size() == last.size() && t + dropped >= 0 ? before.get(t + dropped) : null;
            if (kept == null || !kept.reload(List.of(cases.get(t)), List.of(ramps.get(t)))) {
                DayProgram guide = kept != null ? kept : t > 0 ? alone.get(t - 1) : null;
                kept = new DayProgram(
                        List.of(cases.get(t)),
                        List.of(ramps.get(t)),
                        List.of(
                                guide == null
                                        ? IntervalBasis.NONE
                                        : guide.intervals.get(0).basis()));
            }
            if (!kept.solve(budget)) {
                return null;
            }
            alone.add(kept);
        }
        List<IntervalProgram> parts =
                alone.stream().map(program -> program.intervals.get(0)).toList();
        return breaksARamp(parts) ? together(cases, ramps, parts, budget) : alone;
    }

    private static @Nullable List<DayProgram> together(
            List<IntervalCase> cases, List<Ramps> ramps, List<IntervalProgram> guides, Budget budget) {
        DayProgram day = new DayProgram(
                cases, ramps, guides.stream().map(IntervalProgram::basis).toList());
        return day.solve(budget) ? List.of(day) : null;
    }

    private static boolean breaksARamp(List<IntervalProgram> parts) {
        for (int t = 1; t < parts.size(); t++) {
            IntervalProgram part = parts.get(t);
            for (IntervalCase.Mover unit : part.interval.units) {
                int output = part.section.plant.output(unit.id());
                if (Math.abs(part.section.quantity(output)
                                - parts.get(t - 1).section.quantity(output))
                        > part.ramps.limitMw(unit.id()) + 1e-7) {
                    return true;
                }
            }
        }
        return false;
    }

    public long retainedBytes() {
        return (plant == null ? 0 : plant.wires.retainedBytes() + plant.outages.retainedBytes())
                + programs.stream().mapToLong(DayProgram::retainedBytes).sum();
    }
}
