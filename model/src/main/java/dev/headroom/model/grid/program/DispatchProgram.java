package dev.headroom.model.grid.program;

import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Program;
import dev.headroom.model.grid.Infeasibility;
import dev.headroom.model.grid.layout.Layout;
import dev.headroom.model.grid.layout.LineSide;
import dev.headroom.model.grid.layout.Setpoints;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The conic program of a dispatch. It starts with no line limits, and grows by those that it is told to watch. Their
 * flows are dense sums while they are few; once they are many, the program is written again with bus angles.
 */
public final class DispatchProgram {
    /** About the multiplications that one bus or branch adds to an iteration when flows go through angles. */
    private static final double WORK_PER_ELEMENT = 5000;

    final Layout layout;

    private final boolean eased;
    private final double mostDenseWork;
    private boolean nodal;
    private DispatchTerms written;

    DispatchProgram(Layout layout, boolean eased, double workPerElement) {
        this.layout = layout;
        this.eased = eased;
        mostDenseWork = workPerElement
                * (layout.network.buses().size() + layout.network.branches().size());
        written = new DispatchTerms(layout, eased, false);
    }

    public static DispatchProgram cheapest(Layout layout) {
        return new DispatchProgram(layout, false, WORK_PER_ELEMENT);
    }

    /** Minimises the MW by which limits give way, so it always has a solution. */
    public static DispatchProgram leastEased(Layout layout) {
        return new DispatchProgram(layout, true, WORK_PER_ELEMENT);
    }

    Set<LineSide> watched() {
        return written.watches.keySet();
    }

    /** Whether flows go through angles, so that one more watched line costs little. */
    boolean nodal() {
        return nodal;
    }

    /** Whether the limit matters and is not yet watched. The looser of two matters only if the tighter can give way. */
    boolean lacks(LineSide side) {
        return !watched().contains(side)
                && Double.isFinite(layout.limits.mw(side))
                && (eased || layout.limits.tighter(side));
    }

    /** Adds limits that it {@link #lacks}. */
    void watch(List<LineSide> sides) {
        makeRoomFor(sides.size());
        sides.forEach(written::watch);
    }

    /** Turns to angles if dense rows for this many more lines would cost more. */
    void makeRoomFor(long lines) {
        if (!nodal && denseWork((double) watched().size() + lines) > mostDenseWork) {
            Set<LineSide> before = watched();
            nodal = true;
            written = new DispatchTerms(layout, eased, true);
            before.forEach(written::watch);
        }
    }

    /** The multiplications that one iteration spends on the dense rows of this many lines. */
    private double denseWork(double lines) {
        int units =
                layout.islands.stream().mapToInt(island -> island.units.size()).sum();
        return lines * lines * (units + lines);
    }

    Program build() {
        return written.builder.build();
    }

    List<Setpoints> setpoints(Solution solution) {
        return written.islands.stream().map(terms -> terms.setpoints(solution)).toList();
    }

    /** In the order of {@link Layout#links}. */
    double[] linkFlowsMw(Solution solution) {
        return written.links.flowsMw(solution);
    }

    public List<Infeasibility.Conflict> conflicts(Solution solution) {
        return Objects.requireNonNull(written.easing).conflicts(solution);
    }

    double linePrice(LineSide side, Solution solution) {
        return written.linePrice(side, solution);
    }

    double[] prices(Solution solution) {
        return written.prices(solution);
    }
}
