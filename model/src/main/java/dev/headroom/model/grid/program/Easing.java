package dev.headroom.model.grid.program;

import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.grid.Infeasibility.Conflict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Lets limits give way at a cost of 1 per MW. The least such easing shows which limits conflict. */
final class Easing {
    private static final double TRACE_MW = 1e-4;

    /** The solver's gap leaves about this much on the multiplier of a limit that plays no part. */
    private static final double TRACE_PRICE = 1e-3;

    private record Give(String limit, int mw, Constraint floor) {}

    private final ProgramBuilder program;
    private final List<Give> gives = new ArrayList<>();

    Easing(ProgramBuilder program) {
        this.program = program;
    }

    /** The MW by which the named limit gives way. */
    Affine give(String limit) {
        int mw = program.variable();
        program.minimise(Affine.of(mw));
        gives.add(new Give(limit, mw, program.nonnegative(Affine.of(mw))));
        return Affine.of(mw);
    }

    /** A limit takes part when its multiplier, which is 1 less that of its floor, is above 0. */
    List<Conflict> conflicts(Solution solution) {
        return gives.stream()
                .filter(give -> solution.value(give.mw) > TRACE_MW || 1 - solution.dual(give.floor) > TRACE_PRICE)
                .map(give -> new Conflict(give.limit, Math.round(solution.value(give.mw) / TRACE_MW) / 1e4))
                .sorted(Comparator.comparingDouble(conflict -> -conflict.mw()))
                .toList();
    }
}
