package dev.headroom.model.bounds.hull;

import dev.headroom.model.bounds.Structure;
import dev.headroom.model.bounds.Structure.Sales.Sale;
import dev.headroom.model.linear.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.RawStore;

/**
 * Lists the vertices of a {@link Structure.Sales}. The m resources' prices fix the rest, and a vertex is where m planes
 * meet, each of which says that a resource is free or that a demand just pays for what it uses. The search walks from
 * each vertex to the next along every edge. It moves the demands' prices by a trace, so that no more than m planes ever meet.
 */
final class SalesVertices {
    private static final double TRACE = 1e-8;
    private static final double PARALLEL = 1e-11;

    private final List<Sale> demands;
    private final int items;
    private final int[] resources;

    /** By plane, the resources' first: {@code normal'prices = level}. */
    private final double[][] normal;

    private final double[] level;
    private final double[] movedLevel;

    SalesVertices(Structure.Sales sales, int items) {
        demands = sales.demands();
        this.items = items;
        resources = demands.stream()
                .flatMap(sale -> sale.uses().entrySet().stream())
                .filter(use -> use.getValue() > 0)
                .mapToInt(Map.Entry::getKey)
                .distinct()
                .toArray();
        int m = resources.length;
        normal = new double[m + demands.size()][m];
        level = new double[normal.length];
        movedLevel = new double[normal.length];

        for (int r = 0; r < m; r++) {
            int resource = resources[r];
            normal[r][r] = demands.stream()
                    .mapToDouble(sale -> sale.uses().getOrDefault(resource, 0.0))
                    .max()
                    .orElseThrow();
        }
        double dearest = demands.stream().mapToDouble(Sale::price).max().orElse(0);
        SplittableRandom random = new SplittableRandom(1);
        for (int d = 0; d < demands.size(); d++) {
            Sale sale = demands.get(d);
            Arrays.setAll(normal[m + d], r -> sale.uses().getOrDefault(resources[r], 0.0));
            level[m + d] = sale.price();
            movedLevel[m + d] = sale.price() + TRACE * (dearest + Double.MIN_NORMAL) * random.nextDouble(1, 2);
        }
    }

    void list(Listing listing) {
        int m = resources.length;
        BitSet origin = new BitSet();
        origin.set(0, m);
        Set<BitSet> seen = new HashSet<>(Set.of(origin));
        Deque<BitSet> open = new ArrayDeque<>(seen);
        Set<List<Float>> listed = new HashSet<>();
        while (!open.isEmpty()) {
            BitSet meeting = open.removeFirst();
            listing.spend((long) m * m * (m + 2L * normal.length) / 4 + 10L * items);
            int[] planes = meeting.stream().toArray();
            double[][] edges = edges(planes);
            double[] x = vertex(point(planes, edges, level));
            if (listed.add(Arrays.stream(x).mapToObj(entry -> (float) entry).toList())) {
                listing.add(x);
            }
            double[] point = point(planes, edges, movedLevel);
            for (int k = 0; k < m; k++) {
                for (int way = planes[k] < m ? 1 : -1; way <= 1; way += 2) {
                    int met = firstMet(meeting, point, edges[k], way);
                    BitSet next = (BitSet) meeting.clone();
                    next.clear(planes[k]);
                    if (met >= 0) {
                        next.set(met);
                        if (seen.add(next)) {
                            open.add(next);
                        }
                    }
                }
            }
        }
    }

    /** Edge k leaves plane k at a rate of 1 and stays on the others. */
    private double[][] edges(int[] planes) {
        if (planes.length == 0) {
            return new double[0][];
        }
        double[][] normals =
                Arrays.stream(planes).mapToObj(plane -> normal[plane].clone()).toArray(double[][]::new);
        LU<Double> factors = LU.R064.make(planes.length, planes.length);
        factors.decompose(RawStore.wrap(normals));
        return factors.getInverse().transpose().toRawCopy2D();
    }

    private static double[] point(int[] planes, double[][] edges, double[] levels) {
        double[] point = new double[planes.length];
        for (int k = 0; k < planes.length; k++) {
            Vectors.add(point, levels[planes[k]], edges[k]);
        }
        return point;
    }

    private int firstMet(BitSet meeting, double[] point, double[] edge, int way) {
        int met = -1;
        double nearest = Double.POSITIVE_INFINITY;
        for (int plane = meeting.nextClearBit(0); plane < normal.length; plane = meeting.nextClearBit(plane + 1)) {
            double rate = way * Vectors.dot(normal[plane], edge);
            double distance = (movedLevel[plane] - Vectors.dot(normal[plane], point)) / rate;
            if (Math.abs(rate) > PARALLEL && distance > 0 && distance < nearest) {
                nearest = distance;
                met = plane;
            }
        }
        return met;
    }

    /** What is 0 but for rounding becomes 0. */
    private double[] vertex(double[] prices) {
        double[] x = new double[items];
        double noise = PARALLEL * Vectors.largest(level);
        for (int r = 0; r < resources.length; r++) {
            x[resources[r]] = prices[r] * normal[r][r] > noise ? prices[r] : 0;
        }
        for (int d = 0; d < demands.size(); d++) {
            double margin = level[resources.length + d] - Vectors.dot(normal[resources.length + d], prices);
            x[demands.get(d).item()] = margin > noise ? margin : 0;
        }
        return x;
    }
}
