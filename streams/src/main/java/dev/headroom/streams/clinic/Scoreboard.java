package dev.headroom.streams.clinic;

import dev.headroom.model.Deadline;
import dev.headroom.planning.clinic.PublishedSchedule;
import dev.headroom.planning.clinic.ShiftScore;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.clinic.visits.Provider;
import dev.headroom.planning.event.Leads;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.clinic.visits.VisitLedger;
import dev.headroom.streams.topology.Task;
import dev.headroom.streams.topology.Turns;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Scores each schedule once every appointment has a visit of the same id, and again when one is corrected. */
final class Scoreboard {
    /** How far a visit may lie from its shift's start: a shift lasts two days at most. */
    private static final Duration EARLIEST = Duration.ofHours(12);

    private static final Duration LATEST = Duration.ofHours(60);
    private static final Duration ROUND = Duration.ofSeconds(1);
    private static final Duration SLICE = Duration.ofMillis(2);

    private record Span(Instant first, Instant last) {
        Span join(Span other) {
            return new Span(
                    first.isBefore(other.first) ? first : other.first, last.isAfter(other.last) ? last : other.last);
        }
    }

    private final Task task;
    private final Settings settings;
    private final ShiftBook book;
    private final ClinicPlans plans;
    private final VisitLedger visits;
    private final Map<Provider, Span> touched = new HashMap<>();
    private final Turns<PlanId, Boolean> due = new Turns<>();
    private Instant nextRound = Instant.MIN;

    Scoreboard(Task task, Settings settings, ShiftBook book, ClinicPlans plans, VisitLedger visits) {
        this.plans = plans;
        this.task = task;
        this.settings = settings;
        this.book = book;
        this.visits = visits;
        // What was due is not stored, so every shift that can have visits is looked at again.
        book.startingBefore(task.now().plus(Leads.OF_OUTCOME)).forEach(entry -> lineUp(entry.id()));
    }

    void visitChanged(String clinic, KeptVisit visit) {
        touched.merge(new Provider(clinic, visit.provider()), new Span(visit.start(), visit.start()), Span::join);
    }

    void scheduled(PublishedSchedule schedule) {
        lineUp(new PlanId(schedule.clinic(), schedule.shift()));
    }

    void tick(Instant now) {
        if (!now.isBefore(nextRound)) {
            nextRound = now.plus(ROUND);
            touched.forEach(
                    (provider, span) -> book.starting(provider, span.first.minus(LATEST), span.last.plus(EARLIEST))
                            .forEach(entry -> lineUp(entry.id())));
            touched.clear();
        }
        Deadline slice = Deadline.after(SLICE);
        do {
            Map.Entry<PlanId, Boolean> next = due.next(any -> true);
            if (next == null) {
                return;
            }
            task.attempt("a score", () -> score(next.getKey()));
        } while (!slice.passed());
    }

    private void lineUp(PlanId id) {
        due.add(id.site(), id, true);
    }

    private void score(PlanId id) {
        PublishedSchedule schedule = plans.schedule(id);
        ShiftBook.KeptShift kept = schedule == null ? null : book.shift(id);
        ShiftScore score = schedule == null || kept == null
                ? null
                : ShiftScore.of(
                        schedule, kept.shift(), settings.forClinic(id.site()), visit -> visits.find(id.site(), visit));
        if (book.replaceScore(id, score)) {
            task.publish(Topic.CLINIC_SCORES, id.recordKey(), score);
        }
    }
}
