package dev.headroom.model.grid.network;

/**
 * A branch's limits other than its rating. Each may be infinite.
 *
 * @param emergencyMw its rating after another branch is lost, where the case gives one
 * @param leastMw the lowest flow that its angle limits allow, positive from its first bus to its second
 * @param mostMw the highest such flow
 */
public record BranchLimits(double emergencyMw, double leastMw, double mostMw) {
    public static final BranchLimits NONE =
            new BranchLimits(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
}
