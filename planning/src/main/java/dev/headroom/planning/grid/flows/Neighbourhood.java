package dev.headroom.planning.grid.flows;

import dev.headroom.model.grid.Dispatch;
import dev.headroom.planning.grid.flows.NetworkFlows.Flow;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The part of a large network that is worth a look: its most loaded and dearest binding lines, and those near them. */
final class Neighbourhood {
    private static final int MOST_LOADED = 8;
    private static final int DEAREST_BINDING = 4;
    private static final int RINGS = 2;
    private static final int MOST_LINES = 80;

    private Neighbourhood() {}

    static List<Flow> of(List<Flow> all, List<Dispatch.BindingLine> binding) {
        List<Flow> ranked = all.stream()
                .sorted(Comparator.comparingDouble(Flow::loading)
                        .thenComparingDouble(line -> Math.abs(line.mw()))
                        .reversed())
                .toList();
        Set<Integer> rows = new HashSet<>();
        ranked.stream().limit(MOST_LOADED).forEach(line -> rows.add(line.index()));
        binding.stream()
                .sorted(Comparator.comparingDouble(line -> -Math.abs(line.price())))
                .limit(DEAREST_BINDING)
                .forEach(line -> rows.add(line.index()));
        for (int ring = 0; ring < RINGS; ring++) {
            Set<Integer> buses = all.stream()
                    .filter(line -> rows.contains(line.index()))
                    .flatMap(line -> Stream.of(line.from(), line.to()))
                    .collect(Collectors.toSet());
            for (Flow line : ranked) {
                if (rows.size() < MOST_LINES && (buses.contains(line.from()) || buses.contains(line.to()))) {
                    rows.add(line.index());
                }
            }
        }
        return all.stream().filter(line -> rows.contains(line.index())).toList();
    }
}
