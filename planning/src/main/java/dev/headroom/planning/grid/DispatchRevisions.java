package dev.headroom.planning.grid;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchCheck;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.planning.plan.PlanStatus;
import dev.headroom.planning.plan.Revision;
import java.util.List;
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
        if (!published.doubted().equals(next.doubted())) {
            return published.doubted().containsAll(next.doubted())
                    ? "Fewer readings are set aside"
                    : "Some readings have been set aside";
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

    /** Says that no checked plan came, and repeats the setpoints of the last good one, if there was one. */
    public static Revision<KeptDispatch> failure(
            String grid,
            Forecast interval,
            double risk,
            @Nullable KeptDispatch published,
            String fault,
            String reason) {
        Dispatch none = Dispatch.without(Status.FAILED, fault, null, new SolveStats(0, 0, false));
        KeptDispatch last =
                published == null ? new KeptDispatch(none, risk, false, 0, true, List.of()) : published.supersede();
        Dispatch dispatch = last.dispatch();
        String message = dispatch.status().hasPlan()
                ? fault + " These are the last good plan's setpoints, which may not fit the latest data."
                : fault;
        double generation = dispatch.generators().stream()
                .mapToDouble(Dispatch.GeneratorPlan::mw)
                .sum();
        var totals =
                new PublishedDispatch.Totals(dispatch.reserveUpMw(), dispatch.reserveDownMw(), null, null, generation);
        return new Revision<>(
                reason,
                PlanStatus.FAILED,
                header -> last,
                (header, kept) -> PublishedDispatch.of(grid, interval, header, last, message, null, totals, List.of()));
    }
}
