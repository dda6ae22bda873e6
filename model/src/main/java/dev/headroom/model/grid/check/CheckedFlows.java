package dev.headroom.model.grid.check;

import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.Load;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.Bus;
import dev.headroom.model.grid.network.DcLink;
import dev.headroom.model.grid.network.Network;
import java.util.Arrays;
import java.util.List;

/**
 * The flows that a dispatch causes, for {@link LimitCheck}: at the forecast, and per MW of each point's error once
 * the shares have answered it. The network's factorisation only proposes angles. Flows follow from them by Ohm's law,
 * and whatever they leave unbalanced at a bus is reported, so a wrong factorisation cannot pass.
 */
public final class CheckedFlows {
    private final Network network;
    private final int[] pointBus;
    private final double[] pointSign;
    private final double[] mismatchMw;
    private final double[] flowMw;
    private final double[][] mismatchByPoint;
    private final double[][] flowByPoint;
    private final int[] from;
    private final int[] to;

    CheckedFlows(DispatchProblem problem, Dispatch dispatch) {
        network = problem.network();
        from = network.branches().stream()
                .mapToInt(branch -> network.position(branch.from()))
                .toArray();
        to = network.branches().stream()
                .mapToInt(branch -> network.position(branch.to()))
                .toArray();
        List<String> points = problem.errors().points();
        pointBus = new int[points.size()];
        pointSign = new double[points.size()];
        problem.wind().forEach(wind -> place(points.indexOf(wind.id()), wind.bus(), 1));
        problem.loads().forEach(load -> place(points.indexOf(load.id()), load.bus(), -1));
        mismatchMw = injections(problem, dispatch);
        flowMw = carry(mismatchMw, 1);
        double[] shares = shares(problem, dispatch);
        mismatchByPoint = new double[points.size()][shares.length];
        flowByPoint = new double[points.size()][];
        for (int point = 0; point < points.size(); point++) {
            double[] change = mismatchByPoint[point];
            for (int bus = 0; bus < change.length; bus++) {
                change[bus] = together(point, bus) ? -shares[bus] * pointSign[point] : 0;
            }
            change[pointBus[point]] += pointSign[point];
            flowByPoint[point] = carry(change, 0);
        }
    }

    double mismatchMw(int bus) {
        return mismatchMw[bus];
    }

    double[] mismatchPerError(int bus) {
        return Arrays.stream(mismatchByPoint).mapToDouble(byBus -> byBus[bus]).toArray();
    }

    double flowMw(int branch) {
        return flowMw[branch];
    }

    double[] flowPerError(int branch) {
        return Arrays.stream(flowByPoint).mapToDouble(flows -> flows[branch]).toArray();
    }

    /** By point, a multiple of the surplus of the island that holds the bus with this number. */
    double[] surplus(int bus, double multiple) {
        int position = network.position(bus);
        double[] perError = new double[pointBus.length];
        Arrays.setAll(perError, point -> together(point, position) ? multiple * pointSign[point] : 0);
        return perError;
    }

    private boolean together(int point, int position) {
        return network.island(pointBus[point]) == network.island(position);
    }

    private void place(int point, int bus, double sign) {
        if (point >= 0) {
            pointBus[point] = network.position(bus);
            pointSign[point] = sign;
        }
    }

    private double[] injections(DispatchProblem problem, Dispatch dispatch) {
        List<Bus> buses = network.buses();
        double[] mw = new double[buses.size()];
        Arrays.setAll(mw, bus -> -problem.loadScale() * buses.get(bus).demandMw());
        problem.loads().forEach(load -> mw[network.position(load.bus())] = -problem.forecastMw(load));
        Arrays.setAll(mw, bus -> mw[bus] - buses.get(bus).shuntMw());
        problem.wind().forEach(wind -> mw[network.position(wind.bus())] += wind.forecastMw());
        dispatch.generators().forEach(plan -> mw[network.position(plan.bus())] += plan.mw());
        List<DcLink> links = network.source().options().links();
        for (int i = 0; i < links.size(); i++) {
            DcLink link = links.get(i);
            double sent = dispatch.links().get(i).mw();
            mw[network.position(link.from())] -= sent;
            mw[network.position(link.to())] += link.deliveredMw(sent);
        }
        return mw;
    }

    private double[] shares(DispatchProblem problem, Dispatch dispatch) {
        double[] shares = new double[network.buses().size()];
        dispatch.generators().forEach(plan -> shares[network.position(plan.bus())] += plan.share());
        List<Load> loads = LimitCheck.flexible(problem);
        for (int i = 0; i < loads.size(); i++) {
            shares[network.position(loads.get(i).bus())] +=
                    dispatch.loads().get(i).share();
        }
        return shares;
    }

    /** Returns the flows, and leaves in {@code injections} what they do not carry away. */
    private double[] carry(double[] injections, double shiftWeight) {
        List<Branch> branches = network.branches();
        double[] driving = injections.clone();
        for (int k = 0; k < from.length; k++) {
            double pushed = shiftWeight
                    * branches.get(k).mwPerRadian()
                    * branches.get(k).shiftRadians();
            driving[from[k]] += pushed;
            driving[to[k]] -= pushed;
        }
        double[] angles = network.angles(driving);
        double[] flows = new double[from.length];
        for (int k = 0; k < from.length; k++) {
            Branch branch = branches.get(k);
            flows[k] = branch.mwPerRadian() * (angles[from[k]] - angles[to[k]] - shiftWeight * branch.shiftRadians());
            injections[from[k]] -= flows[k];
            injections[to[k]] += flows[k];
        }
        return flows;
    }
}
