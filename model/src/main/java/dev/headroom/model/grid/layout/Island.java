package dev.headroom.model.grid.layout;

import dev.headroom.model.grid.network.Generator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A connected part of the network. Each balances on its own, and its shares answer its own surplus. */
public final class Island {
    private static final double NEGLIGIBLE_MW = 1e-6;

    /** A generator that can move; {@code bus} is a position in the network. */
    public record Unit(Generator generator, int bus) {}

    public final int index;

    /** A position in the network. */
    public final int firstBus;

    public final int firstBusNumber;
    public final List<Unit> units = new ArrayList<>();
    public final List<FlexibleLoad> loads = new ArrayList<>();
    public final List<Terminal> terminals = new ArrayList<>();

    /** The surplus on each column of the error set. */
    final double[] surplus;

    /** The deepest shortfall and the highest surplus to cover. A reserve is its share of one of the two. */
    public final double upMw;

    public final double downMw;

    /** Demand less wind. */
    public double netDemandMw;

    /** The output of the generators that cannot move. */
    public double fixedOutputMw;

    /** What HVDC links bring in whatever is chosen: the flows that are fixed, less every link's constant loss. */
    public double fixedImportMw;

    /** Whether a generator can move, here or in an island that links join to this one. */
    public boolean supplied;

    Island(int index, int firstBus, int firstBusNumber, ErrorSet errors, double[] surplus) {
        this.firstBus = firstBus;
        this.index = index;
        this.firstBusNumber = firstBusNumber;
        this.surplus = surplus;
        double[][] extremes = errors.extremes(1, column -> new double[] {surplus[column]});
        upMw = Math.max(-extremes[1][0], 0);
        downMw = Math.max(extremes[0][0], 0);
    }

    /** Whether there is any surplus to answer; if not, shares make no difference. */
    public boolean uncertain() {
        return widthMw() > NEGLIGIBLE_MW;
    }

    public double widthMw() {
        return upMw + downMw;
    }

    double[] surplusTimes(double sign) {
        return Arrays.stream(surplus).map(mw -> sign * mw).toArray();
    }

    /** Whether anything can be chosen that changes its balance. */
    public boolean adjustable() {
        return !units.isEmpty() || !terminals.isEmpty();
    }

    /** What the movable generators and links must supply together. */
    public double neededMw() {
        return netDemandMw - fixedOutputMw - fixedImportMw;
    }

    /** Shares in proportion to the generators' ranges: a first guess, and the answer when nothing is uncertain. */
    public double[] sharesByRange() {
        double[] ranges = units.stream()
                .mapToDouble(unit -> Math.min(unit.generator.maxMw() - unit.generator.minMw(), 1e4))
                .toArray();
        double total = Arrays.stream(ranges).sum();
        return Arrays.stream(ranges).map(range -> range / total).toArray();
    }
}
