package dev.headroom.planning.clinic.times;

import dev.headroom.model.clinic.Costs;
import java.util.Arrays;

/**
 * Costs starts on simulated days, quickly enough to try thousands. All days advance together, a turn at a time, and only the
 * turns from the first changed start on are played again.
 */
public final class SimulatedQueue {
    /** By turn and day. */
    private final float[][] work;

    private final float[][] prices;

    /** By turn and day: when the provider is free for it, under the kept starts. */
    private final float[][] free;

    private final double[] costBefore;
    private final float[] clock;
    private final float[] cost;
    private final float horizon;
    private final double lateness;

    /** The cost leaves out a constant: idle time is the horizon plus the overtime less the work, so only its overtime is counted. */
    public SimulatedQueue(float[][] work, double[] waitingPrices, Costs costs, double horizon) {
        int days = work[0].length;
        this.work = work;
        this.horizon = (float) horizon;
        lateness = costs.overtime() + costs.idle();
        prices = new float[work.length][days];
        for (int i = 0; i < work.length; i++) {
            for (int day = 0; day < days; day++) {
                prices[i][day] = work[i][day] == 0 && costs.waitingOnlyIfPresent() ? 0 : (float) waitingPrices[i];
            }
        }
        free = new float[work.length + 1][days];
        costBefore = new double[work.length + 1];
        clock = new float[days];
        cost = new float[days];
    }

    /** Turns work by day and turn into work by turn and day. */
    public static float[][] byTurn(double[][] days) {
        float[][] work = new float[days[0].length][days.length];
        for (int day = 0; day < days.length; day++) {
            for (int i = 0; i < work.length; i++) {
                work[i][day] = (float) days[day][i];
            }
        }
        return work;
    }

    /** The mean wait at a turn, under the kept starts. */
    public double waitAt(int turn, double start) {
        double sum = 0;
        for (float time : free[turn]) {
            sum += turn == 0 ? 0 : Math.max(0, time - start);
        }
        return sum / clock.length;
    }

    public double overtime() {
        return waitAt(work.length, horizon);
    }

    /** The cost of the kept starts. */
    public double cost() {
        return costBefore[work.length] + lateness * overtime();
    }

    /** Keeps starts that differ from the kept ones only from {@code first} on. */
    public void keep(double[] starts, int first) {
        resume(starts, first);
        for (int i = first; i < work.length; i++) {
            play(i, (float) starts[i]);
            System.arraycopy(clock, 0, free[i + 1], 0, clock.length);
            costBefore[i + 1] = costBefore[first] + mean(cost);
        }
    }

    /** The cost of such starts, without keeping them. */
    double trial(double[] starts, int first) {
        resume(starts, first);
        for (int i = first; i < work.length; i++) {
            play(i, (float) starts[i]);
        }
        for (int day = 0; day < clock.length; day++) {
            float late = clock[day] - horizon;
            clock[day] = 0.5f * (late + Math.abs(late));
        }
        return costBefore[first] + mean(cost) + lateness * mean(clock);
    }

    private void resume(double[] starts, int first) {
        if (first == 0) {
            Arrays.fill(clock, (float) starts[0]);
        } else {
            System.arraycopy(free[first], 0, clock, 0, clock.length);
        }
        Arrays.fill(cost, 0);
    }

    /** With no branch and no sum across days, the compiler turns this into vector instructions. */
    private void play(int turn, float start) {
        float[] minutes = work[turn];
        float[] price = prices[turn];
        for (int day = 0; day < clock.length; day++) {
            float late = clock[day] - start;
            float wait = 0.5f * (late + Math.abs(late));
            cost[day] += price[day] * wait;
            clock[day] = start + wait + minutes[day];
        }
    }

    private static double mean(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum / values.length;
    }
}
