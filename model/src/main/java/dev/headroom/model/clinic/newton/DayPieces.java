package dev.headroom.model.clinic.newton;

import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.linear.Vectors;
import java.util.Arrays;

/**
 * The scenarios as maxima: a day costs the most of {@code y'(work - slots)} over the paths y. Arrays run over the days
 * innermost, so that one vectorised pass finds by how much each day's cost passes that of its key path.
 */
final class DayPieces {
    final int count;
    private final ScaledProblem day;

    /** By day and appointment. */
    private final double[][] work;

    // By appointment and day.
    private final double[][] workByTurn;
    private final double[][] keyByTurn;

    private final double[][] keys;
    private final double[] wait;
    private final double[] excess;

    /** With {@code used} false there are no days. */
    DayPieces(ScaledProblem day, boolean used) {
        this.day = day;
        count = used ? day.scenarios.length : 0;
        work = new double[count][day.n];
        workByTurn = new double[day.n][count];
        keyByTurn = new double[day.n][count];
        keys = new double[count][];
        wait = new double[count];
        excess = new double[count];
        double perMinute = 1 / day.timeUnit;
        for (int k = 0; k < count; k++) {
            for (int i = 0; i < day.n; i++) {
                work[k][i] = day.scenarios[k][i] * perMinute;
                workByTurn[i][k] = work[k][i];
            }
        }
    }

    /** {@code y'work} on day k. */
    double gain(int k, double[] y) {
        return Vectors.dot(y, work[k]);
    }

    /** The path on which day k lies. */
    double[] path(int k, double[] starts) {
        double[] y = new double[day.n];
        double waited = 0;
        for (int i = 0; i < day.n; i++) {
            y[i] = waited + work[k][i] - (starts[i + 1] - starts[i]);
            waited = y[i] > 0 ? y[i] : 0;
        }
        day.followLateness(y);
        return y;
    }

    void setKey(int k, double[] y) {
        if (keys[k] != y) {
            keys[k] = y;
            for (int i = 0; i < day.n; i++) {
                keyByTurn[i][k] = y[i] + day.idle;
            }
        }
    }

    /** For each day, its cost less what its key path gives. The array is reused. */
    double[] excess(double[] starts) {
        Arrays.fill(wait, 0);
        Arrays.fill(excess, 0);
        for (int i = 0; i < day.n; i++) {
            pass(workByTurn[i], keyByTurn[i], starts[i + 1] - starts[i], priceAfter(i), wait, excess);
        }
        return excess;
    }

    /** The same for one day and the given path. */
    double excess(int k, double[] y, double[] starts) {
        double waited = 0;
        double excess = 0;
        for (int i = 0; i < day.n; i++) {
            double over = work[k][i] - (starts[i + 1] - starts[i]);
            waited = 0.5 * (waited + over + Math.abs(waited + over));
            excess += priceAfter(i) * waited - (y[i] + day.idle) * over;
        }
        return excess;
    }

    /** Idle time is the last wait less all lateness, so its price joins that wait's and every y. */
    private double priceAfter(int i) {
        return i + 1 < day.n ? day.waiting[i + 1] : day.overtime + day.idle;
    }

    private static void pass(double[] work, double[] key, double slot, double price, double[] wait, double[] excess) {
        for (int k = 0; k < work.length; k++) {
            double over = work[k] - slot;
            double late = wait[k] + over;
            double waited = 0.5 * (late + Math.abs(late));
            wait[k] = waited;
            excess[k] += price * waited - key[k] * over;
        }
    }

    double meanCost(double[] starts) {
        double[] excess = excess(starts);
        double[] slots = new double[day.n];
        Arrays.setAll(slots, i -> starts[i + 1] - starts[i]);
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += excess[k] + gain(k, keys[k]) - Vectors.dot(keys[k], slots);
        }
        return sum / Math.max(1, count);
    }
}
