package dev.headroom.model.surgery.pricing.scenarios;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.surgery.pricing.Knapsack;
import dev.headroom.model.surgery.pricing.RoomGroup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Searches depth first for the most profitable set that runs over on few enough days, among those within a limit on
 * their weight. No case shortens a day, so one that cannot join a set is dropped from all that grows out of it. The
 * bound is Dantzig's, on the cases that are left.
 */
final class ScenarioSearch {
    private static final int STEPS_BETWEEN_CLOCKS = 10_000;
    /** A packed test is about this much quicker than the other work that the budget counts. */
    private static final int TESTS_PER_STEP = 4;

    private final ScenarioDurations durations;
    private final ScenarioTable table;
    private final Budget budget;
    private final int[] chosen;
    /** By the size of the chosen set: the ticks that it leaves on each day, and the cases that may join it. */
    private final List<long[]> leftAt = new ArrayList<>();

    private final List<int[]> joinersAt = new ArrayList<>();
    private double[] weight = {};
    private double[] profit = {};
    private int[] best = {};
    private RoomGroup group = new RoomGroup(new int[0], false, new int[0], new BitSet());
    private double capacity;
    /** No set is looked for whose profit is not above this. */
    private double enough;

    private double bestProfit;
    private double ceiling;
    private long steps;
    private long mostSteps;
    private long nextClock;

    ScenarioSearch(ScenarioDurations durations, Budget budget) {
        this.durations = durations;
        this.budget = budget;
        table = durations.table;
        chosen = new int[table.count];
    }

    /** Looks from now on for sets that beat the group's last by {@code slack}. The fixed cases must fit. */
    void reset(double capacity, RoomGroup group, double[] profit, double slack) {
        this.capacity = capacity;
        this.group = group;
        this.profit = profit;
        best = group.fixed;
        bestProfit = 0;
        offer(group.lastBest, group.profitOf(group.lastBest, profit));
        enough = bestProfit + slack;
        System.arraycopy(group.fixed, 0, chosen, 0, group.fixed.length);
        reach(group.fixed.length);
        long[] left = leftAt.get(group.fixed.length);
        PackedDays.setEmpty(left, table.ticksIn(capacity));
        for (int j : group.fixed) {
            PackedDays.subtract(left, table.packed[j], left);
        }
    }

    /**
     * The best set since the last reset, with a ceiling for the sets whose weight is within {@code limit}.
     */
    Knapsack.Filling run(double[] weight, double limit, long mostSteps) {
        this.weight = weight;

        this.mostSteps = mostSteps;
        steps = 0;
        nextClock = 0;
        ceiling = 0;
        int[] densestFirst = group.free.stream()
                .filter(j -> profit[j] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -profit[j] / Math.max(weight[j], 1e-100)))
                .mapToInt(j -> j)
                .toArray();
        double space =
                limit - Arrays.stream(group.fixed).mapToDouble(j -> weight[j]).sum();
        descend(group.fixed.length, densestFirst, 0, densestFirst.length, Math.max(0, space), 0);
        budget.spend(densestFirst.length + steps / TESTS_PER_STEP);
        return new Knapsack.Filling(best, bestProfit, Math.max(ceiling, enough));
    }

    private boolean mustStop() {
        if (steps >= nextClock) {
            nextClock = steps + STEPS_BETWEEN_CLOCKS;
            mostSteps = budget.outOfTime() ? 0 : mostSteps;
        }
        return steps >= mostSteps;
    }

    /** Extends the first {@code size} chosen cases with those of {@code cases} between {@code from} and {@code to}. */
    private void descend(int size, int[] cases, int from, int to, double space, double gained) {
        int[] joiners = joinersAt.get(size);
        int count = sift(size, cases, from, to, space, gained);
        for (int i = 0; i < count - 1; i++) {
            double bound = gained + dantzig(joiners, i, count, space);
            if (bound <= enough) {
                return;
            }
            if (mustStop()) {
                ceiling = Math.max(ceiling, bound);
                return;
            }
            int j = joiners[i];
            chosen[size] = j;
            reach(size + 1);
            PackedDays.subtract(leftAt.get(size), table.packed[j], leftAt.get(size + 1));
            descend(size + 1, joiners, i + 1, count, space - weight[j], gained + profit[j]);
            count = withoutEquals(joiners, i, count);
        }
    }

    /** Keeps the cases that can join the chosen ones in a set that might be the best, and offers each such step. */
    private int sift(int size, int[] cases, int from, int to, double space, double gained) {
        // A case that earns less than the bound's price for its space lowers the bound by the difference.
        double price = criticalDensity(cases, from, to, space);
        double bound = gained + dantzig(cases, from, to, space);
        int[] joiners = joinersAt.get(size);
        long[] left = leftAt.get(size);
        int count = 0;
        for (int i = from; i < to; i++) {
            int j = cases[i];
            if (weight[j] <= space && bound + Math.min(0, profit[j] - price * weight[j]) > enough && joins(left, j)) {
                joiners[count++] = j;
                if (gained + profit[j] > bestProfit) {
                    chosen[size] = j;
                    offer(Arrays.copyOf(chosen, size + 1), gained + profit[j]);
                }
            }
        }
        return count;
    }

    /** Once a case is passed over, so are the less profitable ones that take as long on every day. */
    private int withoutEquals(int[] cases, int passed, int count) {
        int kept = passed + 1;
        for (int i = kept; i < count; i++) {
            if (table.kind[cases[i]] != table.kind[cases[passed]]) {
                cases[kept++] = cases[i];
            }
        }
        return kept;
    }

    private void offer(int[] cases, double total) {
        if (total > bestProfit && durations.fits(cases, capacity)) {
            best = cases;
            bestProfit = total;
            enough = Math.max(enough, total);
        }
    }

    /** The profit for weight of the first case that no longer fits when they are taken in order; 0 if all do. */
    private double criticalDensity(int[] cases, int from, int to, double space) {
        double filled = 0;
        for (int i = from; i < to; i++) {
            filled += weight[cases[i]];
            if (filled > space && weight[cases[i]] > 0) {
                return profit[cases[i]] / weight[cases[i]];
            }
        }
        return 0;
    }

    private double dantzig(int[] cases, int from, int to, double space) {
        double price = criticalDensity(cases, from, to, space);
        double bound = price * space;
        for (int i = from; i < to && profit[cases[i]] > price * weight[cases[i]]; i++) {
            bound += profit[cases[i]] - price * weight[cases[i]];
        }
        return bound;
    }

    private boolean joins(long[] left, int j) {
        steps++;
        return PackedDays.fits(left, table.packed[j], durations.overruns);
    }

    private void reach(int size) {
        while (leftAt.size() <= size) {
            leftAt.add(PackedDays.pack(table.noTicks));
            joinersAt.add(new int[table.count]);
        }
    }
}
