package dev.headroom.streams.loop;

import dev.headroom.planning.plan.PlanId;
import dev.headroom.streams.store.Table;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A task's marks, stored and in memory, and each site's line for a solver: urgent first, then soonest. */
final class StalePlans {
    private record Place(boolean routine, Instant due, PlanId id) {
        static final Comparator<Place> ORDER = Comparator.comparing(Place::routine)
                .thenComparing(Place::due)
                .thenComparing(place -> place.id().id());

        static Place of(PlanId id, Mark mark) {
            return new Place(!mark.urgent(), mark.due(), id);
        }
    }

    private final Table<Mark> table;
    private final Map<PlanId, Mark> marks = new HashMap<>();
    private final Map<String, NavigableSet<Place>> lines = new LinkedHashMap<>();

    StalePlans(Table<Mark> table) {
        this.table = table;
        table.scan("", (key, mark) -> {
            PlanId id = PlanId.ofStoreKey(key);
            marks.put(id, mark);
            enqueue(id);
            return true;
        });
    }

    Map<PlanId, Mark> all() {
        return marks;
    }

    @Nullable
    Mark get(PlanId id) {
        return marks.get(id);
    }

    /** Stores a mark, which is then out of the line until it is enqueued. */
    void put(PlanId id, Mark mark) {
        Mark before = marks.put(id, mark);
        if (before != null) {
            leaveLine(Place.of(id, before));
        }
        if (!mark.equals(before)) {
            table.put(id.storeKey(), mark);
        }
    }

    void clear(PlanId id) {
        Mark before = marks.remove(id);
        if (before != null) {
            leaveLine(Place.of(id, before));
            table.delete(id.storeKey());
        }
    }

    void enqueue(PlanId id) {
        Mark mark = marks.get(id);
        if (mark != null) {
            lines.computeIfAbsent(id.site(), site -> new TreeSet<>(Place.ORDER)).add(Place.of(id, mark));
        }
    }

    /** Takes the first head of a line that is wanted, given its site and whether it is urgent. Its mark stays. */
    @Nullable
    PlanId next(BiPredicate<String, Boolean> wanted) {
        Place head = lines.values().stream()
                .map(NavigableSet::first)
                .filter(place -> wanted.test(place.id().site(), !place.routine()))
                .min(Comparator.comparing(Place::routine))
                .orElse(null);
        if (head == null) {
            return null;
        }
        leaveLine(head);
        NavigableSet<Place> rest = lines.remove(head.id().site());
        if (rest != null) {
            lines.put(head.id().site(), rest);
        }
        return head.id();
    }

    private void leaveLine(Place place) {
        lines.computeIfPresent(place.id().site(), (site, line) -> {
            line.remove(place);
            return line.isEmpty() ? null : line;
        });
    }
}
