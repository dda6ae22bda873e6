package dev.headroom.streams.grid;

import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.plan.Cause;
import dev.headroom.planning.plan.Revision;
import java.time.Instant;
import java.util.Map;

/** The checked plans of one solve: an interval's, or those of the intervals of a day that are worth publishing. */
interface GridProposal {
    /** By start. */
    Map<Instant, Revision<KeptDispatch>> revisions(Cause cause);
}
