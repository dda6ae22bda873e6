package dev.headroom.model.grid;

import dev.headroom.model.conic.Affine;
import dev.headroom.model.conic.Constraint;
import dev.headroom.model.conic.ProgramBuilder;
import dev.headroom.model.conic.Solution;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The conic program of a dispatch. It starts with no line limits, and grows by those that it is told to watch. */
final class DispatchProgram {
    final Layout layout;
    final ProgramBuilder builder = new ProgramBuilder();

    private final @Nullable Easing easing;
    private final List<IslandTerms> islands;
    private final double[] fixedFlowsMw;
    private final Map<LineSide, Watch> watches = new LinkedHashMap<>();

    private record Watch(WatchedLine line, Constraint flow) {}

    private DispatchProgram(Layout layout, boolean eased) {
        this.layout = layout;
        easing = eased ? new Easing(builder) : null;
        islands = layout.islands.stream()
                .map(island -> new IslandTerms(builder, island, layout.problem.reserveCost(), easing))
                .toList();
        fixedFlowsMw = layout.network.flows(layout.fixedMw);
        if (!eased) {
            builder.minimise(Affine.constant(layout.problem.generators().stream()
                    .filter(generator -> !generator.movable())
                    .mapToDouble(generator -> generator.cost().at(generator.minMw()))
                    .sum()));
        }
    }

    static DispatchProgram cheapest(Layout layout) {
        return new DispatchProgram(layout, false);
    }

    /** Minimises the MW by which limits give way, so it always has a solution. */
    static DispatchProgram leastEased(Layout layout) {
        return new DispatchProgram(layout, true);
    }

    Set<LineSide> watched() {
        return watches.keySet();
    }

    /** Adds {@code flow + swing(t) <= rating}, with a variable for each of the two long sums. */
    void watch(LineSide side) {
        WatchedLine line = new WatchedLine(layout, side, fixedFlowsMw);
        IslandTerms terms = islands.get(line.island.index);
        builder.section(Section.LINE.id((long) side.sign() * line.branch.index()));
        int flow = builder.variable();
        Affine sum = terms.outputsTimes(line.shiftFactors).plus(line.fixedFlowMw);
        watches.put(side, new Watch(line, builder.zero(sum.plus(-1, flow))));
        Affine room = Affine.constant(line.ratingMw).plus(-1, flow);
        if (easing != null) {
            room.plus(1, easing.give(line.name()));
        }
        if (line.island.uncertain()) {
            int answer = builder.variable();
            builder.zero(terms.bandsTimes(line.shiftFactors).plus(1, answer));
            line.swing.keepWithin(builder, room, terms.share(Affine.of(answer)));
        } else {
            builder.nonnegative(room.plus(-line.swing.at(0)));
        }
    }

    List<Setpoints> setpoints(Solution solution) {
        return islands.stream().map(terms -> terms.setpoints(solution)).toList();
    }

    List<Infeasibility.Conflict> conflicts(Solution solution) {
        return Objects.requireNonNull(easing).conflicts(solution);
    }

    /** What one more MW of rating would save. */
    double linePrice(LineSide side, Solution solution) {
        Watch watch = watches.get(side);
        return watch == null ? 0 : -solution.dual(watch.flow);
    }

    /** By bus, the island's price less what an injection there adds to the priced flows. */
    double[] prices(Solution solution) {
        double[] prices = new double[layout.fixedMw.length];
        Arrays.setAll(prices, bus -> islands.get(layout.network.island(bus)).price(solution));
        for (Watch watch : watches.values()) {
            double price = linePrice(watch.line.side, solution);
            for (int bus = 0; bus < prices.length; bus++) {
                prices[bus] -= price * watch.line.shiftFactors[bus];
            }
        }
        return prices;
    }
}
