package dev.headroom.model.grid.program;

import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.grid.layout.Layout;
import dev.headroom.model.grid.layout.LineSide;
import dev.headroom.model.grid.layout.WatchedLine;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The variables and rows of a dispatch, with its flows written in one way. */
final class DispatchTerms {
    final ProgramBuilder builder = new ProgramBuilder();
    final @Nullable Easing easing;
    final LinkTerms links;
    final List<IslandTerms> islands;

    /** The row that defines each watched flow. */
    final Map<LineSide, Constraint> watches = new LinkedHashMap<>();

    private final Layout layout;
    private final LineFlows flows;

    DispatchTerms(Layout layout, boolean eased, boolean nodal) {
        this.layout = layout;
        easing = eased ? new Easing(builder) : null;
        links = new LinkTerms(builder, layout.links, easing);
        islands = layout.islands.stream()
                .map(island -> new IslandTerms(builder, island, links, layout.problem.reserveCost(), easing))
                .toList();
        flows = nodal ? new NodalFlows(layout, builder, islands) : new ShiftFactorFlows(layout, islands);
        if (!eased) {
            builder.minimise(Affine.constant(layout.problem.generators().stream()
                    .filter(generator -> !generator.movable())
                    .mapToDouble(generator -> generator.cost().at(generator.minMw()))
                    .sum()));
        }
    }

    /** Adds {@code flow + swing(t) <= limit}, with a variable for each of the two sums. */
    void watch(LineSide side) {
        WatchedLine line = new WatchedLine(layout, side);
        DispatchPart part = side.cause() == LineSide.Cause.RATING ? DispatchPart.LINE : DispatchPart.ANGLE;
        builder.section(part.id((long) side.sign()
                * layout.network.branches().get(side.branch()).index()));
        int flow = builder.variable();
        watches.put(side, builder.zero(flows.forecast(line).plus(-1, flow)));
        Affine room = Affine.constant(layout.limits.mw(side)).plus(-1, flow);
        if (easing != null) {
            room.plus(1, easing.give(layout.limits.name(side)));
        }
        if (line.island.uncertain()) {
            int answer = builder.variable();
            builder.zero(flows.bands(line).plus(1, answer));
            line.swing()
                    .keepWithin(builder, room, islands.get(line.island.index).share(Affine.of(answer)));
        } else {
            builder.nonnegative(room.plus(-line.swing().at(0)));
        }
    }

    /** What one more MW of the limit would save. */
    double linePrice(LineSide side, Solution solution) {
        Constraint flow = watches.get(side);
        return flow == null ? 0 : -solution.dual(flow);
    }

    /** By bus, the island's price less what an injection there adds to the priced flows. */
    double[] prices(Solution solution) {
        Map<Integer, Double> linePrices = new LinkedHashMap<>();
        for (LineSide side : watches.keySet()) {
            linePrices.merge(side.branch(), side.sign() * linePrice(side, solution), Double::sum);
        }
        double[] congestion = layout.network.shiftFactors(linePrices);
        double[] prices = new double[congestion.length];
        Arrays.setAll(prices, bus -> {
            int island = layout.network.island(bus);
            return islands.get(island).price(solution) + flows.atReference(island, congestion) - congestion[bus];
        });
        return prices;
    }
}
