package dev.headroom.planning.grid.meters;

/**
 * How large one point's errors may be, in MW. Each is a power of two, so it seldom moves.
 *
 * @param peak above nearly all of its forecasts
 * @param lone an error beyond this is believed only in company
 * @param never an error beyond this is not believed at all
 */
record Fences(double peak, double lone, double never) {}
