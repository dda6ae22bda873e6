package dev.headroom.model.bounds.hull;

import dev.headroom.model.bounds.Structure;
import dev.headroom.model.bounds.Structure.Link;
import dev.headroom.model.bounds.choices.ActivityGraph;
import dev.headroom.model.bounds.choices.Choices;
import dev.headroom.model.bounds.choices.Interior;
import dev.headroom.model.bounds.choices.Matchings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The hulls of paths, matchings and cuts. */
final class NetworkHulls {
    private NetworkHulls() {}

    static void route(Hull hull, Structure.Route route, Listing listing) {
        ActivityGraph graph = new ActivityGraph(route.activities());
        if (shareAnEnd(hull, route.activities())) {
            flows(hull, graph, listing.items);
        } else {
            graph.forEachPath(path -> listing.add(ones(path, listing.items)));
        }
    }

    static void matching(Hull hull, Structure.Matching matching, Listing listing) {
        Matchings matchings = new Matchings(matching.pairs());
        if (shareAnEnd(hull, matching.pairs())) {
            flows(hull, matchings, listing.items);
        } else {
            matchings.forEach(pairs -> listing.add(ones(pairs, listing.items)), listing::spend);
        }
    }

    /** Then at most one item of any group is chosen. */
    private static boolean shareAnEnd(Hull hull, List<Link> links) {
        return hull.groups.stream()
                .allMatch(members -> Stream.<Function<Link, String>>of(Link::from, Link::to)
                        .anyMatch(end -> Arrays.stream(members)
                                        .mapToObj(links::get)
                                        .map(end)
                                        .distinct()
                                        .count()
                                == 1));
    }

    /** The choices may have items of their own after the problem's. */
    private static void flows(Hull hull, Choices choices, int items) {
        List<int[]> groups = new ArrayList<>(hull.groups);
        IntStream.range(items, choices.items()).forEach(own -> groups.add(new int[] {own}));
        Interior possible = new Interior(choices, groups);
        double[] totals = choices.totals();
        Map<Integer, Integer> rows = new HashMap<>();
        for (int g = 0; g < groups.size(); g++) {
            int[] members = groups.get(g);
            boolean given = g < hull.groups.size();
            if (given && possible.chanceOfNone(g) > 0) {
                hull.setBase(g, new double[members.length]);
            }
            for (int k = 0; k < members.length; k++) {
                if (possible.chanceOf(members[k]) > 0) {
                    Hull.Column column = hull.column();
                    for (Choices.Term term : choices.terms(members[k])) {
                        column.in(
                                rows.computeIfAbsent(term.row(), row -> hull.exactly(totals[row])), term.coefficient());
                    }
                    if (given) {
                        column.sets(g, ones(new int[] {k}, members.length));
                    }
                }
            }
        }
    }

    private static double[] ones(int[] chosen, int length) {
        double[] x = new double[length];
        Arrays.stream(chosen).forEach(j -> x[j] = 1);
        return x;
    }

    /** {@code 1 >= x >= side[to] - side[from]}, with the source's side at 0 and the sink's at 1. */
    static void cut(Hull hull, Structure.Cut cut) {
        Map<String, Hull.Column> sides = new HashMap<>();
        for (int j = 0; j < cut.lines().size(); j++) {
            Link line = cut.lines().get(j);
            List<Link> ways = ways(cut, line);
            if (ways.contains(new Link(cut.source(), cut.sink()))) {
                hull.setBase(j, 1);
                continue;
            }
            hull.setBase(j, 0);
            Hull.Column lost = hull.column().sets(j, 1).in(hull.atMost(1), 1);
            for (Link way : ways) {
                int row = hull.atMost(way.to().equals(cut.sink()) ? -1 : 0);
                lost.in(row, -1);
                for (String node : List.of(way.from(), way.to())) {
                    if (!node.equals(cut.source()) && !node.equals(cut.sink())) {
                        sides.computeIfAbsent(node, name -> hull.column().in(hull.atMost(1), 1))
                                .in(row, node.equals(way.to()) ? 1 : -1);
                    }
                }
            }
        }
    }

    /** The directions in which a line can carry anything from the source toward the sink. */
    static List<Link> ways(Structure.Cut cut, Link line) {
        return (cut.twoWay() ? Stream.of(line, new Link(line.to(), line.from())) : Stream.of(line))
                .filter(way -> !way.from().equals(way.to())
                        && !way.to().equals(cut.source())
                        && !way.from().equals(cut.sink()))
                .toList();
    }

    /** Starts with every line lost, and keeps lines for as long as they do not join the source to the sink. */
    static void listCuts(Structure.Cut cut, Listing listing) {
        double[] x = new double[listing.items];
        Arrays.fill(x, 1);
        keepMore(cut, x, 0, new ArrayList<>(), listing);
    }

    private static void keepMore(Structure.Cut cut, double[] x, int from, List<Link> kept, Listing listing) {
        listing.add(x);
        for (int j = from; j < x.length; j++) {
            List<Link> more = new ArrayList<>(kept);
            more.addAll(ways(cut, cut.lines().get(j)));
            listing.spend(100L * (1 + more.size()));
            if (!joins(cut, more)) {
                x[j] = 0;
                keepMore(cut, x, j + 1, more, listing);
                x[j] = 1;
            }
        }
    }

    static boolean joins(Structure.Cut cut, List<Link> ways) {
        Set<String> reached = new HashSet<>(Set.of(cut.source()));
        for (boolean grew = true; grew; ) {
            grew = false;
            for (Link way : ways) {
                grew |= reached.contains(way.from()) && reached.add(way.to());
            }
        }
        return reached.contains(cut.sink());
    }
}
