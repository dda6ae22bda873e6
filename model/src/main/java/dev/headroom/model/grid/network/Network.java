package dev.headroom.model.grid.network;

import dev.headroom.model.InvalidInputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A case factorised for DC power flow. It is immutable, so solves on many threads can share one. Arrays follow the
 * order of {@link #buses()} or of {@link #branches()}.
 */
public final class Network {
    private final MatpowerCase source;
    private final Map<Integer, Integer> positions = new HashMap<>();
    private final int[] from;
    private final int[] to;
    private final double[] susceptance;
    private final KronReduction factor;
    private final int[] islands;
    private final double[] loopFlows;

    public Network(MatpowerCase source) {
        this.source = source;
        List<Bus> buses = source.buses();
        buses.forEach(bus -> positions.put(bus.number(), positions.size()));
        from = branches().stream().mapToInt(branch -> position(branch.from())).toArray();
        to = branches().stream().mapToInt(branch -> position(branch.to())).toArray();
        susceptance = branches().stream().mapToDouble(Branch::mwPerRadian).toArray();
        factor = new KronReduction(
                buses.size(), from, to, susceptance, bus -> buses.get(bus).number());
        islands = factor.islands();
        double[] pushed = new double[from.length];
        double[] injections = new double[buses.size()];
        for (int k = 0; k < from.length; k++) {
            pushed[k] = susceptance[k] * branches().get(k).shiftRadians();
            injections[from[k]] += pushed[k];
            injections[to[k]] -= pushed[k];
        }
        loopFlows = flowChanges(injections);
        Arrays.setAll(loopFlows, k -> loopFlows[k] - pushed[k]);
    }

    /** Reads and factorises the text of a MATPOWER case. */
    public static Network read(String matpower) {
        return new Network(MatpowerCase.parse(matpower));
    }

    public MatpowerCase source() {
        return source;
    }

    public List<Bus> buses() {
        return source.buses();
    }

    public List<Branch> branches() {
        return source.branches();
    }

    /** Where the bus with this number stands in {@link #buses()}. */
    public int position(int bus) {
        return position("bus", bus);
    }

    /** Throws an {@link InvalidInputException} that names {@code field} when the case has no such bus in service. */
    public int position(String field, int bus) {
        Integer position = positions.get(bus);
        if (position == null) {
            throw new InvalidInputException(field, bus, "give the number of a bus that the case has in service");
        }
        return position;
    }

    public int islandCount() {
        return Arrays.stream(islands).max().orElse(-1) + 1;
    }

    /** The island of the bus at this position, counted from 0. */
    public int island(int position) {
        return islands[position];
    }

    /** The voltage angles that these injections cause when no phase shifter acts. */
    public double[] angles(double[] injectionsMw) {
        double[] angles = injectionsMw.clone();
        factor.solve(angles);
        return angles;
    }

    /** The flows under these injections, those that phase shifters drive included. */
    public double[] flows(double[] injectionsMw) {
        double[] flows = flowChanges(injectionsMw);
        Arrays.setAll(flows, k -> flows[k] + loopFlows[k]);
        return flows;
    }

    /** What a change of injections adds to each flow. */
    public double[] flowChanges(double[] injectionsMw) {
        double[] angles = angles(injectionsMw);
        double[] flows = new double[from.length];
        for (int k = 0; k < flows.length; k++) {
            flows[k] = susceptance[k] * (angles[from[k]] - angles[to[k]]);
        }
        return flows;
    }

    /** For each bus, the part of an injection there that crosses the branch at this position. */
    public double[] shiftFactors(int branch) {
        return shiftFactors(Map.of(branch, 1.0));
    }

    /** A weighted sum of the shift factors of the branches at these positions, in one solve. */
    public double[] shiftFactors(Map<Integer, Double> weights) {
        double[] factors = new double[islands.length];
        weights.forEach((branch, weight) -> {
            factors[from[branch]] += weight * susceptance[branch];
            factors[to[branch]] -= weight * susceptance[branch];
        });
        factor.solve(factors);
        return factors;
    }

    /** Roughly what it holds on to, for caches that are bounded by weight. */
    public long retainedBytes() {
        return 120L * islands.length
                + 80L * from.length
                + 200L * source.generators().size()
                + 12L * factor.entries();
    }
}
