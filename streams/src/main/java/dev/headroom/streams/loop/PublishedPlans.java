package dev.headroom.streams.loop;

import dev.headroom.planning.plan.PlanHeader;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.plan.Revision;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.topology.Task;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A task's plans of one kind as they were last published, and their revision counters. */
final class PublishedPlans<P> {
    private final PlanKind<P> kind;
    private final Task task;
    private final Table<P> plans;
    private final Table<Long> revisions;

    PublishedPlans(PlanKind<P> kind, Task task) {
        this.kind = kind;
        this.task = task;
        plans = task.table(kind.plans);
        revisions = task.table(kind.revisions);
    }

    @Nullable
    P last(PlanId id) {
        return plans.get(kind.planKey.apply(id));
    }

    /** Numbers the revision, the first being 1, sends it and keeps it. */
    P publish(PlanId id, Revision<P> revision) {
        long number = Objects.requireNonNullElse(revisions.get(id.storeKey()), 0L) + 1;
        PlanHeader header = new PlanHeader(number, revision.reason(), task.now(), revision.status());
        P plan = revision.plan().apply(header);
        task.publish(kind.output, id.recordKey(), revision.message().apply(header, plan));
        revisions.put(id.storeKey(), number);
        plans.put(kind.planKey.apply(id), plan);
        kind.meters.publications.increment();
        return plan;
    }

    /** The counter is kept, so that an id used again goes on counting upward. */
    void retire(PlanId id) {
        if (revisions.get(id.storeKey()) != null) {
            plans.delete(kind.planKey.apply(id));
            task.publish(kind.output, id.recordKey(), null);
        }
    }
}
