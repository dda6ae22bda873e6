package dev.headroom.model.grid;

import dev.headroom.model.grid.Breach.Kind;
import dev.headroom.model.grid.Dispatch.GeneratorPlan;
import dev.headroom.model.grid.Dispatch.LoadPlan;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.Generator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Recomputes every limit of a dispatch from its published figures, with none of the solver's code: each chance
 * constraint is written out over all points and judged on the covariance itself.
 */
public final class DispatchCheck {
    private static final double TOLERANCE_MW = 1e-3;

    private final DispatchProblem problem;
    private final Dispatch dispatch;
    private final CheckedFlows flows;
    private final double margin;
    private final List<Breach> breaches = new ArrayList<>();

    private DispatchCheck(DispatchProblem problem, Dispatch dispatch) {
        this.problem = problem;
        this.dispatch = dispatch;
        flows = new CheckedFlows(problem, dispatch);
        margin = problem.errors() instanceof ForecastErrors.Moments moments ? moments.model.margin(problem.risk()) : 0;
    }

    /** What is wrong with a plan that was made for this problem, if anything. */
    public static Optional<String> fault(DispatchProblem problem, Dispatch dispatch) {
        Optional<String> broken = breaches(problem, dispatch).stream()
                .max(Comparator.comparingDouble(Breach::mw))
                .map(worst -> String.format(Locale.ROOT, "%s is broken by %.4f MW", worst.limit(), worst.mw()));
        if (broken.isPresent()) {
            return broken;
        }
        double cost = cost(problem, dispatch);
        return Math.abs(cost - dispatch.objective()) <= 1e-3 + 1e-6 * Math.abs(cost)
                ? Optional.empty()
                : Optional.of("the plan costs " + cost + ", not " + dispatch.objective());
    }

    /**
     * Every limit that is broken by more than 0.001 MW under the problem's errors, which may differ from those that the
     * plan was made for. With a single sample these are the limits that that outcome breaks.
     */
    public static List<Breach> breaches(DispatchProblem problem, Dispatch dispatch) {
        List<List<Integer>> units = problem.generators().stream()
                .map(generator -> List.of(generator.index(), generator.bus()))
                .toList();
        List<List<Integer>> planned = dispatch.generators().stream()
                .map(plan -> List.of(plan.index(), plan.bus()))
                .toList();
        if (!units.equals(planned)
                || !flexible(problem).stream()
                        .map(Load::id)
                        .toList()
                        .equals(dispatch.loads().stream().map(LoadPlan::id).toList())) {
            return List.of(new Breach(Kind.BALANCE, "the list of units in service", Double.POSITIVE_INFINITY));
        }
        DispatchCheck check = new DispatchCheck(problem, dispatch);
        check.balance();
        check.generators();
        check.loads();
        check.lines();
        return check.breaches;
    }

    /** Generation cost plus priced reserves, for a plan with the problem's units. */
    public static double cost(DispatchProblem problem, Dispatch dispatch) {
        double cost = 0;
        List<Generator> generators = problem.generators();
        for (int i = 0; i < generators.size(); i++) {
            GeneratorPlan plan = dispatch.generators().get(i);
            cost += generators.get(i).cost().at(plan.mw());
            cost += problem.reserveCost() * (plan.reserveUp() + plan.reserveDown());
        }
        List<Load> loads = flexible(problem);
        for (int i = 0; i < loads.size(); i++) {
            LoadPlan plan = dispatch.loads().get(i);
            cost += loads.get(i).range().reserveCost() * (plan.reserveUp() + plan.reserveDown());
        }
        return cost;
    }

    static List<Load> flexible(DispatchProblem problem) {
        return problem.loads().stream().filter(load -> load.flexible() != null).toList();
    }

    private void balance() {
        for (int bus = 0; bus < problem.network().buses().size(); bus++) {
            int number = problem.network().buses().get(bus).number();
            Supplier<String> name = () -> "the balance at bus " + number;
            note(Kind.BALANCE, name, Math.abs(flows.mismatchMw(bus)));
            within(Kind.BALANCE, name, 0, flows.mismatchPerError(bus), 0, 0);
        }
    }

