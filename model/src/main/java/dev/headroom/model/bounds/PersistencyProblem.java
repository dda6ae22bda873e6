package dev.headroom.model.bounds;

import dev.headroom.model.Require;
import dev.headroom.model.uncertainty.Correlation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The items' values c are seen, and then the x of a structure with the most {@code c'x} is taken, or the least. How high
 * can that maximum be expected to be, or how low that minimum? Whether the model has what it needs is checked when the
 * problem is solved.
 */
public final class PersistencyProblem {
    /** Whether the most or the least is taken. */
    public enum Sense {
        MAX,
        MIN
    }

    private final Structure structure;
    private final List<UncertainItem> items;
    private final ValueModel model;
    private Sense sense = Sense.MAX;
    private boolean nonnegative;
    private List<Correlation> correlations = List.of();
    private @Nullable Double budget;
    private @Nullable Double target;

    private PersistencyProblem(Structure structure, List<UncertainItem> items, ValueModel model) {
        this.structure = structure;
        this.items = List.copyOf(items);
        this.model = model;
    }

    public static PersistencyProblem of(Structure structure, List<UncertainItem> items, ValueModel model) {
        return new PersistencyProblem(structure, items, model);
    }

    public PersistencyProblem withSense(Sense sense) {
        PersistencyProblem problem = copy();
        problem.sense = sense;
        return problem;
    }

    /** For the models of moments: rules out negative values, and takes the covariances as upper limits. */
    public PersistencyProblem withNonnegative(boolean nonnegative) {
        PersistencyProblem problem = copy();
        problem.nonnegative = nonnegative;
        return problem;
    }

    /** By position in the items. Those that the model does not take as known are ignored. */
    public PersistencyProblem withCorrelations(List<Correlation> correlations) {
        Correlation.check(correlations, items.size());
        PersistencyProblem problem = copy();
        problem.correlations = List.copyOf(correlations);
        return problem;
    }

    /** The most that the adjustments may cost. With neither this nor a target, their cost counts in the objective. */
    public PersistencyProblem withBudget(@Nullable Double budget) {
        PersistencyProblem problem = copy();
        problem.budget = budget == null ? null : Require.nonnegative("budget", budget);
        return problem;
    }

    /** Asks for the least spending on adjustments that brings the bound here. */
    public PersistencyProblem withTarget(@Nullable Double target) {
        PersistencyProblem problem = copy();
        problem.target = target == null ? null : Require.finite("target", target);
        return problem;
    }

    public Structure structure() {
        return structure;
    }

    public List<UncertainItem> items() {
        return items;
    }

    public ValueModel model() {
        return model;
    }

    public Sense sense() {
        return sense;
    }

    public boolean nonnegative() {
        return nonnegative;
    }

    public List<Correlation> correlations() {
        return correlations;
    }

    public @Nullable Double budget() {
        return budget;
    }

    public @Nullable Double target() {
        return target;
    }

    private PersistencyProblem copy() {
        PersistencyProblem problem = new PersistencyProblem(structure, items, model);
        problem.sense = sense;
        problem.nonnegative = nonnegative;
        problem.correlations = correlations;
        problem.budget = budget;
        problem.target = target;
        return problem;
    }
}
