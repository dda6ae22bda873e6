package dev.headroom.streams.surgery;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.surgery.PublishedAllocation;
import dev.headroom.planning.surgery.SurgeryList;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Task;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A task's lists. Memory holds every list's start, and the lists that await their day. */
final class ListBook {
    record KeptList(Stamp stamp, SurgeryList list) {}

    static final TableSpec<KeptList> LISTS = new TableSpec<>(
            "surgery-lists",
            new Codec<>(
                    1,
                    (kept, out) -> {
                        kept.stamp.write(out);
                        SurgeryList.CODEC.write(kept.list, out);
                    },
                    (in, version) -> new KeptList(Stamp.read(in), SurgeryList.CODEC.read(in))));
    static final TableSpec<PublishedAllocation> ALLOCATIONS =
            new TableSpec<>("surgery-allocations", PublishedAllocation.CODEC);

    private final Task task;
    private final SurgeryMeters meters;
    private final Table<KeptList> lists;
    private final Function<PlanId, @Nullable PublishedAllocation> published;
    private final Map<PlanId, Instant> starts = new HashMap<>();
    /** By clinic, then by id. */
    private final Map<String, Map<String, SurgeryList>> upcoming = new HashMap<>();

    ListBook(Task task, SurgeryMeters meters, Function<PlanId, @Nullable PublishedAllocation> published) {
        this.task = task;
        this.meters = meters;
        lists = task.table(LISTS);
        this.published = published;
        lists.scan("", (key, kept) -> {
            index(kept.list);
            return true;
        });
        task.onClose(() -> starts.keySet().forEach(meters::hide));
    }

    @Nullable
    KeptList kept(PlanId id) {
        return lists.get(id.storeKey());
    }

    void put(KeptList kept) {
        lists.put(kept.list.planId().storeKey(), kept);
        index(kept.list);
    }

    void showIfUpcoming(PlanId id, PublishedAllocation allocation) {
        if (upcoming.getOrDefault(id.site(), Map.of()).containsKey(id.id())) {
            meters.show(id, allocation);
        }
    }

    Map<PlanId, Instant> starts() {
        return Collections.unmodifiableMap(starts);
    }

    List<SurgeryList> upcoming() {
        return upcoming.values().stream()
                .flatMap(byId -> byId.values().stream())
                .toList();
    }

    Collection<SurgeryList> upcoming(String clinic) {
        return upcoming.getOrDefault(clinic, Map.of()).values();
    }

    /** Lets go of the lists that have started, and deletes and returns those that started before {@code oldest}. */
    List<PlanId> sweep(Instant oldest) {
        upcoming().stream().filter(list -> !list.awaitsPlanAt(task.now())).forEach(this::index);
        List<PlanId> expired = starts.entrySet().stream()
                .filter(entry -> entry.getValue().isBefore(oldest))
                .map(Map.Entry::getKey)
                .toList();
        for (PlanId id : expired) {
            starts.remove(id);
            lists.delete(id.storeKey());
        }
        return expired;
    }

    private void index(SurgeryList list) {
        PlanId id = list.planId();
        starts.put(id, list.start());
        if (list.awaitsPlanAt(task.now())) {
            upcoming.computeIfAbsent(list.clinic(), clinic -> new HashMap<>()).put(list.id(), list);
            Optional.ofNullable(published.apply(id)).ifPresent(allocation -> meters.show(id, allocation));
        } else {
            upcoming.computeIfPresent(list.clinic(), (clinic, byId) -> {
                byId.remove(list.id());
                return byId.isEmpty() ? null : byId;
            });
            meters.hide(id);
        }
    }
}
