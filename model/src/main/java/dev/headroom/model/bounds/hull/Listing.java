package dev.headroom.model.bounds.hull;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.bounds.Structure;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects a structure's solutions as a {@link Hull} with a column for each. The first solution's patterns are the bases. */
final class Listing {
    private static final int MOST_SOLUTIONS = 20_000;
    private static final int MOST_PATTERNS = 2000;

    /** The Newton system takes the square of each solution's distance from the first, summed. */
    private static final long MOST_TERMS = 400_000_000;

    private static final long MOST_STEPS = 200_000_000;

    final int items;
    private final Hull hull;
    private final Structure structure;
    private double @Nullable [] first;
    private int patternsOfLargerGroups;
    private long terms;
    private long steps;

    Listing(Hull hull, int items, Structure structure) {
        this.hull = hull;
        this.items = items;
        this.structure = structure;
    }

    /** The array is not kept. */
    void add(double[] x) {
        if (hull.columns.size() == MOST_SOLUTIONS) {
            throw tooMany("over " + MOST_SOLUTIONS + " solutions");
        }
        boolean isFirst = first == null;
        if (first == null) {
            first = x.clone();
            hull.exactly(1);
        }
        Hull.Column column = hull.column().in(0, 1);
        for (int g = 0; g < hull.groups.size(); g++) {
            int[] members = hull.groups.get(g);
            if (isFirst || differ(x, first, members)) {
                int before = hull.patterns(g).size();
                double[] pattern = Arrays.stream(members).mapToDouble(j -> x[j]).toArray();
                if (isFirst) {
                    hull.setBase(g, pattern);
                } else {
                    column.sets(g, pattern);
                }
                patternsOfLargerGroups += members.length > 1 ? hull.patterns(g).size() - before : 0;
            }
        }
        terms += (long) column.settings.size() * column.settings.size();
        if (patternsOfLargerGroups > MOST_PATTERNS) {
            throw tooMany("over " + MOST_PATTERNS + " patterns in its groups of more than one item");
        }
        if (terms > MOST_TERMS) {
            throw tooMany("over " + hull.columns.size() + " solutions that differ in many items");
        }
    }

    /** Counts the work of a search for solutions, in about a pass through one entry each. */
    void spend(long more) {
        steps += more;
        if (steps > MOST_STEPS) {
            throw tooMany("solutions that take too long to find");
        }
    }

    private static boolean differ(double[] x, double[] y, int[] members) {
        for (int j : members) {
            if (x[j] != y[j]) {
                return true;
            }
        }
        return false;
    }

    private InvalidInputException tooMany(String what) {
        String fix = structure instanceof Structure.Packing
                ? "set model.relaxed for a bound that lists none"
                : hull.groups.size() < items
                        ? "take fewer covariances as known in model.known"
                        : "give fewer items or points";
        return new InvalidInputException(
                "structure", "is a " + structure.type() + " with " + what + ", too many to list; " + fix);
    }
}
