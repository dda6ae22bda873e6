package dev.headroom.model.clinic;

import java.util.Arrays;

/** What a schedule costs on one day, whose work is known. Starts and work are in the order people are seen. */
public final class RealisedCost {
    private final double[] waits;
    private final double idle;
    private final double overtime;
    private final double cost;

    private RealisedCost(Costs costs, double[] waitingCosts, double horizon, double[] starts, double[] work) {
        waits = new double[starts.length];
        double wait = 0;
        double idleSum = 0;
        double waiting = 0;
        for (int i = 0; i < starts.length; i++) {
            waits[i] = wait;
            if (work[i] != 0 || !costs.waitingOnlyIfPresent()) {
                waiting += waitingCosts[i] * wait;
            }
            double late = wait + work[i] - ((i + 1 < starts.length ? starts[i + 1] : horizon) - starts[i]);
            wait = Math.max(late, 0);
            idleSum += wait - late;
        }
        idle = idleSum;
        overtime = wait;
        cost = waiting + costs.idle() * idle + costs.overtime() * overtime;
    }

    public static RealisedCost of(Costs costs, double horizon, double[] starts, double[] work) {
        double[] waitingCosts = new double[starts.length];
        Arrays.fill(waitingCosts, costs.waiting());
        return of(costs, waitingCosts, horizon, starts, work);
    }

    /** With a price of waiting for each appointment, in place of the one in {@code costs}. */
    public static RealisedCost of(Costs costs, double[] waitingCosts, double horizon, double[] starts, double[] work) {
        return new RealisedCost(costs, waitingCosts, horizon, starts, work);
    }

    /** How long after its start each appointment could begin, whether or not the person came. */
    public double[] waits() {
        return waits.clone();
    }

    public double idle() {
        return idle;
    }

    public double overtime() {
        return overtime;
    }

    public double cost() {
        return cost;
    }
}
