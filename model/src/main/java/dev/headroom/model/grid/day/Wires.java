package dev.headroom.model.grid.day;

import dev.headroom.model.grid.LineLimit;
import dev.headroom.model.grid.data.BusPair;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.BranchLimits;
import dev.headroom.model.grid.network.Bus;
import dev.headroom.model.grid.network.Network;
import dev.headroom.model.simplex.LinearRow;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A network's limits and shift factors, as the day's program needs them. Buses have <em>places</em> that keep each island
 * together, so that a row spans only its own island.
 */
final class Wires {
    final Network network;
    final List<LineLimit> lineLimits;
    final int buses;

    /** By place. */
    final int[] position;

    /** By island, its first place; one more entry ends the last. */
    final int[] islandStart;

    /** By island, the place of its largest demand. */
    final int[] hub;

    /** By bus number, in the order of the case. */
    final Map<Integer, Integer> places = new LinkedHashMap<>();

    final double[] ones;

    /** By place, its part of the case's demand; equal parts where there is none. */
    final double[] demandShares;

    /** By place. */
    final double[] shuntMw;

    /** By branch. The first two join the rating and the angle limits. */
    final double[] leastMw;

    final double[] mostMw;
    final double[] emergencyMw;

    private final double[][] shiftFactors;
    private final double[] loopFlowMw;
    private long factorBytes;

    Wires(Network network, List<LineLimit> lineLimits) {
        this.network = network;
        this.lineLimits = lineLimits;
        buses = network.buses().size();
        position = IntStream.range(0, buses)
                .boxed()
                .sorted(Comparator.comparingInt(network::island))
                .mapToInt(at -> at)
                .toArray();

        islandStart = new int[network.islandCount() + 1];
        hub = new int[network.islandCount()];
        network.buses().forEach(bus -> places.put(bus.number(), 0));
        for (int at = 0; at < buses; at++) {
            int island = island(at);
            places.put(bus(at).number(), at);
            if (islandStart[island + 1] == 0
                    || bus(at).demandMw() > bus(hub[island]).demandMw()) {
                hub[island] = at;
            }
            islandStart[island + 1] = at + 1;
        }
        ones = new double[buses];
        Arrays.fill(ones, 1);
        double[] demand = IntStream.range(0, buses)
                .mapToDouble(at -> Math.max(bus(at).demandMw(), 1e-9))
                .toArray();
        double total = Arrays.stream(demand).sum();
        shuntMw = IntStream.range(0, buses).mapToDouble(at -> bus(at).shuntMw()).toArray();
        demandShares = Arrays.stream(demand).map(mw -> mw / total).toArray();
        loopFlowMw = network.flows(new double[buses]);
        leastMw = new double[loopFlowMw.length];
        mostMw = new double[loopFlowMw.length];
        emergencyMw = new double[loopFlowMw.length];
        shiftFactors = new double[loopFlowMw.length][];
        readLimits();
    }

    private void readLimits() {
        Map<Long, Double> overrides = new HashMap<>();
        lineLimits.forEach(limit -> overrides.put(
                BusPair.key(limit.from(), limit.to()), limit.mw() == 0 ? Double.POSITIVE_INFINITY : limit.mw()));
        for (int k = 0; k < mostMw.length; k++) {
            Branch branch = branch(k);
            BranchLimits limits = network.source().options().limits(branch);
            Double override = overrides.get(BusPair.key(branch.from(), branch.to()));
            double rating = override != null ? override : branch.ratingMw();
            leastMw[k] = Math.max(-rating, limits.leastMw());
            mostMw[k] = Math.max(leastMw[k], Math.min(rating, limits.mostMw()));
            emergencyMw[k] = override == null && Double.isFinite(limits.emergencyMw()) ? limits.emergencyMw() : rating;
        }
    }

    int lines() {
        return mostMw.length;
    }

    Branch branch(int line) {
        return network.branches().get(line);
    }

    Bus bus(int at) {
        return network.buses().get(position[at]);
    }

    int placeOf(int busNumber) {
        return Objects.requireNonNull(places.get(busNumber));
    }

    int island(int at) {
        return network.island(position[at]);
    }

    /** What phase shifters drive through a line when nothing is injected. */
    double loopFlowMw(int line) {
        return loopFlowMw[line];
    }

    /** The flows under the injections that stand by place from {@code first} on. */
    double[] flows(double[] quantities, int first) {
        double[] injections = new double[buses];
        for (int at = 0; at < buses; at++) {
            injections[position[at]] = quantities[first + at];
        }
        return network.flows(injections);
    }

    /** Adds a multiple of a line's flow, less its loop flow, under the injections from {@code first} on. */
    LinearRow addFlow(LinearRow row, double multiple, int line, int first) {
        int island = island(placeOf(branch(line).from()));
        int start = islandStart[island];
        double[] factors = shiftFactors[line];
        if (factors == null) {
            double[] byPosition = network.shiftFactors(line);
            // Measured from the hub, many factors are exactly 0, which keeps the basis sparse.
            double atHub = byPosition[position[hub[island]]];
            factors = new double[islandStart[island + 1] - start];
            for (int i = 0; i < factors.length; i++) {
                double factor = byPosition[position[start + i]] - atHub;
                factors[i] = Math.abs(factor) < 1e-11 ? 0 : factor;
            }
            shiftFactors[line] = factors;
            factorBytes += 8L * factors.length;
        }
        return row.plus(multiple, factors, first + start, factors.length);
    }

    long retainedBytes() {
        return factorBytes + 100L * buses + 40L * lines();
    }
}
