package dev.headroom.model.grid.network;

/**
 * A bus in service.
 *
 * @param shuntMw what its shunt conductance draws, which no forecast scales or replaces
 */
public record Bus(int number, double demandMw, double shuntMw) {}
