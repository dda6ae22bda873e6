package dev.headroom.streams.loop;

import dev.headroom.planning.plan.PlanId;
import dev.headroom.streams.store.Table;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A task's marks, stored and in memory, and the line of those that wait for a solver: urgent first, then soonest. */
final class StalePlans {
    private record Place(boolean routine, Instant due, PlanId id) {
        static Place of(PlanId id, Mark mark) {
            return new Place(!mark.urgent(), mark.due(), id);
        }
    }

    private final Table<Mark> table;
    private final Map<PlanId, Mark> marks = new HashMap<>();
    private final NavigableSet<Place> line = new TreeSet<>(Comparator.comparing(Place::routine)
            .thenComparing(Place::due)
            .thenComparing(place -> place.id().site())
            .thenComparing(place -> place.id().id()));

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
            line.remove(Place.of(id, before));
        }
        if (!mark.equals(before)) {
            table.put(id.storeKey(), mark);
        }
    }

    void clear(PlanId id) {
        Mark before = marks.remove(id);
        if (before != null) {
            line.remove(Place.of(id, before));
            table.delete(id.storeKey());
        }
    }

    void enqueue(PlanId id) {
        Mark mark = marks.get(id);
        if (mark != null) {
            line.add(Place.of(id, mark));
        }
    }

    /** Takes the head of the line, whose mark stays; null when there is none, or only routine work that is unwanted. */
    @Nullable
    PlanId next(boolean routineToo) {
        if (line.isEmpty() || (line.first().routine() && !routineToo)) {
            return null;
        }
        Place head = line.first();
        line.remove(head);
        return head.id();
    }
}
