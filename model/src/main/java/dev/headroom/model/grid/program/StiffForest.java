package dev.headroom.model.grid.program;

import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.Network;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A spanning forest of the branches above some susceptance, the stiffest first. Any other such branch closes a loop with
 * branches of the forest that are at least as stiff as itself.
 */
final class StiffForest {
    /** A branch by position, walked from its first bus to its second if {@code sign} is 1. */
    record Step(int branch, int sign) {}

    private final int[] from;
    private final int[] to;
    private final boolean[] member;
    private final int[] towardRoot;
    private final int[] depth;

    StiffForest(Network network, double aboveMwPerRadian) {
        List<Branch> branches = network.branches();
        from = branches.stream()
                .mapToInt(branch -> network.position(branch.from()))
                .toArray();
        to = branches.stream().mapToInt(branch -> network.position(branch.to())).toArray();
        member = new boolean[from.length];
        towardRoot = new int[network.buses().size()];
        depth = new int[towardRoot.length];
        List<Integer> stiff = IntStream.range(0, from.length)
                .filter(k -> Math.abs(branches.get(k).mwPerRadian()) > aboveMwPerRadian)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        k -> -Math.abs(branches.get(k).mwPerRadian())))
                .toList();
        int[] leader = IntStream.range(0, depth.length).toArray();
        Map<Integer, List<Integer>> membersByBus = new HashMap<>();
        for (int k : stiff) {
            int one = find(leader, from[k]);
            int other = find(leader, to[k]);
            if (one != other) {
                leader[one] = other;
                member[k] = true;
                membersByBus.computeIfAbsent(from[k], bus -> new ArrayList<>()).add(k);
                membersByBus.computeIfAbsent(to[k], bus -> new ArrayList<>()).add(k);
            }
        }
        hang(leader, membersByBus);
    }

    private static int find(int[] leader, int start) {
        int bus = start;
        while (leader[bus] != bus) {
            leader[bus] = leader[leader[bus]];
            bus = leader[bus];
        }
        return bus;
    }

    /** Hangs each tree from its leader. */
    private void hang(int[] leader, Map<Integer, List<Integer>> membersByBus) {
        Arrays.fill(towardRoot, -1);
        Deque<Integer> reached = new ArrayDeque<>();
        membersByBus.keySet().stream().filter(bus -> leader[bus] == bus).forEach(reached::add);
        while (!reached.isEmpty()) {
            int bus = reached.remove();
            for (int k : membersByBus.getOrDefault(bus, List.of())) {
                if (k != towardRoot[bus]) {
                    int child = across(k, bus);
                    towardRoot[child] = k;
                    depth[child] = depth[bus] + 1;
                    reached.add(child);
                }
            }
        }
    }

    private int across(int branch, int bus) {
        return from[branch] == bus ? to[branch] : from[branch];
    }

    boolean holds(int branch) {
        return member[branch];
    }

    /** The steps, in any order, that lead through the forest from a stiff branch's first bus to its second. */
    List<Step> wayAround(int branch) {
        List<Step> steps = new ArrayList<>();
        int start = from[branch];
        int end = to[branch];
        while (start != end) {
            if (depth[start] >= depth[end]) {
                int k = towardRoot[start];
                steps.add(new Step(k, from[k] == start ? 1 : -1));
                start = across(k, start);
            } else {
                int k = towardRoot[end];
                steps.add(new Step(k, to[k] == end ? 1 : -1));
                end = across(k, end);
            }
        }
        return steps;
    }
}
