package dev.headroom.planning.grid;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.planning.plan.PlanStatus;
import dev.headroom.planning.plan.Revision;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is said of a dispatch however it was planned. */
public final class DispatchNotices {
    public static final String FIRST = "First plan for this interval";

    private DispatchNotices() {}

    /** Why a plan must be replaced whatever its numbers, or null if nothing says so. */
    public static @Nullable String overdue(KeptDispatch published, KeptDispatch next) {
        if (published.superseded()) {
            return "A checked plan has been found again";
        }
        if (!published.doubted().equals(next.doubted())) {
            return published.doubted().containsAll(next.doubted())
                    ? "Fewer readings are set aside"
                    : "Some readings have been set aside";
        }
        return (published.basis() == null) == (next.basis() == null)
                ? null
                : next.basis() != null ? "The day is now planned as a whole" : "Each interval is now planned alone";
    }

    /** The end of a reason. */
    public static String reserves(Dispatch before, Dispatch after) {
        String moves = Stream.of(
                        move(before.reserveUpMw(), after.reserveUpMw(), "up"),
                        move(before.reserveDownMw(), after.reserveDownMw(), "down"))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", and "));
        return moves.isEmpty() ? ": the total reserves stay within 0.1 MW" : ": reserves go " + moves;
    }

    private static Optional<String> move(double from, double to, String side) {
        String was = String.format(Locale.ROOT, "%.1f", from);
        String is = String.format(Locale.ROOT, "%.1f", to);
        return was.equals(is) ? Optional.empty() : Optional.of("from " + was + " to " + is + " MW " + side);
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
        KeptDispatch last = published == null
                ? new KeptDispatch(none, risk, false, 0, true, List.of(), null, null)
                : published.supersede();
        Dispatch dispatch = last.dispatch();
        String message = dispatch.status().hasPlan()
                ? fault + " These are the last good plan's setpoints, which may not fit the latest data."
                : fault;
        double generation = dispatch.generators().stream()
                .mapToDouble(Dispatch.GeneratorPlan::mw)
                .sum();
        var totals = new PublishedDispatch.Totals(
                dispatch.reserveUpMw(), dispatch.reserveDownMw(), null, null, generation, null);
        return new Revision<>(
                reason,
                PlanStatus.FAILED,
                header -> last,
                (header, kept) -> PublishedDispatch.of(
                        grid, interval, header, last, message, null, totals, List.of(), null, null));
    }
}
