package dev.headroom.model.bounds.hull;

import dev.headroom.model.bounds.PersistencyProblem;
import dev.headroom.model.bounds.Structure;
import dev.headroom.model.bounds.ValueModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes a structure's {@link Hull}: by its usual rows where the groups allow that, and otherwise by listing its solutions. */
public final class Hulls {
    private Hulls() {}

    public static Hull of(PersistencyProblem problem) {
        List<int[]> groups = groups(problem);
        int n = problem.items().size();
        boolean single = groups.size() == n;
        Structure structure = problem.structure();
        Hull hull = new Hull(groups);
        if (structure instanceof Structure.Route route) {
            NetworkHulls.route(hull, route, new Listing(hull, n, structure));
        } else if (structure instanceof Structure.Matching matching) {
            NetworkHulls.matching(hull, matching, new Listing(hull, n, structure));
        } else if (single && structure instanceof Structure.Choice choice) {
            choice(hull, choice.count());
        } else if (single && structure instanceof Structure.Packing packing && packing.relaxed()) {
            fractions(hull, packing);
        } else if (single && structure instanceof Structure.Cut cut) {
            NetworkHulls.cut(hull, cut);
        } else if (single && structure instanceof Structure.Ranking) {
            ranking(hull);
        } else if (single && structure instanceof Structure.Starts starts) {
            new StartPeriods(starts).describe(hull);
        } else {
            list(structure, new Listing(hull, n, structure));
        }
        return hull;
    }

    /** The items whose values are known together. */
    public static List<int[]> groups(PersistencyProblem problem) {
        Map<Object, List<Integer>> members = new LinkedHashMap<>();
        for (int j = 0; j < problem.items().size(); j++) {
            String named =
                    problem.model() == ValueModel.GROUP ? problem.items().get(j).group() : null;
            Object key = problem.model() == ValueModel.COVARIANCE ? "" : named == null ? j : named;
            members.computeIfAbsent(key, unused -> new ArrayList<>()).add(j);
        }
        return members.values().stream()
                .map(items -> items.stream().mapToInt(j -> j).toArray())
                .toList();
    }

    /** Whether any lines lead from the source to the sink. */
    public static boolean joins(Structure.Cut cut) {
        return NetworkHulls.joins(
                cut,
                cut.lines().stream()
                        .flatMap(line -> NetworkHulls.ways(cut, line).stream())
                        .toList());
    }

    private static void choice(Hull hull, int count) {
        int n = hull.groups.size();
        int chosen = hull.exactly(count);
        for (int j = 0; j < n; j++) {
            Hull.Column column = hull.column().sets(j, 1).in(chosen, 1);
            if (count > 1) {
                column.in(hull.atMost(1), 1);
            }
            if (count < n) {
                hull.setBase(j, 0);
            }
        }
    }

    private static void fractions(Hull hull, Structure.Packing packing) {
        Capacities capacities = new Capacities(packing, hull.groups.size());
        packing.limits().forEach(limit -> hull.atMost(limit.max()));
        for (int j = 0; j < hull.groups.size(); j++) {
            hull.setBase(j, 0);
            if (capacities.of(j).stream()
                    .allMatch(entry -> packing.limits().get(entry.row()).max() > 0)) {
                hull.column().sets(j, 1).in(hull.atMost(1), 1).entries.addAll(capacities.of(j));
            }
        }
    }

    /** A doubly stochastic matrix. The last rank's row follows from the others. */
    private static void ranking(Hull hull) {
        int n = hull.groups.size();
        int[] ofRank = IntStream.range(1, n).map(rank -> hull.exactly(1)).toArray();
        for (int j = 0; j < n; j++) {
            int ofItem = hull.exactly(1);
            for (int rank = 1; rank <= n; rank++) {
                Hull.Column column = hull.column().sets(j, rank).in(ofItem, 1);
                if (rank < n) {
                    column.in(ofRank[rank - 1], 1);
                }
            }
        }
    }

    private static void list(Structure structure, Listing listing) {
        double[] x = new double[listing.items];
        if (structure instanceof Structure.Choice choice) {
            // The smaller side is listed, which keeps the search shallow.
            boolean few = 2 * choice.count() <= x.length;
            Arrays.fill(x, few ? 0 : 1);
            flip(x, 0, few ? choice.count() : x.length - choice.count(), listing);
        } else if (structure instanceof Structure.Packing packing) {
            new Capacities(packing, x.length).list(listing);
        } else if (structure instanceof Structure.Cut cut) {
            NetworkHulls.listCuts(cut, listing);
        } else if (structure instanceof Structure.Ranking) {
            permute(x, 1, listing);
        } else if (structure instanceof Structure.Starts starts) {
            new StartPeriods(starts).list(listing);
        } else if (structure instanceof Structure.Sales sales) {
            new SalesVertices(sales, x.length).list(listing);
        } else {
            for (List<Double> point : ((Structure.Points) structure).points()) {
                Arrays.setAll(x, point::get);
                listing.add(x);
            }
        }
    }

    private static void flip(double[] x, int from, int left, Listing listing) {
        if (left == 0) {
            listing.add(x);
        }
        for (int j = from; left > 0 && j <= x.length - left; j++) {
            x[j] = 1 - x[j];
            flip(x, j + 1, left - 1, listing);
            x[j] = 1 - x[j];
        }
    }

    private static void permute(double[] x, int rank, Listing listing) {
        if (rank > x.length) {
            listing.add(x);
        }
        for (int j = 0; j < x.length; j++) {
            if (x[j] == 0) {
                x[j] = rank;
                permute(x, rank + 1, listing);
                x[j] = 0;
            }
        }
    }
}
