package dev.headroom.model.grid;

/**
 * One direction of a branch's limit.
 *
 * @param branch a position among the network's branches
 * @param sign 1 for the flow from its first bus to its second, and -1 for the flow back
 */
record LineSide(int branch, int sign) {}
