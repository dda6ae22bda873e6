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
    public final int firstBusNumber;
    public final List<Unit> units = new ArrayList<>();
    public final List<FlexibleLoad> loads = new ArrayList<>();

    /** The surplus on each column of the error set. */
    final double[] surplus;

    /** The deepest shortfall and the highest surplus to cover. A reserve is its share of one of the two. */
    public final double upMw;

    public final double downMw;

    /** Demand less wind. */
    public double netDemandMw;

    /** The output of the generators that cannot move. */
    public double fixedOutputMw;

    Island(int index, int firstBusNumber, ErrorSet errors, double[] surplus) {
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

    /** What the movable generators must produce together. */
    public double neededMw() {
        return netDemandMw - fixedOutputMw;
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
