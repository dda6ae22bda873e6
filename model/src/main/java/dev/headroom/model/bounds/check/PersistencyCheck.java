package dev.headroom.model.bounds.check;

import dev.headroom.model.Status;
import dev.headroom.model.bounds.PersistencyProblem;
import dev.headroom.model.bounds.UncertainItem;
import dev.headroom.model.bounds.hull.Finding;
import dev.headroom.model.bounds.hull.LiftedPacking;
import dev.headroom.model.bounds.hull.Witness;
import dev.headroom.model.check.ProductsCheck;
import dev.headroom.model.proof.LiftedGain;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Checks a persistency bound: the adjustments are allowed and add up, the persistencies keep the structure's own rules,
 * the witness proves the bound, and no other adjustments do better under the worst distribution.
 */
public final class PersistencyCheck {
    private static final double TOLERANCE = 1e-5;

    /** What a distribution attains is steep where a chance is near 0 or 1, which magnifies the chances' rounding. */
    private static final double ATTAINED_TOLERANCE = 1e-4;

    /**
     * What a witness proves of the most of the values, negated if need be.
     *
     * @param ceiling after the adjustments, no distribution gives more
     * @param attained before them, the most that the persistencies can give
     * @param size of a typical item's part
     */
    record Proved(double ceiling, double attained, double size) {}

    private PersistencyCheck() {}

    public static Optional<String> fault(PersistencyProblem problem, Finding found) {
        List<UncertainItem> items = problem.items();
        if (found.persistency().size() != items.size() || found.adjustments().size() != items.size()) {
            return Optional.of("the result does not give each item a persistency and an adjustment");
        }
        double[] p = found.persistency().stream().mapToDouble(x -> x).toArray();
        double[] bought = found.adjustments().stream().mapToDouble(x -> x).toArray();
        double spending = 0;
        for (int j = 0; j < bought.length; j++) {
            if (!(bought[j] >= 0 && bought[j] <= most(items.get(j)))) {
                return Optional.of("item " + j + " is adjusted by " + bought[j] + ", which it does not allow");
            }
            spending += price(items.get(j)) * bought[j];
        }
        if (problem.budget() != null && !(spending <= problem.budget() * (1 + 1e-9))) {
            return Optional.of("the adjustments cost " + spending + ", which is over the budget");
        }
        if (!StructureCheck.allows(problem.structure(), p)) {
            return Optional.of("the persistencies are not those of a mixture of the structure's solutions");
        }
        return boundFault(problem, found, proved(problem, found.witness(), p, bought), spending);
    }

    private static Proved proved(PersistencyProblem problem, Witness witness, double[] p, double[] bought) {
        if (witness instanceof Witness.Gains gains) {
            return new HullCheck(problem, gains).proved(p, bought);
        }
        if (witness instanceof Witness.Threshold threshold) {
            return NamedCheck.proved(problem, threshold.value(), p);
        }
        if (!(witness instanceof Witness.Lifted lifted) || !LiftedPacking.suits(problem)) {
            return new Proved(Double.NaN, Double.NaN, 0);
        }
        // The worst distribution is not published, so the persistencies are only held to what the variances allow.
        LiftedPacking packing = LiftedPacking.of(problem, lifted.unit());
        LiftedGain gain = packing.gain();
        double attained = 0;
        double[] price = new double[gain.size()];
        for (int k = 0; k < price.length; k++) {
            double chance = p[packing.items().get(k)];
            attained +=
                    gain.sign() * gain.mean()[k] * chance + Math.sqrt(gain.covariance()[k][k] * chance * (1 - chance));
            price[k] = bought[packing.items().get(k)] / lifted.unit();
        }
        return new Proved(
                lifted.unit() * ProductsCheck.bound(gain, price, lifted.products()),
                lifted.unit() * attained,
                lifted.unit());
    }

    private static Optional<String> boundFault(
            PersistencyProblem problem, Finding found, Proved proved, double spending) {
        int sign = problem.sense() == PersistencyProblem.Sense.MAX ? 1 : -1;
        double bound = sign * found.bound();
        double scale = Math.max(Math.abs(bound), proved.size);
        if (!(Math.abs(proved.ceiling - bound) <= TOLERANCE * scale)) {
            return Optional.of("the bound is given as " + found.bound() + " but comes to " + sign * proved.ceiling);
        }
        boolean priced = problem.budget() == null && problem.target() == null;
        double objective = problem.target() != null ? spending : priced ? sign * (bound + spending) : found.bound();
        if (!(Math.abs(found.objective() - objective) <= 1e-9 * (Math.abs(bound) + spending))) {
            return Optional.of("the objective is given as " + found.objective() + " but comes to " + objective);
        }
        if (problem.target() != null && !(bound <= sign * problem.target() + TOLERANCE * scale)) {
            return Optional.of("the bound of " + found.bound() + " misses the target");
        }
        if (found.status() != Status.OPTIMAL) {
            return Optional.empty();
        }
        double allowed = priced ? Double.POSITIVE_INFINITY : Objects.requireNonNullElse(problem.budget(), spending);
        double floor = proved.attained - mostSaved(problem, found, allowed, priced) - (priced ? spending : 0);
        boolean overspent = problem.target() != null
                && spending > 0
                && bound < sign * problem.target() - ATTAINED_TOLERANCE * scale;
        return found.gap() <= Status.OPTIMAL_GAP
                        && floor >= bound - ATTAINED_TOLERANCE * (scale + (priced ? spending : 0))
                        && !overspent
                ? Optional.empty()
                : Optional.of("the bound is called optimal at " + found.bound() + ", but its persistencies allow "
                        + sign * floor);
    }

    /**
     * The most that adjustments save under these persistencies, taking the best value for money first. The problem is
     * convex, so one with no limit need only be tried up to twice the largest that was bought.
     */
    private static double mostSaved(PersistencyProblem problem, Finding found, double allowed, boolean priced) {
        List<UncertainItem> items = problem.items();
        List<Double> p = found.persistency();
        double reach = 2 * Collections.max(found.adjustments()) + 1e-3;
        double left = allowed;
        double saved = 0;
        for (int j : IntStream.range(0, items.size())
                .boxed()
                .sorted(Comparator.comparingDouble(j -> price(items.get(j)) / p.get(j)))
                .toList()) {
            double price = price(items.get(j));
            double worth = p.get(j) - (priced ? price : 0);
            if (worth > 0) {
                double most = most(items.get(j));
                double units = Math.min(Double.isFinite(most) ? most : reach, price > 0 ? left / price : most);
                saved += worth * units;
                left = Math.max(0, left - price * units);
            }
        }
        return saved;
    }

    private static double price(UncertainItem item) {
        return item.adjustment() == null ? 0 : item.adjustment().cost();
    }

    private static double most(UncertainItem item) {
        return item.adjustment() == null
                ? 0
                : Objects.requireNonNullElse(item.adjustment().max(), Double.POSITIVE_INFINITY);
    }
}
