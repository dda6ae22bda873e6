package dev.headroom.planning.grid;

import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchCheck;
import dev.headroom.model.grid.DispatchProblem;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** When only the estimate has moved, a plan is replaced if it is no longer safe, or if a new one saves enough. */
public final class DispatchRevisions {
    private static final double NOTABLE_CONFLICT_CHANGE = 0.1;

    private DispatchRevisions() {}

    /** Why {@code next} should replace {@code published} under today's problem, or null if it should not. */
    public static @Nullable String reason(
            DispatchProblem problem, @Nullable KeptDispatch published, KeptDispatch next, double margin) {
        if (published == null) {
            return "First plan for this interval";
        }
        if (published.superseded()) {
            return "A checked plan has been found again";
        }
        Dispatch before = published.dispatch();
        Dispatch after = next.dispatch();
        if (!after.status().hasPlan()) {
            double change = Math.abs(next.conflictMw() - published.conflictMw());
            return before.status().hasPlan() || change > NOTABLE_CONFLICT_CHANGE * published.conflictMw()
                    ? "Under the latest forecast errors no dispatch meets the risk"
                    : null;
        }
        if (!before.status().hasPlan()) {
            return "Under the latest forecast errors a dispatch meets the risk again";
        }
        String reserves = String.format(
                Locale.ROOT,
                ": reserves go from %.1f to %.1f MW up, and from %.1f to %.1f MW down",
                before.reserveUpMw(),
                after.reserveUpMw(),
                before.reserveDownMw(),
                after.reserveDownMw());
        if (!DispatchCheck.breaches(problem, before).isEmpty()) {
            return "The last plan no longer meets its risk under the latest forecast errors" + reserves;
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
}
