package dev.headroom.model.bounds.persistency;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.bounds.PersistencyProblem;
import dev.headroom.model.bounds.Structure;
import dev.headroom.model.bounds.UncertainItem;
import dev.headroom.model.bounds.ValueModel;
import dev.headroom.model.bounds.hull.Hull;
import dev.headroom.model.bounds.hull.Hulls;
import dev.headroom.model.bounds.hull.LiftedPacking;
import java.util.Set;

/** Refuses a persistency problem that lacks what its model reads, that its model cannot express, or that is too large. */
final class PersistencyNeeds {
    private static final int MOST_ITEMS = 2000;
    private static final int LARGEST_GROUP = 40;
    private static final int MOST_LIFTED = 30;
    private static final int MOST_LIFTED_LIMITS = 200;
    private static final int MOST_SAMPLE_VALUES = 200_000;

    /** A nonnegative block's Newton terms: the square of its unknowns, for each pattern. */
    private static final long MOST_BLOCK_TERMS = 36_000_000;

    private PersistencyNeeds() {}

    /** The field that lists the items. */
    static String list(PersistencyProblem problem) {
        return problem.structure() instanceof Structure.Route
                ? "activities"
                : problem.structure() instanceof Structure.Matching ? "pairs" : "items";
    }

    /** Names the members' group in a message, where the model has groups. */
    static String inGroup(PersistencyProblem problem, int[] members) {
        return problem.model() == ValueModel.GROUP
                ? " in group \"" + problem.items().get(members[0]).group() + "\""
                : "";
    }

    static boolean isNamed(PersistencyProblem problem) {
        return problem.model() == ValueModel.MARGINALS
                && problem.items().stream().allMatch(item -> item.samples().isEmpty() && item.distribution() != null);
    }

    static void check(PersistencyProblem problem) {
        int n = Require.count(list(problem), problem.items().size(), 1, MOST_ITEMS);
        StructureNeeds.check(problem.structure(), n);
        checkModel(problem);
        boolean named = isNamed(problem);
        for (int j = 0; j < n; j++) {
            try {
                check(problem.items().get(j), problem, named);
            } catch (InvalidInputException e) {
                throw e.within(list(problem) + "[" + j + "]");
            }
        }
        int most = LiftedPacking.suits(problem) ? MOST_LIFTED : LARGEST_GROUP;
        for (int[] members : Hulls.groups(problem)) {
            if (members.length > most) {
                throw new InvalidInputException(
                        list(problem),
                        "has " + members.length + " entries" + inGroup(problem, members) + "; at most " + most
                                + " may share their covariances, so split them or take only variances as known");
            }
        }
    }

    private static void checkModel(PersistencyProblem problem) {
        Structure structure = problem.structure();
        boolean max = problem.sense() == PersistencyProblem.Sense.MAX;
        boolean adjusted = problem.items().stream().anyMatch(item -> item.adjustment() != null);
        if (problem.budget() != null && problem.target() != null) {
            throw new InvalidInputException("target", problem.target(), "give a budget or a target, not both");
        }
        if (!adjusted && (problem.budget() != null || problem.target() != null)) {
            throw new InvalidInputException(
                    problem.budget() != null ? "budget" : "target",
                    "has nothing to buy; give some of the " + list(problem)
                            + " an adjust, such as {\"cost\": 2, \"max\": 5}");
        }
        if (max && (structure instanceof Structure.Cut || structure instanceof Structure.Sales)) {
            throw new InvalidInputException(
                    "sense", "max", "a " + structure.type() + " structure takes the least, so give min");
        }
        if (problem.nonnegative() && !problem.model().readsMoments()) {
            throw new InvalidInputException("model.nonnegative", "is for the moments model; leave it out");
        }
        if (problem.model() == ValueModel.LOG_CONCAVE
                && (max
                        || adjusted
                        || !Set.of("choice", "cut", "project", "assignment").contains(structure.type()))) {
            throw new InvalidInputException(
                    "model.type",
                    "logConcave",
                    "it needs the sense min, no adjust, and a choice, cut, project or assignment; otherwise use moments");
        }
        if (isNamed(problem) && (!max || adjusted || !(structure instanceof Structure.Choice))) {
            throw new InvalidInputException(
                    list(problem) + "[0].distribution",
                    "needs a choice with the sense max and no adjust; otherwise give samples");
        }
        if (structure instanceof Structure.Packing packing && packing.relaxed()) {
            if (problem.model() == ValueModel.GROUP
                    && Hulls.groups(problem).size() < problem.items().size()) {
                throw new InvalidInputException(
                        "model.relaxed", "cannot be used with groups; take variances or covariance as known");
            }
            if (LiftedPacking.suits(problem)) {
                Require.count("structure.limits", packing.limits().size(), 0, MOST_LIFTED_LIMITS);
            }
        }
    }

    private static void check(UncertainItem item, PersistencyProblem problem, boolean named) {
        if (problem.model() == ValueModel.MARGINALS && !named) {
            if (item.samples().isEmpty()) {
                throw new InvalidInputException(
                        "samples",
                        null,
                        "the marginals model needs samples for every item, or a distribution for every item");
            }
            return;
        }
        if (item.mean() == null) {
            throw new InvalidInputException("mean", null, "this model needs it");
        }
        if (problem.model() != ValueModel.LOG_CONCAVE && item.sd() == null) {
            throw new InvalidInputException("sd", null, "this model needs it");
        }
        if (item.mean() < 0 && (problem.nonnegative() || problem.model() == ValueModel.LOG_CONCAVE)) {
            throw new InvalidInputException(
                    "mean", item.mean(), "this model rules out negative values, so give 0 or more");
        }
    }

    /** The limits that depend on the patterns. */
    static void check(PersistencyProblem problem, Hull hull) {
        long sampleValues = 0;
        long blockTerms = 0;
        for (int g = 0; g < hull.groups.size(); g++) {
            long size = hull.groups.get(g).length;
            long unknowns = size * (size + 5) / 2 + 1;
            sampleValues += (long) hull.patterns(g).size()
                    * problem.items().get(hull.groups.get(g)[0]).samples().size();
            blockTerms += hull.patterns(g).size() * unknowns * unknowns;
        }
        if (problem.model() == ValueModel.MARGINALS && sampleValues > MOST_SAMPLE_VALUES) {
            throw new InvalidInputException(
                    list(problem),
                    "have " + sampleValues + " pairs of a sample and a value of x; give fewer samples, for at most "
                            + MOST_SAMPLE_VALUES);
        }
        if (problem.nonnegative() && blockTerms > MOST_BLOCK_TERMS) {
            throw new InvalidInputException(
                    "model.nonnegative",
                    "needs a matrix for each pattern, and these groups have too many for their size; split them, or leave it out");
        }
    }
}
