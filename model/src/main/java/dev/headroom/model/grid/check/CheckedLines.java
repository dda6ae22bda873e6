package dev.headroom.model.grid.check;

import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.DayRules;
import dev.headroom.model.grid.data.BusPair;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.BranchLimits;
import dev.headroom.model.grid.network.Network;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A day's flows and line limits. The network's factorisation only proposes angles: flows follow by Ohm's law, and what
 * they leave unbalanced at a bus is the caller's to judge.
 */
public final class CheckedLines {
    private final Network network;
    private final int[] from;
    private final int[] to;
    private final double[] least;
    private final double[] most;
    private final double[] emergency;

    /** By line that may be lost, the flows once a MW that it carried has had to go round it. */
    private final Map<Integer, double[]> detours = new LinkedHashMap<>();

    public CheckedLines(DayProblem problem) {
        network = problem.network();
        List<Branch> branches = network.branches();
        from = branches.stream()
                .mapToInt(branch -> network.position(branch.from()))
                .toArray();
        to = branches.stream().mapToInt(branch -> network.position(branch.to())).toArray();
        least = new double[from.length];
        most = new double[from.length];
        emergency = new double[from.length];
        Map<Long, Double> overrides = new HashMap<>();
        problem.lineLimits().forEach(limit -> overrides.put(BusPair.key(limit.from(), limit.to()), limit.mw()));
        DayRules.Contingencies lost = problem.rules().contingencies();
        for (int k = 0; k < from.length; k++) {
            Branch branch = branches.get(k);
            BranchLimits limits = network.source().options().limits(branch);
            Double override = overrides.get(BusPair.key(branch.from(), branch.to()));
            double rating = override == null ? branch.ratingMw() : override > 0 ? override : Double.POSITIVE_INFINITY;
            least[k] = Math.max(limits.leastMw(), -rating);
            most[k] = Math.max(Math.min(limits.mostMw(), rating), least[k]);
            emergency[k] = override != null || Double.isInfinite(limits.emergencyMw()) ? rating : limits.emergencyMw();
            if ((lost.allLines() || Collections.binarySearch(lost.lines(), branch.index()) >= 0) && joinedWithout(k)) {
                detours.put(k, detour(k));
            }
        }
    }

    /** Returns the flows, and leaves in {@code injections} what they do not carry away. */
    double[] carry(double[] injections, double shiftWeight) {
        double[] driving = injections.clone();
        for (int k = 0; k < from.length; k++) {
            Branch branch = network.branches().get(k);
            driving[from[k]] += shiftWeight * branch.mwPerRadian() * branch.shiftRadians();
            driving[to[k]] -= shiftWeight * branch.mwPerRadian() * branch.shiftRadians();
        }
        double[] angles = network.angles(driving);
        double[] flows = new double[from.length];
        for (int k = 0; k < from.length; k++) {
            Branch branch = network.branches().get(k);
            flows[k] = branch.mwPerRadian() * (angles[from[k]] - angles[to[k]] - shiftWeight * branch.shiftRadians());
            injections[from[k]] -= flows[k];
            injections[to[k]] += flows[k];
        }
        return flows;
    }

    /** By how much a flow is outside its line's limits; negative where it is inside. */
    double overloadMw(int line, double mw) {
        return Math.max(mw - most[line], least[line] - mw);
    }

    /** The sum over the lines of each one's worst overload after an outage. */
    double outageOverloadMw(double[] flows) {
        double[] worst = new double[detours.isEmpty() ? 0 : flows.length];
        detours.forEach((lost, detour) -> {
            int gone = lost;
            for (int k = 0; k < worst.length; k++) {
                double over = Math.abs(flows[k] + flows[gone] * detour[k]) - emergency[k];
                worst[k] = over > worst[k] && k != gone ? over : worst[k];
            }
        });
        return Arrays.stream(worst).sum();
    }

    private double[] detour(int line) {
        double[] injections = new double[network.buses().size()];
        injections[from[line]] = 1;
        injections[to[line]] = -1;
        double[] flows = carry(injections, 0);
        double arriving = 0;
        for (int k = 0; k < flows.length; k++) {
            arriving += k == line ? 0 : (to[k] == to[line] ? flows[k] : 0) - (from[k] == to[line] ? flows[k] : 0);
        }
        for (int k = 0; k < flows.length; k++) {
            flows[k] /= arriving;
        }
        return flows;
    }

    private boolean joinedWithout(int line) {
        int[] leader = IntStream.range(0, network.buses().size()).toArray();
        for (int k = 0; k < from.length; k++) {
            if (k != line) {
                leader[root(leader, from[k])] = root(leader, to[k]);
            }
        }
        return from[line] != to[line] && root(leader, from[line]) == root(leader, to[line]);
    }

    private static int root(int[] leader, int bus) {
        int at = bus;
        while (leader[at] != at) {
            leader[at] = leader[leader[at]];
            at = leader[at];
        }
        return at;
    }
}
