package dev.headroom.model.proof;

import java.util.Arrays;

/**
 * The gain {@code sign * c'y} of a y that is chosen from a polytope once the values c are seen, where c has known means
 * and covariances.
 *
 * @param sides the rows G of the polytope {@code G(1, y) >= 0}, which lies inside the box from low to high
 * @param covariance NaN for a pair that is unknown
 * @param onlyEnds each y is its low or its high
 * @param nonnegative no value is below 0
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record LiftedGain(
        double[][] sides,
        double[] low,
        double[] high,
        boolean onlyEnds,
        double[] mean,
        double[][] covariance,
        boolean nonnegative,
        int sign) {

    public int size() {
        return mean.length;
    }

    public boolean knowsEveryPair() {
        return Arrays.stream(covariance).flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN);
    }
}
