package dev.headroom.model.bounds.persistency;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.bounds.Structure;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Refuses a structure that does not fit its items, or is too large. */
final class StructureNeeds {
    private static final int LARGEST_RANKING = 40;
    private static final int MOST_POINTS = 20_000;
    private static final int MOST_LIMITS = 5000;

    /** Of periods over all items, and of those of each lag's earlier item. */
    private static final int MOST_PERIODS = 20_000;

    private StructureNeeds() {}

    static void check(Structure structure, int n) {
        if (structure instanceof Structure.Choice choice) {
            Require.between("structure.count", choice.count(), 1, n);
        } else if (structure instanceof Structure.Packing packing) {
            checkPacking(packing, n);
        } else if (structure instanceof Structure.Cut cut) {
            checkCut(cut, n);
        } else if (structure instanceof Structure.Ranking) {
            Require.count("items", n, 1, LARGEST_RANKING);
        } else if (structure instanceof Structure.Starts starts) {
            checkStarts(starts, n);
        } else if (structure instanceof Structure.Sales sales) {
            checkSales(sales, n);
        } else if (structure instanceof Structure.Points listed) {
            Require.count("structure.points", listed.points().size(), 1, MOST_POINTS);
            for (int k = 0; k < listed.points().size(); k++) {
                String field = "structure.points[" + k + "]";
                Require.count(field, listed.points().get(k).size(), n, n);
                listed.points().get(k).forEach(x -> Require.finite(field, x));
            }
        } else if (structure instanceof Structure.Route route) {
            Require.count("activities", route.activities().size(), n, n);
        } else {
            Require.count("pairs", ((Structure.Matching) structure).pairs().size(), n, n);
        }
    }

    private static void checkPacking(Structure.Packing packing, int n) {
        Require.count("structure.limits", packing.limits().size(), 0, MOST_LIMITS);
        for (int k = 0; k < packing.limits().size(); k++) {
            Set<Integer> seen = new HashSet<>();
            for (int item : packing.limits().get(k).items()) {
                String field = "structure.limits[" + k + "].items[" + seen.size() + "]";
                if (!seen.add(Require.between(field, item, 0, n - 1))) {
                    throw new InvalidInputException(
                            field, item, "that item is repeated, so list it once with its whole weight");
                }
            }
        }
    }

    private static void checkCut(Structure.Cut cut, int n) {
        Require.count("lines", cut.lines().size(), n, n);
        if (cut.source().equals(cut.sink())) {
            throw new InvalidInputException("structure.sink", cut.sink(), "give another node than the source");
        }
        for (String end : List.of(cut.source(), cut.sink())) {
            if (cut.lines().stream()
                    .noneMatch(line -> line.from().equals(end) || line.to().equals(end))) {
                throw new InvalidInputException(
                        end.equals(cut.source()) ? "structure.source" : "structure.sink",
                        end,
                        "give a node that some item has as its from or to");
            }
        }
    }

    private static void checkStarts(Structure.Starts starts, int n) {
        Require.count("costs", starts.costs().size(), n, n);
        long periods = 0;
        for (int j = 0; j < n; j++) {
            String field = "items[" + j + "].costs";
            periods += Require.count(field, starts.costs().get(j).size(), 1, MOST_PERIODS);
            starts.costs().get(j).forEach(cost -> Require.finite(field, cost));
        }
        long lagged = 0;
        for (int k = 0; k < starts.lags().size(); k++) {
            Structure.Starts.Lag lag = starts.lags().get(k);
            Require.between("structure.lags[" + k + "][0]", lag.earlier(), 0, n - 1);
            Require.between("structure.lags[" + k + "][1]", lag.later(), 0, n - 1);
            lagged += starts.costs().get(lag.earlier()).size();
        }
        if (Math.max(periods, lagged) > MOST_PERIODS) {
            throw new InvalidInputException(
                    periods > MOST_PERIODS ? "items" : "structure.lags",
                    "span " + Math.max(periods, lagged) + " periods in all; use longer periods, for at most "
                            + MOST_PERIODS);
        }
    }

    private static void checkSales(Structure.Sales sales, int n) {
        Set<Integer> demands = new HashSet<>();
        for (Structure.Sales.Sale sale : sales.demands()) {
            if (!demands.add(Require.between("item", sale.item(), 0, n - 1))) {
                throw new InvalidInputException("item", sale.item(), "that demand is repeated, so keep one");
            }
        }
        if (demands.isEmpty()) {
            throw new InvalidInputException("items", "have no demand; give some a price and uses");
        }
        for (Structure.Sales.Sale sale : sales.demands()) {
            String field = "items[" + sale.item() + "].uses";
            for (int resource : sale.uses().keySet()) {
                if (demands.contains(Require.between(field, resource, 0, n - 1))) {
                    throw new InvalidInputException(
                            field, "names items[" + resource + "], which has a price; name only resources");
                }
            }
        }
    }
}