    private void generators() {
        List<Generator> generators = problem.generators();
        for (int i = 0; i < generators.size(); i++) {
            Generator unit = generators.get(i);
            GeneratorPlan plan = dispatch.generators().get(i);
            Supplier<String> name = () -> "the output range of generator " + unit.index();
            double[] move = flows.surplus(unit.bus(), -plan.share());
            double[] reach = reach(move);
            note(Kind.BALANCE, () -> "the share of generator " + unit.index(), plan.share() < 0 ? 1 : 0);
            note(Kind.GENERATOR, name, Math.max(plan.mw() - unit.maxMw(), unit.minMw() - plan.mw()));
            within(Kind.GENERATOR, name, plan.mw(), move, unit.minMw(), unit.maxMw());
            note(Kind.RESERVE_UP, () -> "the up reserve of generator " + unit.index(), reach[1] - plan.reserveUp());
            note(
                    Kind.RESERVE_DOWN,
                    () -> "the down reserve of generator " + unit.index(),
                    -reach[0] - plan.reserveDown());
        }
    }

    private void loads() {
        List<Load> loads = flexible(problem);
        for (int i = 0; i < loads.size(); i++) {
            Load load = loads.get(i);
            LoadPlan plan = dispatch.loads().get(i);
            double[] move = flows.surplus(load.bus(), plan.share());
            double[] reach = reach(move);
            note(Kind.BALANCE, () -> "the share of load " + load.id(), plan.share() < 0 ? 1 : 0);
            note(Kind.RESERVE_DOWN, () -> "the up reserve of load " + load.id(), reach[1] - plan.reserveUp());
            note(Kind.RESERVE_UP, () -> "the down reserve of load " + load.id(), -reach[0] - plan.reserveDown());
            double[] draw = plus(move, 1, load.id());
            double mw = problem.forecastMw(load);
            double highest = mw + reach(plus(draw, -1, Load.maxPoint(load.id())))[1];
            double lowest = mw + reach(plus(draw, -1, Load.minPoint(load.id())))[0];
            note(
                    Kind.LOAD,
                    () -> "the maximum of load " + load.id(),
                    highest - load.range().maxMw());
            note(
                    Kind.LOAD,
                    () -> "the minimum of load " + load.id(),
                    load.range().minMw() - lowest);
        }
    }

    private void lines() {
        Map<Long, Double> overrides = new HashMap<>();
        for (LineLimit limit : problem.lineLimits()) {
            overrides.put(LineLimit.pair(limit.from(), limit.to()), limit.mw());
        }
        List<Branch> branches = problem.network().branches();
        for (int k = 0; k < branches.size(); k++) {
            Branch branch = branches.get(k);
            double rating = overrides.getOrDefault(LineLimit.pair(branch.from(), branch.to()), branch.ratingMw());
            if (rating > 0 && Double.isFinite(rating)) {
                Supplier<String> name = () -> "the rating of line " + branch.from() + "-" + branch.to();
                within(Kind.LINE, name, flows.flowMw(k), flows.flowPerError(k), -rating, rating);
            }
        }
    }

    private double[] plus(double[] perError, double weight, String point) {
        double[] sum = perError.clone();
        int position = problem.errors().points().indexOf(point);
        if (position >= 0) {
            sum[position] += weight;
        }
        return sum;
    }

    private void within(Kind kind, Supplier<String> name, double mw, double[] perError, double least, double most) {
        double[] reach = reach(perError);
        note(kind, name, Math.max(mw + reach[1] - most, least - mw - reach[0]));
    }

    /** The lowest and the highest value of {@code perError' error} that a limit must allow for. */
    private double[] reach(double[] perError) {
        if (problem.errors() instanceof ForecastErrors.Moments moments) {
            double variance = 0;
            for (int i = 0; i < perError.length; i++) {
                variance += perError[i] == 0 ? 0 : perError[i] * dot(moments.covariance[i], perError);
            }
            double mean = dot(moments.mean, perError);
            double spread = margin * Math.sqrt(Math.max(variance, 0));
            return new double[] {mean - spread, mean + spread};
        }
        double[] reach = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (double[] sample : ((ForecastErrors.Samples) problem.errors()).samples) {
            double value = dot(sample, perError);
            reach[0] = Math.min(reach[0], value);
            reach[1] = Math.max(reach[1], value);
        }
        return reach;
    }

    private static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }

    private void note(Kind kind, Supplier<String> name, double mw) {
        if (!(mw <= TOLERANCE_MW)) {
            breaches.add(new Breach(kind, name.get(), mw));
        }
    }
}
