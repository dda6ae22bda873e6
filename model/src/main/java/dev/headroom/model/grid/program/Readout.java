package dev.headroom.model.grid.program;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.Dispatch.BindingLine;
import dev.headroom.model.grid.Dispatch.GeneratorPlan;
import dev.headroom.model.grid.Dispatch.LoadPlan;
import dev.headroom.model.grid.LinkPlan;
import dev.headroom.model.grid.Load;
import dev.headroom.model.grid.layout.Island;
import dev.headroom.model.grid.layout.Layout;
import dev.headroom.model.grid.layout.LineLoading;
import dev.headroom.model.grid.layout.LineSide;
import dev.headroom.model.grid.layout.Setpoints;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.DcLink;
import dev.headroom.model.grid.network.Generator;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Turns a solved program into a {@link Dispatch}, with the solver's last digits of noise rounded away. */
public final class Readout {
    private static final double BINDING_MW = 1e-3;

    /** An interior-point answer stops short of a limit by its gap over the limit's price, so a price also shows it. */
    private static final double BINDING_PRICE = 1e-3;

    private final DispatchProgram program;
    private final Layout layout;
    private final Solution solution;
    private final LineLoading loading;
    private final Map<Integer, GeneratorPlan> unitPlans = new HashMap<>();
    private final Map<String, LoadPlan> loadPlans = new HashMap<>();
    private double cost;

    public Readout(DispatchProgram program, Solution solution, LineLoading loading) {
        this.program = program;
        this.solution = solution;
        this.loading = loading;
        layout = program.layout;
    }

    public Dispatch dispatch(Supplier<SolveStats> stats) {
        program.setpoints(solution).forEach(this::read);
        List<GeneratorPlan> generators =
                layout.problem.generators().stream().map(this::plan).toList();
        List<LoadPlan> loads = layout.problem.loads().stream()
                .map(load -> loadPlans.get(load.id()))
                .filter(Objects::nonNull)
                .toList();
        double gap = Math.max(solution.gap(), (cost - solution.lowerBound()) / Math.max(1, Math.abs(cost)));
        Status status = gap <= Status.OPTIMAL_GAP ? Status.OPTIMAL : Status.FEASIBLE;
        return new Dispatch(status, null, cost, gap, generators, loads, lines(), prices(), null, stats.get(), links());
    }

    private void read(Setpoints setpoints) {
        Island island = setpoints.island;
        for (int i = 0; i < setpoints.outputMw.length; i++) {
            Generator unit = island.units.get(i).generator();
            double mw = Math.max(unit.minMw(), Math.min(unit.maxMw(), tidy(setpoints.outputMw[i])));
            double share = tidyShare(setpoints.unitShares[i]);
            unitPlans.put(
                    unit.index(),
                    new GeneratorPlan(
                            unit.index(),
                            unit.bus(),
                            mw,
                            share,
                            tidy(share * island.upMw),
                            tidy(share * island.downMw)));
            cost += unit.cost().at(mw) + layout.problem.reserveCost() * share * island.widthMw();
        }
        for (int j = 0; j < setpoints.loadShares.length; j++) {
            Load load = island.loads.get(j).load;
            double share = tidyShare(setpoints.loadShares[j]);
            loadPlans.put(
                    load.id(), new LoadPlan(load.id(), share, tidy(share * island.downMw), tidy(share * island.upMw)));
            cost += Objects.requireNonNull(load.flexible()).reserveCost() * share * island.widthMw();
        }
    }

    private GeneratorPlan plan(Generator generator) {
        GeneratorPlan plan = unitPlans.get(generator.index());
        if (plan != null) {
            return plan;
        }
        cost += generator.cost().at(generator.minMw());
        return new GeneratorPlan(generator.index(), generator.bus(), generator.minMw(), 0, 0, 0);
    }

    private List<LinkPlan> links() {
        double[] flowsMw = program.linkFlowsMw(solution);
        Map<Integer, Double> chosen = new HashMap<>();
        for (int k = 0; k < flowsMw.length; k++) {
            DcLink link = layout.links.get(k);
            chosen.put(link.index(), Math.max(link.minMw(), Math.min(link.maxMw(), tidy(flowsMw[k]))));
        }
        return layout.network.source().options().links().stream()
                .map(link -> new LinkPlan(
                        link.index(), link.from(), link.to(), chosen.getOrDefault(link.index(), link.minMw())))
                .toList();
    }

    private List<BindingLine> lines() {
        Stream<LineSide> full = loading.loadedPast(0.999).stream()
                .filter(side -> layout.limits.tighter(side) && loading.excessMw(side) > -BINDING_MW);
        Stream<LineSide> priced =
                program.watched().stream().filter(side -> program.linePrice(side, solution) > BINDING_PRICE);
        return Stream.concat(full, priced)
                .distinct()
                .sorted(Comparator.comparingInt(LineSide::branch))
                .map(this::line)
                .toList();
    }

    private BindingLine line(LineSide side) {
        Branch branch = layout.network.branches().get(side.branch());
        return new BindingLine(
                branch.index(),
                branch.from(),
                branch.to(),
                tidy(loading.flowMw(side.branch())),
                tidy(loading.marginMw(side)),
                layout.limits.mw(side) + 0.0,
                tidy(program.linePrice(side, solution)));
    }

    private Map<Integer, Double> prices() {
        double[] prices = program.prices(solution);
        Map<Integer, Double> byNumber = new LinkedHashMap<>(2 * prices.length);
        for (int bus = 0; bus < prices.length; bus++) {
            if (!Double.isNaN(prices[bus])) {
                byNumber.put(layout.network.buses().get(bus).number(), tidy(prices[bus]));
            }
        }
        return Collections.unmodifiableMap(byNumber);
    }

    private static double tidy(double value) {
        return Math.rint(value * 1e7) / 1e7 + 0.0;
    }

    private static double tidyShare(double share) {
        return Math.rint(share * 1e11) / 1e11;
    }
}
