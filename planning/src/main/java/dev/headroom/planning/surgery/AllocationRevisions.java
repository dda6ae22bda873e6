package dev.headroom.planning.surgery;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sentences that tell a theatre manager why an allocation changed. */
public final class AllocationRevisions {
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
        if (!before.rooms().equals(after.rooms())) {
            changes.add("rooms changed");
        }
        return "The list changed" + (changes.isEmpty() ? "" : ": " + String.join(", ", changes));
    }

    /** Names the estimate that moved most. */
    public static String estimatesMoved(List<PublishedAllocation.Case> before, List<PublishedAllocation.Case> after) {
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
    public static double move(PublishedAllocation.Case before, PublishedAllocation.Case after) {
        return Math.max(Math.abs(after.mean() - before.mean()), Math.abs(after.sd() - before.sd())) / before.mean();
    }

    private static Set<String> ids(SurgeryList list) {
        return list.cases().stream().map(SurgeryList.Case::id).collect(Collectors.toSet());
    }

    private static String cases(long count) {
        return count == 1 ? "1 case" : count + " cases";
    }
}
