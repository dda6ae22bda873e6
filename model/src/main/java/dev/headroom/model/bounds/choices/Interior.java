package dev.headroom.model.bounds.choices;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A mixture of choices in which everything that can happen does: each item is chosen, and each group is passed over. */
public final class Interior {
    /** By item, then by group for "none of its items": how many of the mixed choices have that outcome. */
    private final int[] counts;

    private final int items;
    private int mixed;

    public Interior(Choices choices, List<int[]> groups) {
        items = choices.items();
        counts = new int[items + groups.size()];
        int[] groupOf = new int[items];
        for (int g = 0; g < groups.size(); g++) {
            for (int item : groups.get(g)) {
                groupOf[item] = g;
            }
        }
        double[] novelty = new double[items];
        while (true) {
            Arrays.setAll(novelty, j -> (counts[j] == 0 ? 1 : 0) - (counts[items + groupOf[j]] == 0 ? 1 : 0));
            BitSet outcomes = new BitSet();
            outcomes.set(items, counts.length);
            for (int item : choices.best(novelty)) {
                outcomes.set(item);
                outcomes.clear(items + groupOf[item]);
            }
            if (outcomes.stream().allMatch(outcome -> counts[outcome] > 0)) {
                return;
            }
            outcomes.stream().forEach(outcome -> counts[outcome]++);
            mixed++;
        }
    }

    public double chanceOf(int item) {
        return (double) counts[item] / mixed;
    }

    public double chanceOfNone(int group) {
        return chanceOf(items + group);
    }
}
