package dev.headroom.model.clinic.proof;

import java.util.List;

/**
 * The solver's lower bound on every schedule's cost, and the values from which to recompute it.
 *
 * @param worstPaths for the moments' part of the cost
 * @param factors for each block, the L by which its work is standardised, where {@code L L'} is the covariance
 * @param worstMeans for each block, the mean of its standardised work; none where the means are certain
 * @param days for the part that is a list of days, in their order
 */
public record Floor(double value, Slopes worstPaths, List<double[][]> factors, List<double[]> worstMeans, Slopes days) {
    public static final Floor NONE = new Floor(0, Slopes.NONE, List.of(), List.of(), Slopes.NONE);
}
