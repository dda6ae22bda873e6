package dev.headroom.model.grid;

import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.BranchLimits;
import dev.headroom.model.grid.network.Bus;
import dev.headroom.model.grid.network.DcLink;
import dev.headroom.model.grid.network.Generator;
import dev.headroom.model.grid.network.Network;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * A case with linear costs as one linear program for ojAlgo. The ends of a tie have exactly one angle, and a second
 * potential splits the flow around a loop of ties.
 */
final class ExactDispatch {
    private ExactDispatch() {}

    /** Empty where no dispatch exists. */
    static OptionalDouble cost(Network network) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Map<Integer, Variable> angles = new HashMap<>();
        Map<Integer, Variable> potentials = new HashMap<>();
        Map<Integer, Expression> balances = new HashMap<>();
        for (Bus bus : network.buses()) {
            angles.put(bus.number(), model.addVariable().lower(-1e4).upper(1e4));
            potentials.put(bus.number(), model.addVariable().lower(-1e4).upper(1e4));
            Variable demand = model.addVariable().level(bus.demandMw());
            balances.put(bus.number(), model.addExpression().set(demand, -1).level(0));
        }
        for (Generator unit : network.source().generators()) {
            double price = unit.cost().pieces().get(0).slope();
            balances.get(unit.bus())
                    .add(model.addVariable().lower(0).upper(unit.maxMw()).weight(price), 1);
        }
        for (DcLink link : network.source().options().links()) {
            Variable sent = model.addVariable().lower(link.minMw()).upper(link.maxMw());
            balances.get(link.from()).add(sent, -1);
            balances.get(link.to())
                    .add(sent, 1 - link.lossPerMw())
                    .add(model.addVariable().level(link.lossMw()), -1);
        }
        for (Branch branch : network.branches()) {
            BranchLimits limits = network.source().options().limits(branch);
            double rating = Math.min(branch.ratingMw(), 1e4);
            Variable flow = model.addVariable()
                    .lower(Math.max(-rating, limits.leastMw()))
                    .upper(Math.min(rating, limits.mostMw()));
            Expression across = model.addExpression()
                    .set(angles.get(branch.from()), 1)
                    .set(angles.get(branch.to()), -1)
                    .level(1000 * branch.shiftRadians());
            if (branch.mwPerRadian() < 1e8) {
                across.set(flow, -1000 / branch.mwPerRadian());
            } else {
                model.addExpression()
                        .set(potentials.get(branch.from()), 1)
                        .set(potentials.get(branch.to()), -1)
                        .set(flow, -1)
                        .level(0);
            }
            balances.get(branch.from()).add(flow, -1);
            balances.get(branch.to()).add(flow, 1);
        }
        Optimisation.Result result = model.minimise();
        return result.getState().isOptimal() ? OptionalDouble.of(result.getValue()) : OptionalDouble.empty();
    }
}
