package dev.headroom.model.grid.layout;

/**
 * One end of an HVDC link whose flow can be chosen.
 *
 * @param link a position in {@link Layout#links}
 * @param bus a position in the network
 * @param perMw what one more MW on the link injects there
 */
public record Terminal(int link, int bus, double perMw) {}
