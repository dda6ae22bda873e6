package dev.headroom.model.grid;

/**
 * What an HVDC link takes in at {@code from}; negative when it runs the other way.
 *
 * @param index its one-based row of {@code mpc.dcline}
 */
public record LinkPlan(int index, int from, int to, double mw) {}
