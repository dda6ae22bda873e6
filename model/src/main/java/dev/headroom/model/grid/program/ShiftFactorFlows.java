package dev.headroom.model.grid.program;

import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.grid.layout.Layout;
import dev.headroom.model.grid.layout.WatchedLine;
import java.util.List;

/** Flows as sums over every unit of an island. They need no other rows, but each is dense. */
final class ShiftFactorFlows implements LineFlows {
    private final List<IslandTerms> islands;
    private final double[] fixedFlowsMw;

    ShiftFactorFlows(Layout layout, List<IslandTerms> islands) {
        this.islands = islands;
        fixedFlowsMw = layout.network.flows(layout.fixedMw);
    }

    @Override
    public Affine forecast(WatchedLine line) {
        Affine sum = Affine.constant(line.side.sign() * fixedFlowsMw[line.side.branch()]);
        islands.get(line.island.index).eachInjection((bus, mw) -> sum.plus(line.shiftFactors[bus], mw));
        return sum;
    }

    @Override
    public Affine bands(WatchedLine line) {
        Affine sum = Affine.constant(0);
        islands.get(line.island.index).eachBand((bus, mw) -> sum.plus(line.shiftFactors[bus], mw));
        return sum;
    }

    @Override
    public double atReference(int island, double[] shiftFactors) {
        return 0;
    }
}
