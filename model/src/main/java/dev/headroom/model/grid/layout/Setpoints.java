package dev.headroom.model.grid.layout;

import java.util.List;

/** The decisions for one island, in the order of its units and of its flexible loads. */
public final class Setpoints {
    public final Island island;
    public final double[] outputMw;
    public final double[] unitShares;
    public final double[] loadShares;

    public Setpoints(Island island, double[] outputMw, double[] unitShares, double[] loadShares) {
        this.island = island;
        this.outputMw = outputMw;
        this.unitShares = unitShares;
        this.loadShares = loadShares;
    }

    /** By bus, the net injection if the forecasts come true. */
    static double[] injections(Layout layout, List<Setpoints> all, double[] linkFlowsMw) {
        double[] injections = layout.fixedMw.clone();
        for (Setpoints setpoints : all) {
            for (int i = 0; i < setpoints.outputMw.length; i++) {
                injections[setpoints.island.units.get(i).bus()] += setpoints.outputMw[i];
            }
            for (Terminal terminal : setpoints.island.terminals) {
                injections[terminal.bus()] += terminal.perMw() * linkFlowsMw[terminal.link()];
            }
        }
        return injections;
    }

    /** Adds what the shares inject at each bus in answer to one column of the error set. */
    void respond(int column, double[] injections) {
        double surplus = island.surplus[column];
        for (int i = 0; i < unitShares.length; i++) {
            injections[island.units.get(i).bus()] -= unitShares[i] * surplus;
        }
        for (int j = 0; j < loadShares.length; j++) {
            injections[island.loads.get(j).bus] -= loadShares[j] * surplus;
        }
    }
}
