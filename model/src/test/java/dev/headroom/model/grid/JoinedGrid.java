package dev.headroom.model.grid;

import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.Bus;
import dev.headroom.model.grid.network.Cost;
import dev.headroom.model.grid.network.Generator;
import dev.headroom.model.grid.network.MatpowerCase;
import dev.headroom.model.grid.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A simulated large and congested grid: copies of one case, joined in a ring, with ratings close to a known flow. */
public final class JoinedGrid {
    private static final int NUMBERS_PER_COPY = 100_000;
    private static final int LINES_PER_JOIN = 30;

    private JoinedGrid() {}

    /** Every unit at the same part of its range is a feasible dispatch, which leaves each line {@code spare} times its flow plus 100 MW. */
    public static Network of(MatpowerCase one, int copies, double spare) {
        Random random = new Random(1);
        List<Bus> buses = new ArrayList<>();
        List<Generator> units = new ArrayList<>();
        List<Branch> branches = new ArrayList<>();
        for (int copy = 0; copy < copies; copy++) {
            int base = copy * NUMBERS_PER_COPY;
            int next = (copy + 1) % copies * NUMBERS_PER_COPY;
            one.buses().forEach(bus -> buses.add(new Bus(base + bus.number(), bus.demandMw(), bus.shuntMw())));
            for (Generator unit : one.generators()) {
                Cost cost = new Cost(0, List.of(new Cost.Piece(10 + 40 * random.nextDouble(), 0)));
                units.add(new Generator(units.size() + 1, base + unit.bus(), unit.minMw(), unit.maxMw(), cost));
            }
            for (Branch line : one.branches()) {
                branches.add(new Branch(
                        branches.size() + 1,
                        base + line.from(),
                        base + line.to(),
                        line.mwPerRadian(),
                        line.shiftRadians(),
                        0));
            }
            for (int k = 0; k < LINES_PER_JOIN; k++) {
                int bus = one.buses().get(random.nextInt(one.buses().size())).number();
                branches.add(new Branch(branches.size() + 1, base + bus, next + bus, 3000, 0, 0));
            }
        }
        double[] flows = evenFlows(new Network(new MatpowerCase(buses, units, branches, units.size(), List.of())));
        branches.replaceAll(line -> new Branch(
                line.index(),
                line.from(),
                line.to(),
                line.mwPerRadian(),
                line.shiftRadians(),
                Math.abs(flows[line.index() - 1]) + spare * (Math.abs(flows[line.index() - 1]) + 100)));
        return new Network(new MatpowerCase(buses, units, branches, units.size(), List.of()));
    }

    /** Twenty wind farms, forecast at 0, whose errors are independent. */
    public static DispatchProblem withErrors(Network network, double sdMw) {
        List<Generator> units = network.source().generators();
        List<Wind> wind = new ArrayList<>();
        double[][] covariance = new double[20][20];
        for (int i = 0; i < covariance.length; i++) {
            wind.add(new Wind(
                    "w" + i, units.get(i * units.size() / covariance.length).bus(), 0));
            covariance[i][i] = sdMw * sdMw;
        }
        List<String> points = wind.stream().map(Wind::id).toList();
        return DispatchProblem.of(
                network, wind, List.of(), ForecastErrors.moments(points, new double[20], covariance, Grids.MOMENTS));
    }

    private static double[] evenFlows(Network network) {
        List<Generator> units = network.source().generators();
        double least = units.stream().mapToDouble(Generator::minMw).sum();
        double most = units.stream().mapToDouble(Generator::maxMw).sum();
        double part = (DispatchProblem.of(network).demandMw() - least) / (most - least);
        double[] injections = network.buses().stream()
                .mapToDouble(bus -> -bus.demandMw() - bus.shuntMw())
                .toArray();
        for (Generator unit : units) {
            injections[network.position(unit.bus())] += unit.minMw() + part * (unit.maxMw() - unit.minMw());
        }
        return network.flows(injections);
    }
}
