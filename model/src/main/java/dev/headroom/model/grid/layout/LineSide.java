package dev.headroom.model.grid.layout;

/**
 * One limit of a branch, in one direction.
 *
 * @param branch a position among the network's branches
 * @param sign 1 for the flow from its first bus to its second, and -1 for the flow back
 */
public record LineSide(int branch, int sign, Cause cause) {
    public enum Cause {
        RATING,
        ANGLE
    }
}
