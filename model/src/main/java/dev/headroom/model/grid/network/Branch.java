package dev.headroom.model.grid.network;

/**
 * A line or transformer in service. It carries {@code mwPerRadian * (angle[from] - angle[to] - shiftRadians)}.
 *
 * @param index its one-based row of {@code mpc.branch}
 * @param ratingMw infinite when it has no limit
 */
public record Branch(int index, int from, int to, double mwPerRadian, double shiftRadians, double ratingMw) {}
