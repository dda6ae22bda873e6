package dev.headroom.planning.grid.shares;

import dev.headroom.model.grid.Breach;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchCheck;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.planning.grid.DispatchNotices;
import dev.headroom.planning.grid.KeptDispatch;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** When only the estimate has moved, a plan is replaced if it is no longer safe, or if a new one saves enough. */
public final class DispatchRevisions {
    private static final double NOTABLE_CONFLICT_CHANGE = 0.1;

    private static final double TOLERANCE_MW = 1e-3;

    private DispatchRevisions() {}

    /** Why {@code next} should replace {@code published} under today's problem, or null if it should not. */
    public static @Nullable String reason(
            DispatchProblem problem, @Nullable KeptDispatch published, KeptDispatch next, double margin) {
        if (published == null) {
            return DispatchNotices.FIRST;
        }
        String overdue = DispatchNotices.overdue(published, next);
        if (overdue != null) {
            return overdue;
        }
        Dispatch before = published.dispatch();
        Dispatch after = next.dispatch();
        if (!after.status().hasPlan()) {
            double change = Math.abs(next.conflictMw() - published.conflictMw());
            return before.status().hasPlan()
                            || published.restsOnPrior() != next.restsOnPrior()
                            || change > NOTABLE_CONFLICT_CHANGE * published.conflictMw()
                    ? "Under the latest forecast errors no dispatch meets the risk"
                    : null;
        }
        if (!before.status().hasPlan()) {
            return "Under the latest forecast errors a dispatch meets the risk again";
        }
        String reserves = DispatchNotices.reserves(before, after);
        List<Breach> breaches = DispatchCheck.breaches(problem, before);
        if (!breaches.isEmpty()) {
            return unsafe(breaches, before, after) + reserves;
        }
        if (published.restsOnPrior() != next.restsOnPrior()) {
            return (next.restsOnPrior() ? "The history is too thin again" : "History has replaced the prior")
                    + reserves;
        }
        double costBefore = DispatchCheck.cost(problem, before);
        return costBefore - after.objective() > margin * Math.abs(costBefore) + 1e-6
                ? "The latest forecast errors allow a cheaper plan" + reserves
                : null;
    }

    /** Errors can move from one place to another and shrink in all, so too little reserve is blamed only where it grows. */
    private static String unsafe(List<Breach> breaches, Dispatch before, Dispatch after) {
        boolean up = after.reserveUpMw() > before.reserveUpMw() + TOLERANCE_MW;
        boolean down = after.reserveDownMw() > before.reserveDownMw() + TOLERANCE_MW;
        if (up || down) {
            return "The last plan no longer meets its risk under the latest forecast errors, which need more reserve "
                    + (up && down ? "both ways" : up ? "up" : "down");
        }
        Breach worst = Collections.max(breaches, Comparator.comparingDouble(Breach::mw));
        return String.format(
                Locale.ROOT,
                "Under the latest forecast errors the last plan passes %s by %.3f MW",
                worst.limit(),
                worst.mw());
    }
}
