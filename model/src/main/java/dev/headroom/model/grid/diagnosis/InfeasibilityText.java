package dev.headroom.model.grid.diagnosis;

import dev.headroom.model.grid.Infeasibility;
import dev.headroom.model.grid.Infeasibility.Conflict;
import dev.headroom.model.grid.layout.Island;
import dev.headroom.model.grid.layout.Layout;
import dev.headroom.model.grid.network.DcLink;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Tells an operator why there is no dispatch. */
public final class InfeasibilityText {
    private static final int MOST_NAMED = 4;

    private InfeasibilityText() {}

    public static String of(Layout layout, Infeasibility why) {
        boolean risky = layout.known.dependsOnRisk();
        List<String> sentences = new ArrayList<>();
        sentences.add("No dispatch meets every limit" + (risky ? " at risk " + plain(layout.problem.risk()) : ""));
        layout.islands.stream()
                .filter(Island::adjustable)
                .map(island -> supply(layout, island))
                .filter(sentence -> !sentence.isEmpty())
                .limit(MOST_NAMED)
                .forEach(sentences::add);
        List<Conflict> eased = why.conflicts().stream().filter(c -> c.mw() > 0).toList();
        List<Conflict> others =
                why.conflicts().stream().filter(c -> c.mw() <= 0).toList();
        if (!eased.isEmpty()) {
            sentences.add("Limits would have to give way by " + mw(why.totalMw()) + " in all: "
                    + list(eased, c -> c.limit() + " by " + mw(c.mw())));
        }
        if (!others.isEmpty()) {
            sentences.add("Also in the conflict: " + list(others, Conflict::limit));
        }
        Double lowestRisk = why.lowestRisk();
        sentences.add(
                lowestRisk == null
                        ? "No higher risk was found to help"
                        : "The lowest risk that can be met is " + plain(lowestRisk));
        return String.join(". ", sentences) + ".";
    }

    /** The plain arithmetic, where an island's generators and links could not do it whatever the lines allow. */
    private static String supply(Layout layout, Island island) {
        boolean named = layout.islands.size() > 1;
        double most = island.fixedOutputMw + island.fixedImportMw;
        double least = most;
        Map<Integer, Double> perMwByLink = new TreeMap<>();
        island.terminals.forEach(terminal -> perMwByLink.merge(terminal.link(), terminal.perMw(), Double::sum));
        perMwByLink.values().removeIf(perMw -> perMw == 0);
        for (Map.Entry<Integer, Double> net : perMwByLink.entrySet()) {
            DcLink link = layout.links.get(net.getKey());
            most += Math.max(net.getValue() * link.minMw(), net.getValue() * link.maxMw());
            least += Math.min(net.getValue() * link.minMw(), net.getValue() * link.maxMw());
        }
        boolean linked = !perMwByLink.isEmpty() || island.fixedImportMw != 0;
        String sources = linked ? "the generators and HVDC links" : "the generators";
        for (Island.Unit unit : island.units) {
            most += unit.generator().maxMw();
            least += unit.generator().minMw();
        }
        double generatorsShare = Math.max(
                0, 1 - island.loads.stream().mapToDouble(load -> load.mostShare).sum());
        double up = generatorsShare * island.upMw;
        double down = generatorsShare * island.downMw;
        String demand = (named ? "In the island of bus " + island.firstBusNumber + ", demand" : "Demand")
                + " less wind is " + mw(island.netDemandMw);
        if (island.netDemandMw + up > most) {
            return demand + (up > 0 ? " and needs " + mw(up) + " of reserve above it" : "")
                    + ", but " + sources + " give at most " + mw(most) + ", which is "
                    + mw(island.netDemandMw + up - most) + " short";
        }
        if (island.netDemandMw - down < least) {
            return demand + (down > 0 ? " and needs " + mw(down) + " of reserve below it" : "")
                    + ", but " + sources + " give at least " + mw(least) + ", which is "
                    + mw(least - island.netDemandMw + down) + " too much";
        }
        return "";
    }

    private static String list(List<Conflict> conflicts, Function<Conflict, String> text) {
        int more = conflicts.size() - MOST_NAMED;
        return conflicts.stream().limit(MOST_NAMED).map(text).collect(Collectors.joining("; "))
                + (more > 0 ? "; and " + more + " more" : "");
    }

    private static String mw(double mw) {
        int decimals = Math.abs(mw) < 1 ? 4 : 1;
        return plain(BigDecimal.valueOf(mw)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .doubleValue()) + " MW";
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
