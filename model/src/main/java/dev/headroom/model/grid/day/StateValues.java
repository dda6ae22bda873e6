package dev.headroom.model.grid.day;

import dev.headroom.model.linear.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * What every farm and then every load does in one state.
 *
 * @param sd the standard deviation of the error that the state answers for
 * @param reachMw how far along that error the state lies from the mean
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record StateValues(double[] mw, double sd, double reachMw) {
    private static final double LONGEST_STRETCH = 4;

    /**
     * The likeliest values whose sum with these {@code signs} is {@code margin} deviations out. Where some reach their
     * {@code least} or {@code most}, the others go further.
     */
    static StateValues at(
            double margin, double[] signs, double[] centre, double[][] covariance, double[] least, double[] most) {
        double[] pull = new double[centre.length];
        for (int i = 0; i < pull.length; i++) {
            pull[i] = Vectors.dot(covariance[i], signs);
        }
        double sd = Math.sqrt(Math.max(0, Vectors.dot(pull, signs)));
        double[] corners = new double[2 * pull.length + 1];
        int count = 0;
        double end = LONGEST_STRETCH * margin;
        for (int i = 0; i < pull.length; i++) {
            pull[i] = sd > 1e-9 ? pull[i] / sd : 0;
            for (double corner : new double[] {(least[i] - centre[i]) / pull[i], (most[i] - centre[i]) / pull[i]}) {
                if (corner > 0 && corner < end) {
                    corners[count++] = corner;
                }
            }
        }
        corners[count++] = end;
        Arrays.sort(corners, 0, count);
        double[] mw = new double[pull.length];
        DoubleUnaryOperator reach = t -> {
            double sum = 0;
            for (int i = 0; i < mw.length; i++) {
                mw[i] = Math.max(least[i], Math.min(most[i], centre[i] + t * pull[i]));
                sum += signs[i] * (mw[i] - centre[i]);
            }
            return sum;
        };
        // The reach is straight between corners, so the first stretch that gets there is solved exactly.
        double wanted = margin * sd - 1e-10;
        double t = 0;
        double reached = reach.applyAsDouble(0);
        for (int k = 0; k < count && reached < wanted; k++) {
            double next = reach.applyAsDouble(corners[k]);
            t = next < wanted ? corners[k] : t + (corners[k] - t) * (wanted - reached) / (next - reached);
            reached = next;
        }
        return new StateValues(mw, sd, reach.applyAsDouble(t));
    }
}
