package dev.headroom.model.grid;

import dev.headroom.model.grid.network.Generator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A connected part of the network. Each balances on its own, and its shares answer its own surplus. */
final class Island {
    private static final double NEGLIGIBLE_MW = 1e-6;

    /** A generator that can move; {@code bus} is a position in the network. */
    record Unit(Generator generator, int bus) {}

    final int index;
    final int firstBusNumber;
    final List<Unit> units = new ArrayList<>();
    final List<FlexibleLoad> loads = new ArrayList<>();

    /** The surplus on each column of the error set. */
    final double[] surplus;

    /** The deepest shortfall and the highest surplus to cover. A reserve is its share of one of the two. */
    final double upMw;

    final double downMw;

    /** Demand less wind. */
    double netDemandMw;

    /** The output of the generators that cannot move. */
    double fixedOutputMw;

    Island(int index, int firstBusNumber, ErrorSet errors, double[] surplus) {
        this.index = index;
        this.firstBusNumber = firstBusNumber;
        this.surplus = surplus;
        double[][] extremes = errors.extremes(1, column -> new double[] {surplus[column]});
        upMw = Math.max(-extremes[1][0], 0);
        downMw = Math.max(extremes[0][0], 0);
    }

    /** Whether there is any surplus to answer; if not, shares make no difference. */
    boolean uncertain() {
        return widthMw() > NEGLIGIBLE_MW;
    }

    double widthMw() {
        return upMw + downMw;
    }

    double[] surplusTimes(double sign) {
        return Arrays.stream(surplus).map(mw -> sign * mw).toArray();
    }

    /** What the movable generators must produce together. */
    double neededMw() {
        return netDemandMw - fixedOutputMw;
    }

    /** Shares in proportion to the generators' ranges: a first guess, and the answer when nothing is uncertain. */
    double[] sharesByRange() {
        double[] ranges = units.stream()
                .mapToDouble(unit -> Math.min(unit.generator.maxMw() - unit.generator.minMw(), 1e4))
                .toArray();
        double total = Arrays.stream(ranges).sum();
        return Arrays.stream(ranges).map(range -> range / total).toArray();
    }
}
