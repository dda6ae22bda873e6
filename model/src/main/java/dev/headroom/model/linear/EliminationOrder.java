package dev.headroom.model.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A minimum-degree order for the Newton system, with the pattern of each sparse column of its factor.
 *
 * <p>The graph is kept as cliques, and eliminating a node merges those around it. Degrees are exact but lazy: a node
 * sits in the bucket of a lower bound, and is counted only when that bucket is the lowest, so the few nodes that touch
 * everything cost little. An equality waits for all of its variables, which keeps every pivot's sign known. The search
 * stops once the rest is dense enough to factor as a full matrix.
 */
public final class EliminationOrder {
    private static final double DENSE_SHARE = 0.45;
    private static final int[] ABSORBED = {};

    /** The place of each node in the order. */
    public final int[] place;
    /** For each of the first places, the nodes that remained its neighbours. The later places form the dense block. */
    public final List<int[]> patterns = new ArrayList<>();

    private final List<int[]> cliques;
    private final IntList[] cliquesOf;
    private final int[] degree;
    private final boolean[] exact;
    private final int[] waitingFor;
    private final int[] bucket;
    private final int[] next;
    private final int[] previous;
    private final int[] seen;
    private final int[] neighbours;
    private int stamp;
    private int lowest;

    /** The nodes are the variables and then the equalities, each of which is given by its variables. */
    public EliminationOrder(int variables, List<int[]> coupled, List<int[]> equalities) {
        int nodes = variables + equalities.size();
        cliques = new ArrayList<>(coupled);
        place = new int[nodes];
        degree = new int[nodes];
        exact = new boolean[nodes];
        waitingFor = new int[nodes];
        bucket = new int[nodes + 1];
        next = new int[nodes];
        previous = new int[nodes];
        seen = new int[nodes];
        neighbours = new int[nodes];
        cliquesOf = new IntList[nodes];
        Arrays.fill(place, -1);
        Arrays.fill(bucket, -1);
        Arrays.setAll(cliquesOf, node -> new IntList(6));
        BitSet links = new BitSet();
        for (int e = 0; e < equalities.size(); e++) {
            waitingFor[variables + e] = equalities.get(e).length;
            for (int variable : equalities.get(e)) {
                links.set(cliques.size());
                cliques.add(new int[] {variable, variables + e});
            }
        }
        for (int c = 0; c < cliques.size(); c++) {
            int[] clique = cliques.get(c);
            for (int node : clique) {
                cliquesOf[node].add(c);
                degree[node] = Math.max(degree[node], clique.length - 1);
            }
        }
        for (int node = nodes - 1; node >= 0; node--) {
            enqueue(node);
        }
        eliminateWhileSparse(links);
        int taken = patterns.size();
        for (int node = 0; node < nodes; node++) {
            if (place[node] < 0) {
                place[node] = taken++;
            }
        }
    }

    private void eliminateWhileSparse(BitSet links) {
        while (lowest + 1 < DENSE_SHARE * (place.length - patterns.size())) {
            int node = bucket[lowest];
            if (node < 0) {
                lowest++;
                continue;
            }
            dequeue(node);
            int count = findNeighbours(node);
            if (exact[node] || count <= lowest) {
                eliminate(node, Arrays.copyOf(neighbours, count), links);
            } else {
                degree[node] = count;
                exact[node] = true;
                enqueue(node);
            }
        }
    }

    private int findNeighbours(int node) {
        seen[node] = ++stamp;
        IntList around = cliquesOf[node];
        int live = 0;
        int count = 0;
        for (int k = 0; k < around.size(); k++) {
            int[] clique = cliques.get(around.get(k));
            if (clique.length > 0) {
                around.set(live++, around.get(k));
            }
            for (int other : clique) {
                if (seen[other] != stamp) {
                    seen[other] = stamp;
                    neighbours[count++] = other;
                }
            }
        }
        around.truncate(live);
        return count;
    }

    private void eliminate(int node, int[] pattern, BitSet links) {
        place[node] = patterns.size();
        patterns.add(pattern);
        for (int other : pattern) {
            dequeue(other);
            degree[other] = Math.max(degree[other] - 1, pattern.length - 1);
            exact[other] = false;
            cliquesOf[other].add(cliques.size());
        }
        IntList around = cliquesOf[node];
        for (int k = 0; k < around.size(); k++) {
            int[] clique = cliques.set(around.get(k), ABSORBED);
            if (links.get(around.get(k))) {
                waitingFor[clique[1]]--;
            }
        }
        cliques.add(pattern);
        for (int other : pattern) {
            enqueue(other);
        }
    }

    private void enqueue(int node) {
        if (waitingFor[node] == 0) {
            int first = bucket[degree[node]];
            next[node] = first;
            previous[node] = -1;
            if (first >= 0) {
                previous[first] = node;
            }
            bucket[degree[node]] = node;
            lowest = Math.min(lowest, degree[node]);
        }
    }

    private void dequeue(int node) {
        if (waitingFor[node] == 0) {
            if (previous[node] >= 0) {
                next[previous[node]] = next[node];
            } else {
                bucket[degree[node]] = next[node];
            }
            if (next[node] >= 0) {
                previous[next[node]] = previous[node];
            }
        }
    }
}
