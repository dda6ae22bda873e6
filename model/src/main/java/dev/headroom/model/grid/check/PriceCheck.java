package dev.headroom.model.grid.check;

import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.Dispatch.BindingLine;
import dev.headroom.model.grid.Dispatch.GeneratorPlan;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.DcLink;
import dev.headroom.model.grid.network.Generator;
import dev.headroom.model.grid.network.Network;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tests prices against the conditions that only the cheapest outputs meet: no generator would earn more at another
 * output that leaves room for its reserves, no HVDC link would earn more at another flow, and buses differ in price by just what the binding lines' prices explain.
 */
public final class PriceCheck {
    /** A line with a lower price than this need not be listed. */
    private static final double UNLISTED_PRICE = 1e-3;

    private static final double LONGEST_MOVE_MW = 1000;

    private PriceCheck() {}

    /** {@code roomByLine} has the MW that each limited line has left, by its row of the case. */
    public static Optional<String> fault(
            DispatchProblem problem, Dispatch dispatch, Map<Integer, LineRoom> roomByLine) {
        double negligible = 0.01 + (1e-5 + dispatch.gap()) * Math.abs(dispatch.objective());
        for (BindingLine line : dispatch.lines()) {
            LineRoom room = roomByLine.getOrDefault(line.index(), LineRoom.UNLIMITED);
            int side = side(line, room);
            double roomMw =
                    side == 0 ? Math.min(room.aboveMw(), room.belowMw()) : side > 0 ? room.aboveMw() : room.belowMw();
            if (line.price() * roomMw > negligible) {
                return Optional.of("line " + line.from() + "-" + line.to() + " has a price but does not bind");
            }
        }
        return generatorFault(problem, dispatch, negligible)
                .or(() -> linkFault(problem.network(), dispatch, negligible))
                .or(() -> busFault(problem.network(), dispatch, roomByLine));
    }

    /** 1 where a line binds on its highest flow, -1 on its lowest, and 0 where the figures fit both. */
    private static int side(BindingLine line, LineRoom room) {
        double towardLimit = line.limit() - line.margin();
        if (Math.abs(towardLimit) > 0.01) {
            return (towardLimit > 0) == (line.mw() >= 0) ? 1 : -1;
        }
        double difference = room.belowMw() - room.aboveMw();
        return Math.abs(difference) > 0.1 ? (int) Math.signum(difference) : 0;
    }

    private static Optional<String> linkFault(Network network, Dispatch dispatch, double allowed) {
        List<DcLink> links = network.source().options().links();
        for (int i = 0; i < links.size(); i++) {
            DcLink link = links.get(i);
            double from = dispatch.prices().getOrDefault(link.from(), Double.NaN);
            double to = dispatch.prices().getOrDefault(link.to(), Double.NaN);
            if (Double.isNaN(from) && Double.isNaN(to)) {
                continue;
            }
            double mw = dispatch.links().get(i).mw();
            for (double end : new double[] {link.minMw(), link.maxMw()}) {
                double move = Math.max(-LONGEST_MOVE_MW, Math.min(LONGEST_MOVE_MW, end - mw));
                double gain = to * (link.deliveredMw(mw + move) - link.deliveredMw(mw)) - from * move;
                if (Math.abs(move) > 1e-3 && !(gain <= allowed)) {
                    return Optional.of(String.format(
                            Locale.ROOT,
                            "at the prices %.4f and %.4f, HVDC link %d-%d would earn %.2f more at %.2f MW",
                            from,
                            to,
                            link.from(),
                            link.to(),
                            gain,
                            mw + move));
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<String> generatorFault(DispatchProblem problem, Dispatch dispatch, double allowed) {
        List<Generator> units = problem.generators();
        for (int i = 0; i < units.size(); i++) {
            Generator unit = units.get(i);
            GeneratorPlan plan = dispatch.generators().get(i);
            double price = dispatch.prices().getOrDefault(unit.bus(), Double.NaN);
            double up = Math.min(LONGEST_MOVE_MW, unit.maxMw() - plan.mw() - plan.reserveUp());
            double down = Math.min(LONGEST_MOVE_MW, plan.mw() - plan.reserveDown() - unit.minMw());
            for (double room : new double[] {Math.max(up, 0), -Math.max(down, 0)}) {
                for (double move = room; Math.abs(move) > 1e-3; move /= 2) {
                    double gain = price * move
                            - (unit.cost().at(plan.mw() + move) - unit.cost().at(plan.mw()));
                    if (!(gain <= allowed)) {
                        return Optional.of(String.format(
                                Locale.ROOT,
                                "at the price %.4f, generator %d would earn %.2f more at %.2f MW",
                                price,
                                unit.index(),
                                gain,
                                plan.mw() + move));
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** At each bus, {@code susceptance * (price at from - price at to + the line's signed price)} sums to 0. */
    private static Optional<String> busFault(Network network, Dispatch dispatch, Map<Integer, LineRoom> roomByLine) {
        Map<Integer, Double> signed = new HashMap<>();
        Map<Integer, Double> unsigned = new HashMap<>();
        for (BindingLine line : dispatch.lines()) {
            if (!(line.price() >= -UNLISTED_PRICE)) {
                return Optional.of("line " + line.from() + "-" + line.to() + " has the price " + line.price());
            }
            int side = side(line, roomByLine.getOrDefault(line.index(), LineRoom.UNLIMITED));
            if (side == 0) {
                unsigned.merge(line.index(), line.price(), Double::sum);
            } else {
                signed.merge(line.index(), side * line.price(), Double::sum);
            }
        }
        int[] alone = IntStream.range(0, network.buses().size()).toArray();
        int[] tied = TieGroups.of(network);
        // A tie's doubt would hide every other line at its ends, so tied buses are also summed as one.
        return unbalanced(network, dispatch, signed, unsigned, alone)
                .or(() -> Arrays.equals(alone, tied)
                        ? Optional.empty()
                        : unbalanced(network, dispatch, signed, unsigned, tied));
    }

    private static Optional<String> unbalanced(
            Network network,
            Dispatch dispatch,
            Map<Integer, Double> signed,
            Map<Integer, Double> unsigned,
            int[] groups) {
        double[] residual = new double[groups.length];
        double[] allowed = new double[groups.length];
        for (Branch branch : network.branches()) {
            int fromGroup = groups[network.position(branch.from())];
            int toGroup = groups[network.position(branch.to())];
            if (fromGroup == toGroup) {
                continue;
            }
            double from = dispatch.prices().getOrDefault(branch.from(), 0.0);
            double to = dispatch.prices().getOrDefault(branch.to(), 0.0);
            double pull = branch.mwPerRadian() * (from - to + signed.getOrDefault(branch.index(), 0.0));
            double doubt = Math.abs(branch.mwPerRadian())
                    * (2 * UNLISTED_PRICE + 1e-5 * Math.abs(from) + unsigned.getOrDefault(branch.index(), 0.0));
            residual[fromGroup] += pull;
            residual[toGroup] -= pull;
            allowed[fromGroup] += doubt;
            allowed[toGroup] += doubt;
        }
        return IntStream.range(0, residual.length)
                .filter(bus -> !(Math.abs(residual[bus]) <= allowed[bus]))
                .mapToObj(bus -> "the price at bus " + network.buses().get(bus).number()
                        + " does not follow from its neighbours' and the lines'")
                .findFirst();
    }
}
