package dev.headroom.model.surgery.pricing.moments;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.surgery.pricing.Knapsack;
import dev.headroom.model.surgery.pricing.RoomGroup;
import java.util.Arrays;

/**
 * The knapsack whose load is {@code mean + margin * sd}.
 *
 * <p>Intervals of the total's standard deviation are halved until their {@link ChordRelaxation chord} is close or its
 * bound rules them out. The rest are searched depth first, with the true load deciding what fits.
 */
final class MomentKnapsack implements Knapsack {
    /** How far the chord may lie below the load, as a share of the room. */
    private static final double CHORD_ERROR = 0.0003;

    private final MomentDurations durations;
    private final Budget budget;
    private final ChordRelaxation chords;
    private final double[] reliefFrom;
    private final int[] chosen;
    /** By kind: the depth at which a case of that kind was passed over. Its less profitable equals are then skipped. */
    private final int[] passedAt;

    private double[] profit = {};
    private int[] fixed = {};
    private int[] best = {};
    private int stepsLeft;
    private double capacity;
    private double bestProfit;
    private double ceiling;

    MomentKnapsack(MomentDurations durations, Budget budget) {
        this.durations = durations;
        this.budget = budget;
        chords = new ChordRelaxation(durations, budget);
        reliefFrom = new double[durations.count + 1];
        chosen = new int[durations.count];
        passedAt = new int[durations.count];
    }

    /** Searches each interval for {@code patience} steps at most. */
    @Override
    public Filling fill(double capacity, RoomGroup group, double[] profit, int patience) {
        this.capacity = capacity;
        this.fixed = group.fixed;
        this.profit = profit;
        System.arraycopy(fixed, 0, chosen, 0, fixed.length);
        best = fixed;
        bestProfit = Double.NEGATIVE_INFINITY;
        ceiling = Double.NEGATIVE_INFINITY;
        consider(fixed, group);
        consider(group.lastBest, group);
        chords.reset(capacity, group, profit);
        double low = chords.leastSd();
        double high = chords.mostSd();
        explore(low, high, chords.bound(low, high), patience);
        return new Filling(best, bestProfit, Math.max(ceiling, bestProfit));
    }

    private void consider(int[] cases, RoomGroup group) {
        double total = group.profitOf(cases, profit);
        if (total > bestProfit && durations.load(cases) <= capacity) {
            best = cases;
            bestProfit = total;
        }
    }

    private void explore(double low, double high, double bound, int patience) {
        if (bound <= bestProfit) {
            return;
        }
        // A close chord is wasted on a surrogate, which errs by far more, and on a search too large to finish.
        double error = (durations.correlated || chords.candidates > 100 ? 20 : 1) * CHORD_ERROR * capacity;
        if (durations.margin * (high - low) * (high - low) <= 4 * (low + high) * error) {
            search(low, high, bound, patience);
            return;
        }
        double middle = (low + high) / 2;
        double below = chords.bound(low, middle);
        double above = chords.bound(middle, high);
        if (below > above) {
            explore(low, middle, below, patience);
            explore(middle, high, above, patience);
        } else {
            explore(middle, high, above, patience);
            explore(low, middle, below, patience);
        }
    }

    private void search(double low, double high, double bound, int patience) {
        double space = chords.linearise(low, high);
        reliefFrom[chords.candidates] = 0;
        for (int i = chords.candidates - 1; i >= 0; i--) {
            reliefFrom[i] = reliefFrom[i + 1] + durations.relief[chords.order[i]];
        }
        int allowed = budget.outOfTime() ? 0 : patience;
        stepsLeft = allowed;
        descend(0, fixed.length, space, 0, durations.mean(fixed), durations.variance(fixed));
        budget.spend(allowed - stepsLeft);
        if (stepsLeft <= 0) {
            ceiling = Math.max(ceiling, bound);
        }
    }

    private void descend(int from, int size, double space, double gained, double mean, double variance) {
        int[] order = chords.order;
        int i = from;
        for (; i < chords.candidates && stepsLeft > 0; i++) {
            int j = order[i];
            if (passedAt[durations.kind[j]] > 0 || chords.weight[j] > space) {
                continue;
            }
            stepsLeft--;
            if (gained + Math.min(0, profit[j]) + chords.dantzig(i, space) <= bestProfit) {
                break;
            }
            double nextMean = mean + durations.mean[j];
            double nextVariance = variance + durations.addedVariance(j, chosen, size);
            double excess = durations.load(nextMean, nextVariance) - capacity;
            if (excess <= reliefFrom[i + 1] && nextMean <= capacity) {
                chosen[size] = j;
                if (excess <= 0 && gained + profit[j] > bestProfit) {
                    bestProfit = gained + profit[j];
                    best = Arrays.copyOf(chosen, size + 1);
                }
                descend(i + 1, size + 1, space - chords.weight[j], gained + profit[j], nextMean, nextVariance);
            }
            passedAt[durations.kind[j]] = size + 1;
        }
        for (int k = from; k < i; k++) {
            if (passedAt[durations.kind[order[k]]] == size + 1) {
                passedAt[durations.kind[order[k]]] = 0;
            }
        }
    }
}
