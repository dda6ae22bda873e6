package dev.headroom.planning.surgery;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Whether an allocation is worth revising, and the sentences that tell a theatre manager why. */
public final class AllocationRevisions {
    /** When durations have moved by this fraction, the published figures are renewed even though no case moves. */
    private static final double STALE_FIGURES = 0.1;

    private AllocationRevisions() {}

    public static String listChanged(@Nullable SurgeryList before, SurgeryList after) {
        if (before == null || before.cancelled()) {
            return "The list was booked";
        }
        Set<String> old = ids(before);
        Set<String> now = ids(after);
        long added = now.stream().filter(id -> !old.contains(id)).count();
        long removed = old.stream().filter(id -> !now.contains(id)).count();
        List<String> changes = new ArrayList<>();
        if (added > 0) {
            changes.add(cases(added) + " added");
        }
        if (removed > 0) {
            changes.add(cases(removed) + " removed");
        }
        if (!before.rooms().equals(after.rooms()) || !before.roomRisks().equals(after.roomRisks())) {
            changes.add("rooms changed");
        }
        if (before.turnoverMinutes() != after.turnoverMinutes()) {
            changes.add("turnover changed");
        }
        return "The list changed" + (changes.isEmpty() ? "" : ": " + String.join(", ", changes));
    }

    /** Whether a plan for the same list is worth a revision. The solver has refused trivial moves, so any move is. */
    public static boolean isNews(PublishedAllocation last, EstimatedList estimated, TheatrePlan plan) {
        List<PublishedAllocation.Case> cases = estimated.cases(plan.rooms(), Map.of());
        return !last.roomByCase().equals(plan.allocation().roomByCase())
                || !flags(last.rooms()).equals(flags(plan.rooms()))
                || !estimated.isDescribedBy(last)
                || IntStream.range(0, cases.size())
                        .anyMatch(j -> move(last.cases().get(j), cases.get(j)) > STALE_FIGURES);
    }

    /** Why the same list has a new plan. */
    public static String reason(PublishedAllocation last, EstimatedList estimated) {
        if (last.rooms().stream().anyMatch(room -> room.starts() == null)) {
            return "Each provider's cases now share a room, and have start times";
        }
        String moved = estimatesMoved(last.cases(), estimated.cases(List.of(), Map.of()));
        RoomMargin margin = estimated.calibration();
        if (margin != null && estimated.hasNewMarginSince(last)) {
            moved += String.format(Locale.ROOT, ", and the margin is now %.2f standard deviations", margin.k());
        }
        return moved + (last.holdsFor(estimated.problem()) ? "" : ", so a room was over its risk");
    }

    private static List<Optional<Boolean>> flags(List<TimedRoom> rooms) {
        return rooms.stream().map(room -> Optional.ofNullable(room.overRisk())).toList();
    }

    /** Names the estimate that moved most. */
    private static String estimatesMoved(List<PublishedAllocation.Case> before, List<PublishedAllocation.Case> after) {
        int most = IntStream.range(0, after.size())
                .boxed()
                .max(Comparator.comparingDouble(j -> move(before.get(j), after.get(j))))
                .orElse(-1);
        if (most < 0) {
            return "The estimates changed";
        }
        PublishedAllocation.Case was = before.get(most);
        PublishedAllocation.Case is = after.get(most);
        return String.format(
                Locale.ROOT,
                "%s's %s cases now take %.0f min (sd %.0f); the last plan had %.0f (sd %.0f)",
                is.provider(),
                is.type(),
                is.mean(),
                is.sd(),
                was.mean(),
                was.sd());
    }

    /** How far the mean or the spread moved, as a fraction of the mean. */
    private static double move(PublishedAllocation.Case before, PublishedAllocation.Case after) {
        return Math.max(Math.abs(after.mean() - before.mean()), Math.abs(after.sd() - before.sd())) / before.mean();
    }

    private static Set<String> ids(SurgeryList list) {
        return list.cases().stream().map(SurgeryList.Case::id).collect(Collectors.toSet());
    }

    private static String cases(long count) {
        return count == 1 ? "1 case" : count + " cases";
    }
}
