package dev.headroom.model.bounds.persistency;

import dev.headroom.model.bounds.hull.Witness;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Program;

/** A persistency problem written for the conic solver, for one {@link Goal}. */
interface BoundProgram {
    /**
     * What a solution says, in the problem's units.
     *
     * @param bound on the most of the values, negated if need be
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Reading(double bound, double[] persistency, double[] adjustments, Witness witness) {}

    Program program();

    /** The outcome that says that adjustments without a limit improve the bound without end. */
    Outcome endless();

    Reading read(Solution solution);
}
