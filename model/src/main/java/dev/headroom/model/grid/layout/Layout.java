package dev.headroom.model.grid.layout;

import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.Load;
import dev.headroom.model.grid.data.KnownErrors;
import dev.headroom.model.grid.layout.FlexibleLoad.Side;
import dev.headroom.model.grid.network.Bus;
import dev.headroom.model.grid.network.DcLink;
import dev.headroom.model.grid.network.Generator;
import dev.headroom.model.grid.network.Network;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/** A problem laid out for solving: what is fixed at each bus, where each error enters, and who can answer it. */
public final class Layout {
    private static final double NARROWEST_LINK_MW = 1e-7;

    public final DispatchProblem problem;
    public final Network network;
    public final KnownErrors known;
    final ErrorSet errors;
    public final List<Island> islands = new ArrayList<>();

    /** By bus: wind and the generators and links that cannot move, less demand and constant losses. */
    public final double[] fixedMw;

    public final LineLimits limits;

    /** The HVDC links whose flow can be chosen. */
    public final List<DcLink> links = new ArrayList<>();

    /** By point: its bus, and what one MW of its error injects there. A limit's error injects nothing. */
    final int[] pointBus;

    final double[] pointSign;

    public Layout(DispatchProblem problem, KnownErrors known) {
        this.known = known;
        this.problem = problem;
        network = problem.network();
        errors = ErrorSet.of(known, problem.risk());
        pointBus = new int[problem.errors().points().size()];
        pointSign = new double[pointBus.length];
        problem.wind().forEach(wind -> placePoint(wind.id(), wind.bus(), 1));
        problem.loads().forEach(load -> placePoint(load.id(), load.bus(), -1));
        limits = new LineLimits(problem);
        fixedMw = forecastInjections();
        findIslands();
        problem.generators().forEach(this::addGenerator);
        problem.loads().stream().filter(load -> load.flexible() != null).forEach(this::addFlexible);
        network.source().options().links().forEach(this::addLink);
        findSupplied();
    }

    public Island islandOf(int bus) {
        return islands.get(network.island(bus));
    }

    private void placePoint(String id, int bus, double sign) {
        int point = problem.errors().points().indexOf(id);
        if (point >= 0) {
            pointBus[point] = network.position(bus);
            pointSign[point] = sign;
        }
    }

    private double[] forecastInjections() {
        double[] injections = network.buses().stream()
                .mapToDouble(bus -> -problem.loadScale() * bus.demandMw() - bus.shuntMw())
                .toArray();
        for (Load load : problem.loads()) {
            int position = network.position(load.bus());
            Bus bus = network.buses().get(position);
            injections[position] = -problem.forecastMw(load) - bus.shuntMw();
        }
        problem.wind().forEach(wind -> injections[network.position(wind.bus())] += wind.forecastMw());
        return injections;
    }

    private void findIslands() {
        int[] firstBus = new int[network.islandCount()];
        for (int bus = fixedMw.length - 1; bus >= 0; bus--) {
            firstBus[network.island(bus)] = bus;
        }
        double[] noSurplus = new double[errors.columns.length];
        for (int index = 0; index < firstBus.length; index++) {
            double[] weights = new double[pointBus.length];
            boolean any = false;
            for (int point = 0; point < weights.length; point++) {
                weights[point] = network.island(pointBus[point]) == index ? pointSign[point] : 0;
                any |= weights[point] != 0;
            }
            int number = network.buses().get(firstBus[index]).number();
            islands.add(new Island(index, firstBus[index], number, errors, any ? errors.values(weights) : noSurplus));
        }
        for (int bus = 0; bus < fixedMw.length; bus++) {
            islandOf(bus).netDemandMw -= fixedMw[bus];
        }
    }

    private void addGenerator(Generator generator) {
        int bus = network.position(generator.bus());
        if (generator.movable()) {
            islandOf(bus).units.add(new Island.Unit(generator, bus));
        } else {
            islandOf(bus).fixedOutputMw += generator.minMw();
            fixedMw[bus] += generator.minMw();
        }
    }

    private void addLink(DcLink link) {
        int from = network.position(link.from());
        int to = network.position(link.to());
        double fixedFlowMw = link.minMw();
        if (link.maxMw() - link.minMw() > NARROWEST_LINK_MW) {
            fixedFlowMw = 0;
            islandOf(from).terminals.add(new Terminal(links.size(), from, -1));
            islandOf(to).terminals.add(new Terminal(links.size(), to, 1 - link.lossPerMw()));
            links.add(link);
        }
        addImport(from, -fixedFlowMw);
        addImport(to, link.deliveredMw(fixedFlowMw));
    }

    private void addImport(int bus, double mw) {
        fixedMw[bus] += mw;
        islandOf(bus).fixedImportMw += mw;
    }

    private void findSupplied() {
        Deque<Island> reached = new ArrayDeque<>();
        islands.stream().filter(island -> !island.units.isEmpty()).forEach(reached::add);
        while (!reached.isEmpty()) {
            Island island = reached.remove();
            if (!island.supplied) {
                island.supplied = true;
                for (Terminal terminal : island.terminals) {
                    DcLink link = links.get(terminal.link());
                    reached.add(islandOf(network.position(link.from())));
                    reached.add(islandOf(network.position(link.to())));
                }
            }
        }
    }

    private void addFlexible(Load load) {
        int bus = network.position(load.bus());
        Island island = islandOf(bus);
        double mw = problem.forecastMw(load);
        Swing up = errors.swing(difference(load.id(), Load.maxPoint(load.id())), island.surplus);
        Swing down = errors.swing(difference(Load.minPoint(load.id()), load.id()), island.surplusTimes(-1));
        island.loads.add(new FlexibleLoad(
                load,
                bus,
                new Side(
                        "the maximum of load " + load.id(),
                        up,
                        Objects.requireNonNull(load.flexible()).maxMw() - mw),
                new Side(
                        "the minimum of load " + load.id(),
                        down,
                        mw - Objects.requireNonNull(load.flexible()).minMw())));
    }

    /** The values of one point's error less another's; a point that is not listed has none. */
    private double[] difference(String point, String less) {
        int first = problem.errors().points().indexOf(point);
        int second = problem.errors().points().indexOf(less);
        return Arrays.stream(errors.columns)
                .mapToDouble(column -> (first < 0 ? 0 : column[first]) - (second < 0 ? 0 : column[second]))
                .toArray();
    }
}
