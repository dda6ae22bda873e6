package dev.headroom.model.estimate.visits;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Draws equally likely days of work for a shift.
 *
 * <p>A Latin hypercube: each appointment gets every slice of its distribution once and its exact share of no-shows, so
 * a few hundred days carry little noise. Correlated normal draws decide which day gets which slice. Draws are seeded by
 * position, so the same estimates give the same days, and a small change of estimates changes them little.
 */
public final class SimulatedDays {
    private static final long SEED = 0x9E3779B97F4A7C15L;

    /**
     * One appointment.
     *
     * @param recentPace scales its length on every other day, when the provider's latest visits have drifted
     */
    public record Source(DurationShape shape, double showProbability, double recentPace) {}

    private SimulatedDays() {}

    /** Minutes of work by day and appointment; 0 is a no-show. */
    public static double[][] draw(List<Source> appointments, LagCorrelations correlations, int days) {
        int n = appointments.size();
        double[][] work = new double[days][n];
        double[][] turnout = new double[days][n];
        for (int i = 0; i < n; i++) {
            Random random = new Random(SEED * (i + 1));
            for (int day = 0; day < days; day++) {
                work[day][i] = random.nextGaussian();
                turnout[day][i] = random.nextDouble();
            }
        }
        Arrays.stream(work).forEach(correlations::correlate);
        for (int i = 0; i < n; i++) {
            Source source = appointments.get(i);
            int shows = (int) Math.round(source.showProbability() * days);
            int[] byTurnout = sortedBy(turnout, i, allOf(days));
            int[] attended = sortedBy(work, i, Arrays.copyOf(byTurnout, shows));
            for (double[] day : work) {
                day[i] = 0;
            }
            double[] slices = source.shape().slices(shows);
            for (int k = 0; k < shows; k++) {
                work[attended[k]][i] = slices[k] * (attended[k] % 2 == 0 ? source.recentPace() : 1);
            }
        }
        return work;
    }

    private static int[] allOf(int days) {
        int[] all = new int[days];
        Arrays.setAll(all, day -> day);
        return all;
    }

    /** The days in rising order of one column; each is packed under its value, so that a primitive sort will do. */
    private static int[] sortedBy(double[][] values, int column, int[] days) {
        long[] packed = new long[days.length];
        Arrays.setAll(packed, k -> ((long) (values[days[k]][column] * 1e8) << 24) + days[k]);
        Arrays.sort(packed);
        Arrays.setAll(days, k -> (int) (packed[k] & 0xffffff));
        return days;
    }
}
