package dev.headroom.model.bounds.check;

import dev.headroom.model.bounds.Structure;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Holds persistencies to rules that every mixture of a structure's solutions keeps, straight from the problem and with no hull. */
final class StructureCheck {
    private static final double TOLERANCE = 1e-5;

    private StructureCheck() {}

    static boolean allows(Structure structure, double[] p) {
        if (structure instanceof Structure.Ranking) {
            return isMixedRanking(p);
        }
        if (structure instanceof Structure.Starts starts) {
            return IntStream.range(0, p.length).allMatch(j -> isAmong(p[j], starts.costs().get(j).stream()));
        }
        if (structure instanceof Structure.Points listed) {
            return IntStream.range(0, p.length)
                    .allMatch(j -> isAmong(p[j], listed.points().stream().map(point -> point.get(j))));
        }
        if (structure instanceof Structure.Sales sales) {
            return Arrays.stream(p).allMatch(price -> price >= 0)
                    && sales.demands().stream().allMatch(sale -> isPaid(sale, p));
        }
        return Arrays.stream(p).allMatch(chance -> chance >= 0 && chance <= 1 + TOLERANCE)
                && allowsChances(structure, p);
    }

    private static boolean allowsChances(Structure structure, double[] p) {
        List<Double> chances = Arrays.stream(p).boxed().toList();
        if (structure instanceof Structure.Choice choice) {
            return Math.abs(Arrays.stream(p).sum() - choice.count()) <= TOLERANCE * choice.count();
        }
        if (structure instanceof Structure.Packing packing) {
            return packing.limits().stream()
                    .allMatch(limit -> IntStream.range(0, limit.items().size())
                                    .mapToDouble(k -> limit.weights().get(k)
                                            * (p[limit.items().get(k)] - TOLERANCE))
                                    .sum()
                            <= limit.max());
        }
        if (structure instanceof Structure.Route route) {
            return ProjectCheck.isUnitFlow(route.activities(), chances);
        }
        if (structure instanceof Structure.Matching matching) {
            return new AssignmentCheck(matching.pairs()).isMixture(chances);
        }
        return shortestWay((Structure.Cut) structure, p) >= 1 - TOLERANCE;
    }

    /** The k least ranks sum to at least 1 + ... + k, and all of them to just that. */
    private static boolean isMixedRanking(double[] p) {
        double[] rising = Arrays.stream(p).sorted().toArray();
        double beyond = 0;
        for (int k = 0; k < rising.length && beyond >= -TOLERANCE * p.length; k++) {
            beyond += rising[k] - (k + 1);
        }
        return Math.abs(beyond) <= TOLERANCE * p.length;
    }

    private static boolean isAmong(double expected, Stream<Double> values) {
        DoubleSummaryStatistics range = values.mapToDouble(x -> x).summaryStatistics();
        double slack = TOLERANCE * Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
        return expected >= range.getMin() - slack && expected <= range.getMax() + slack;
    }

    private static boolean isPaid(Structure.Sales.Sale sale, double[] p) {
        double paid = p[sale.item()]
                + sale.uses().entrySet().stream()
                        .mapToDouble(use -> use.getValue() * p[use.getKey()])
                        .sum();
        return paid >= sale.price() * (1 - TOLERANCE);
    }

    /** Every way from the source to the sink loses a line, so its chances sum to at least 1. */
    private static double shortestWay(Structure.Cut cut, double[] p) {
        Map<String, Double> distance = new HashMap<>(Map.of(cut.source(), 0.0));
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int j = 0; j < p.length; j++) {
                Structure.Link line = cut.lines().get(j);
                changed |= relax(distance, line.from(), line.to(), p[j]);
                changed |= cut.twoWay() && relax(distance, line.to(), line.from(), p[j]);
            }
        }
        return distance.getOrDefault(cut.sink(), Double.POSITIVE_INFINITY);
    }

    private static boolean relax(Map<String, Double> distance, String from, String to, double length) {
        double through = distance.getOrDefault(from, Double.POSITIVE_INFINITY) + length;
        if (through >= distance.getOrDefault(to, Double.POSITIVE_INFINITY)) {
            return false;
        }
        distance.put(to, through);
        return true;
    }
}
