package dev.headroom.benchmarks.grid;

import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.Bus;
import dev.headroom.model.grid.network.Cost;
import dev.headroom.model.grid.network.Generator;
import dev.headroom.model.grid.network.MatpowerCase;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** The baseline: the certain problem with every line, in voltage angles, for a connected case with polynomial costs. */
final class OjAlgoDispatch {
    /** Angles are in hundredths of a radian, which keeps the coefficients near 1. */
    private static final double ANGLE_UNIT = 0.01;

    private record Node(Variable angle, Expression balance) {}

    private OjAlgoDispatch() {}

    /** NaN unless ojAlgo calls its answer optimal. */
    static double cost(MatpowerCase grid) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Map<Integer, Double> drawn = new HashMap<>();
        for (Branch branch : grid.branches()) {
            drawn.merge(branch.from(), -branch.mwPerRadian() * branch.shiftRadians(), Double::sum);
            drawn.merge(branch.to(), branch.mwPerRadian() * branch.shiftRadians(), Double::sum);
        }
        Map<Integer, Node> nodes = new HashMap<>();
        for (Bus bus : grid.buses()) {
            Variable angle = nodes.isEmpty() ? model.addVariable().level(0) : model.addVariable();
            double demand = bus.demandMw() + bus.shuntMw() + drawn.getOrDefault(bus.number(), 0.0);
            nodes.put(bus.number(), new Node(angle, model.addExpression().level(demand)));
        }
        double constant = 0;
        for (Generator unit : grid.generators()) {
            Cost.Piece linear = unit.cost().pieces().get(0);
            Variable mw =
                    model.addVariable().lower(unit.minMw()).upper(unit.maxMw()).weight(linear.slope());
            if (unit.cost().quadratic() > 0) {
                model.addExpression().weight(1).set(mw, mw, unit.cost().quadratic());
            }
            constant += linear.intercept();
            Objects.requireNonNull(nodes.get(unit.bus())).balance.add(mw, 1);
        }
        for (Branch branch : grid.branches()) {
            Node from = Objects.requireNonNull(nodes.get(branch.from()));
            Node to = Objects.requireNonNull(nodes.get(branch.to()));
            double perAngle = branch.mwPerRadian() * ANGLE_UNIT;
            from.balance.add(from.angle, -perAngle).add(to.angle, perAngle);
            to.balance.add(from.angle, perAngle).add(to.angle, -perAngle);
            if (Double.isFinite(branch.ratingMw())) {
                double shifted = branch.mwPerRadian() * branch.shiftRadians();
                model.addExpression()
                        .set(from.angle, perAngle)
                        .set(to.angle, -perAngle)
                        .lower(shifted - branch.ratingMw())
                        .upper(shifted + branch.ratingMw());
            }
        }
        Optimisation.Result result = model.minimise();
        return result.getState().isOptimal() ? result.getValue() + constant : Double.NaN;
    }
}
