package dev.headroom.model.grid.check;

import dev.headroom.model.grid.Breach;
import dev.headroom.model.grid.Breach.Kind;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.Dispatch.GeneratorPlan;
import dev.headroom.model.grid.Dispatch.LoadPlan;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.LineLimit;
import dev.headroom.model.grid.Load;
import dev.headroom.model.grid.data.BusPair;
import dev.headroom.model.grid.data.KnownErrors;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.BranchLimits;
import dev.headroom.model.grid.network.DcLink;
import dev.headroom.model.grid.network.Generator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** Writes each chance constraint out over all points, and judges it on the covariance itself. */
public final class LimitCheck {
    private static final double TOLERANCE_MW = 1e-3;

    private final DispatchProblem problem;
    private final KnownErrors errors;
    private final Dispatch dispatch;
    private final CheckedFlows flows;
    private final double margin;
    private final List<Breach> breaches = new ArrayList<>();

    private LimitCheck(DispatchProblem problem, KnownErrors errors, Dispatch dispatch) {
        this.problem = problem;
        this.errors = errors;
        this.dispatch = dispatch;
        flows = new CheckedFlows(problem, dispatch);
        margin = errors instanceof KnownErrors.Moments moments ? moments.model().margin(problem.risk()) : 0;
    }

    /** Every limit that is broken by more than 0.001 MW. */
    public static List<Breach> breaches(DispatchProblem problem, KnownErrors errors, Dispatch dispatch) {
        return breaches(problem, errors, dispatch, new HashMap<>());
    }

    /** Also fills in the MW that each limited line has left, by its row of the case. */
    public static List<Breach> breaches(
            DispatchProblem problem, KnownErrors errors, Dispatch dispatch, Map<Integer, LineRoom> roomByLine) {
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
        List<List<Integer>> links = problem.network().source().options().links().stream()
                .map(link -> List.of(link.index(), link.from(), link.to()))
                .toList();
        if (!links.equals(dispatch.links().stream()
                .map(plan -> List.of(plan.index(), plan.from(), plan.to()))
                .toList())) {
            return List.of(new Breach(Kind.BALANCE, "the list of HVDC links in service", Double.POSITIVE_INFINITY));
        }
        LimitCheck check = new LimitCheck(problem, errors, dispatch);
        check.balance();
        check.generators();
        check.loads();
        check.links();
        check.lines(roomByLine);
        return check.breaches;
    }

    public static List<Load> flexible(DispatchProblem problem) {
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
                    highest - Objects.requireNonNull(load.flexible()).maxMw());
            note(
                    Kind.LOAD,
                    () -> "the minimum of load " + load.id(),
                    Objects.requireNonNull(load.flexible()).minMw() - lowest);
        }
    }

    private void links() {
        List<DcLink> links = problem.network().source().options().links();
        for (int i = 0; i < links.size(); i++) {
            DcLink link = links.get(i);
            double mw = dispatch.links().get(i).mw();
            Supplier<String> name = () -> "the range of HVDC link " + link.from() + "-" + link.to();
            note(Kind.LINE, name, Math.max(mw - link.maxMw(), link.minMw() - mw));
        }
    }

    private void lines(Map<Integer, LineRoom> roomByLine) {
        Map<Long, Double> overrides = new HashMap<>();
        for (LineLimit limit : problem.lineLimits()) {
            overrides.put(BusPair.key(limit.from(), limit.to()), limit.mw());
        }
        List<Branch> branches = problem.network().branches();
        for (int k = 0; k < branches.size(); k++) {
            Branch branch = branches.get(k);
            double given = overrides.getOrDefault(BusPair.key(branch.from(), branch.to()), branch.ratingMw());
            double rating = given > 0 ? given : Double.POSITIVE_INFINITY;
            BranchLimits angle = problem.network().source().options().limits(branch);
            double most = Math.min(rating, angle.mostMw());
            double least = Math.max(-rating, angle.leastMw());
            if (Double.isFinite(most) || Double.isFinite(least)) {
                double[] reach = reach(flows.flowPerError(k));
                double lowest = flows.flowMw(k) + reach[0];
                double highest = flows.flowMw(k) + reach[1];
                Supplier<String> line = () -> " of line " + branch.from() + "-" + branch.to();
                note(Kind.LINE, () -> "the rating" + line.get(), Math.max(highest, -lowest) - rating);
                note(
                        Kind.LINE,
                        () -> "the angle limit" + line.get(),
                        Math.max(highest - angle.mostMw(), angle.leastMw() - lowest));
                roomByLine.put(branch.index(), new LineRoom(most - highest, lowest - least));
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
        if (errors instanceof KnownErrors.Moments moments) {
            double variance = 0;
            for (int i = 0; i < perError.length; i++) {
                variance += perError[i] == 0 ? 0 : perError[i] * dot(moments.covariance()[i], perError);
            }
            double mean = dot(moments.mean(), perError);
            double spread = margin * Math.sqrt(Math.max(variance, 0));
            return new double[] {mean - spread, mean + spread};
        }
        double[] reach = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (double[] sample : ((KnownErrors.Samples) errors).samples()) {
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
