package dev.headroom.streams.clinic.visits;

import dev.headroom.model.estimate.visits.Observation;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Visit;
import dev.headroom.streams.store.Sweeper;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Visits that were reported as in progress. They are kept apart from outcomes, so that a late report undoes nothing learned. */
public final class OpenVisits {
    public static final TableSpec<KeptVisit> TABLE = new TableSpec<>("clinic-open-visits", KeptVisit.CODEC);

    /** Longer than any shift. */
    private static final Duration KEPT = Duration.ofDays(3);

    private final Task task;
    private final Table<KeptVisit> table;
    private final Sweeper<KeptVisit> sweeper;
    private final VisitLedger outcomes;

    public OpenVisits(Task task, VisitLedger outcomes) {
        this.task = task;
        this.outcomes = outcomes;
        table = task.table(TABLE);
        sweeper = new Sweeper<>(table);
    }

    /** Keeps nothing of the patient. */
    public void record(String clinic, String id, KeptVisit visit) {
        Observation begun =
                new Observation(visit.observation().type(), visit.observation().startMillis(), 0);
        KeptVisit bare = new KeptVisit(visit.stamp(), visit.provider(), visit.status(), begun, null);
        KeptVisit before = table.get(Keys.of(clinic, id));
        if (before == null || bare.replaces(before.stamped(before.stamp().notAfter(task.now())))) {
            table.put(Keys.of(clinic, id), bare);
        }
    }

    /** The visit if it was completed, or else the later of its outcome and its being in progress. Bare attendance is no outcome. */
    public @Nullable KeptVisit latest(String clinic, String id) {
        KeptVisit outcome = outcomes.find(clinic, id);
        KeptVisit open = outcome != null && outcome.observation().came() ? null : table.get(Keys.of(clinic, id));
        if (outcome == null || (open != null && outcome.status() == Visit.Status.ATTENDED)) {
            return open;
        }
        return open != null && open.stamp().isAfter(outcome.stamp()) ? open : outcome;
    }

    public void expireSome(Instant now) {
        Instant oldest = task.steadyNow().minus(KEPT);
        sweeper.sweep(
                now, visit -> visit.start().isBefore(oldest) && Stamp.of(oldest).isAfter(visit.stamp()), key -> {});
    }
}
