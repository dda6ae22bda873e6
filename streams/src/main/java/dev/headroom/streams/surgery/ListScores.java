package dev.headroom.streams.surgery;

import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.event.Leads;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.surgery.ListScore;
import dev.headroom.planning.surgery.PublishedAllocation;
import dev.headroom.planning.surgery.SurgeryList;
import dev.headroom.streams.clinic.visits.KeptVisits;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Task;
import dev.headroom.streams.topology.Turns;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Scores each room of a list once every case in it has a visit of the same id, and again when one is corrected. */
final class ListScores {
    static final TableSpec<ListScore> TABLE = new TableSpec<>("surgery-scores", Json.codec(1, ListScore.class));

    /** A visit further from the list's start than this is another operation, or this one on another day. */
    private static final Duration EARLIEST = Duration.ofHours(12);

    private static final Duration LATEST = Duration.ofHours(24);
    private static final Set<Visit.Status> OUTCOMES =
            Set.of(Visit.Status.COMPLETED, Visit.Status.NO_SHOW, Visit.Status.CANCELLED);
    private static final Duration ROUND = Duration.ofSeconds(1);
    private static final Duration SLICE = Duration.ofMillis(2);

    private final Task task;
    private final ListBook book;
    private final KeptVisits visits;
    private final Function<PlanId, @Nullable PublishedAllocation> published;
    private final Table<ListScore> scores;
    /** By clinic, the starts of the visits that have changed since the last round. */
    private final Map<String, LongSummaryStatistics> touched = new HashMap<>();

    private final Turns<PlanId, Boolean> due = new Turns<>();
    private Instant nextRound = Instant.MIN;

    ListScores(Task task, ListBook book, KeptVisits visits, Function<PlanId, @Nullable PublishedAllocation> published) {
        this.task = task;
        this.book = book;
        this.visits = visits;
        this.published = published;
        scores = task.table(TABLE);
        visits.onChange((clinic, visit) -> touched.computeIfAbsent(clinic, key -> new LongSummaryStatistics())
                .accept(visit.observation().startMillis()));
        // What was due is not stored, so every list that can have visits is looked at again.
        Instant reach = task.now().plus(Leads.OF_OUTCOME).plus(EARLIEST);
        book.starts().forEach((id, start) -> {
            if (start.isBefore(reach)) {
                lineUp(id);
            }
        });
    }

    void lineUp(PlanId id) {
        due.add(id.site(), id, true);
    }

    void retire(PlanId id) {
        replace(id, null);
    }

    void tick(Instant now) {
        if (!touched.isEmpty() && !now.isBefore(nextRound)) {
            nextRound = now.plus(ROUND);
            book.starts().forEach((id, start) -> {
                LongSummaryStatistics span = touched.get(id.site());
                if (span != null && reaches(start, span.getMin(), span.getMax())) {
                    lineUp(id);
                }
            });
            touched.clear();
        }
        due.serve(SLICE, any -> true, id -> task.attempt("a list's score", () -> replace(id, score(id))));
    }

    private @Nullable ListScore score(PlanId id) {
        ListBook.KeptList kept = book.kept(id);
        PublishedAllocation allocation = published.apply(id);
        return kept == null || allocation == null
                ? null
                : ListScore.of(kept.list(), allocation.rooms(), surgery -> minutes(kept.list(), surgery));
    }

    private @Nullable Double minutes(SurgeryList list, String caseId) {
        KeptVisit visit = visits.find(list.clinic(), caseId);
        if (visit == null) {
            return null;
        }
        long began = visit.observation().startMillis();
        return OUTCOMES.contains(visit.status()) && reaches(list.start(), began, began)
                ? visit.observation().minutes()
                : null;
    }

    /** Whether a visit that began within these times can belong to a list with this start. */
    private static boolean reaches(Instant start, long firstMillis, long lastMillis) {
        return lastMillis >= start.minus(EARLIEST).toEpochMilli()
                && firstMillis < start.plus(LATEST).toEpochMilli();
    }

    private void replace(PlanId id, @Nullable ListScore score) {
        if (Objects.equals(score, scores.get(id.storeKey()))) {
            return;
        }
        if (score == null) {
            scores.delete(id.storeKey());
        } else {
            scores.put(id.storeKey(), score);
        }
        task.publish(Topic.SURGERY_SCORES, id.recordKey(), score);
    }
}
