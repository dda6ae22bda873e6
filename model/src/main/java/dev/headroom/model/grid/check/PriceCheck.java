package dev.headroom.model.grid.check;

import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.Dispatch.BindingLine;
import dev.headroom.model.grid.Dispatch.GeneratorPlan;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.Generator;
import dev.headroom.model.grid.network.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tests prices against the conditions that only the cheapest outputs meet: no generator would earn more at another
 * output that leaves room for its reserves, and buses differ in price by just what the binding lines' prices explain.
 */
public final class PriceCheck {
    /** A line with a lower price than this need not be listed. */
    private static final double UNLISTED_PRICE = 1e-3;

    private static final double LONGEST_MOVE_MW = 1000;

    private PriceCheck() {}

    /** {@code roomByLine} has the MW that each limited line has left, by its row of the case. */
    public static Optional<String> fault(DispatchProblem problem, Dispatch dispatch, Map<Integer, Double> roomByLine) {
        double negligible = 0.01 + (1e-5 + dispatch.gap()) * Math.abs(dispatch.objective());
        for (BindingLine line : dispatch.lines()) {
            if (line.price() * roomByLine.getOrDefault(line.index(), Double.MAX_VALUE) > negligible) {
                return Optional.of("line " + line.from() + "-" + line.to() + " has a price but does not bind");
            }
        }
        return generatorFault(problem, dispatch, negligible).or(() -> busFault(problem.network(), dispatch));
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
    private static Optional<String> busFault(Network network, Dispatch dispatch) {
        Map<Integer, Double> signed = new HashMap<>();
        Map<Integer, Double> unsigned = new HashMap<>();
        for (BindingLine line : dispatch.lines()) {
            if (!(line.price() >= -UNLISTED_PRICE)) {
                return Optional.of("line " + line.from() + "-" + line.to() + " has the price " + line.price());
            }
            // The flow does not say which side binds when the margin takes the whole rating.
            boolean sideKnown = line.margin() < line.limit() - 0.01;
            (sideKnown ? signed : unsigned)
                    .merge(
                            line.index(),
                            sideKnown ? Math.copySign(line.price(), line.mw()) : line.price(),
                            Double::sum);
        }
        double[] residual = new double[network.buses().size()];
        double[] allowed = new double[residual.length];
        for (Branch branch : network.branches()) {
            double from = dispatch.prices().getOrDefault(branch.from(), 0.0);
            double to = dispatch.prices().getOrDefault(branch.to(), 0.0);
            double pull = branch.mwPerRadian() * (from - to + signed.getOrDefault(branch.index(), 0.0));
            double doubt = Math.abs(branch.mwPerRadian())
                    * (2 * UNLISTED_PRICE + 1e-5 * Math.abs(from) + unsigned.getOrDefault(branch.index(), 0.0));
            residual[network.position(branch.from())] += pull;
            residual[network.position(branch.to())] -= pull;
            allowed[network.position(branch.from())] += doubt;
            allowed[network.position(branch.to())] += doubt;
        }
        return IntStream.range(0, residual.length)
                .filter(bus -> !(Math.abs(residual[bus]) <= allowed[bus]))
                .mapToObj(bus -> "the price at bus " + network.buses().get(bus).number()
                        + " does not follow from its neighbours' and the lines'")
                .findFirst();
    }
}
