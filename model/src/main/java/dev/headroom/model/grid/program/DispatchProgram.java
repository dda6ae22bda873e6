package dev.headroom.model.grid.program;

import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.grid.Infeasibility;
import dev.headroom.model.grid.layout.Layout;
import dev.headroom.model.grid.layout.LineSide;
import dev.headroom.model.grid.layout.Setpoints;
import dev.headroom.model.grid.layout.WatchedLine;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The conic program of a dispatch. It starts with no line limits, and grows by those that it is told to watch. */
public final class DispatchProgram {
    /** Every watched line adds two dense rows; this many entries take a few hundred megabytes to solve with. */
    private static final long MOST_DENSE_ENTRIES = 2_000_000;

    final Layout layout;
    final ProgramBuilder builder = new ProgramBuilder();

    private final @Nullable Easing easing;
    private final List<IslandTerms> islands;
    private final double[] fixedFlowsMw;
    private final int units;
    private final Map<LineSide, Constraint> watches = new LinkedHashMap<>();

    private DispatchProgram(Layout layout, boolean eased) {
        this.layout = layout;
        easing = eased ? new Easing(builder) : null;
        islands = layout.islands.stream()
                .map(island -> new IslandTerms(builder, island, layout.problem.reserveCost(), easing))
                .toList();
        units = layout.islands.stream().mapToInt(island -> island.units.size()).sum();
        fixedFlowsMw = layout.network.flows(layout.fixedMw);
        if (!eased) {
            builder.minimise(Affine.constant(layout.problem.generators().stream()
                    .filter(generator -> !generator.movable())
                    .mapToDouble(generator -> generator.cost().at(generator.minMw()))
                    .sum()));
        }
    }

    public static DispatchProgram cheapest(Layout layout) {
        return new DispatchProgram(layout, false);
    }

    /** Minimises the MW by which limits give way, so it always has a solution. */
    public static DispatchProgram leastEased(Layout layout) {
        return new DispatchProgram(layout, true);
    }

    Set<LineSide> watched() {
        return watches.keySet();
    }

    boolean full() {
        return (long) watches.size() * (units + watches.size()) >= MOST_DENSE_ENTRIES;
    }

    /** Adds {@code flow + swing(t) <= rating}, with a variable for each of the two long sums, unless full. */
    void watch(LineSide side) {
        if (full()) {
            return;
        }
        WatchedLine line = new WatchedLine(layout, side, fixedFlowsMw);
        IslandTerms terms = islands.get(line.island.index);
        builder.section(DispatchPart.LINE.id((long) side.sign() * line.branch.index()));
        int flow = builder.variable();
        Affine sum = terms.outputsTimes(line.shiftFactors).plus(line.fixedFlowMw);
        watches.put(side, builder.zero(sum.plus(-1, flow)));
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

    public List<Infeasibility.Conflict> conflicts(Solution solution) {
        return Objects.requireNonNull(easing).conflicts(solution);
    }

    /** What one more MW of rating would save. */
    double linePrice(LineSide side, Solution solution) {
        Constraint flow = watches.get(side);
        return flow == null ? 0 : -solution.dual(flow);
    }

    /** By bus, the island's price less what an injection there adds to the priced flows. */
    double[] prices(Solution solution) {
        Map<Integer, Double> linePrices = new LinkedHashMap<>();
        watched()
                .forEach(side -> linePrices.merge(side.branch(), side.sign() * linePrice(side, solution), Double::sum));
        double[] prices = layout.network.shiftFactors(linePrices);
        Arrays.setAll(prices, bus -> islands.get(layout.network.island(bus)).price(solution) - prices[bus]);
        return prices;
    }
}
