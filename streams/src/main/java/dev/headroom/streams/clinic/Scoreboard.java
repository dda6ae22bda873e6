package dev.headroom.streams.clinic;

import dev.headroom.planning.clinic.PublishedSchedule;
import dev.headroom.planning.clinic.ShiftScore;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.event.Leads;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.clinic.visits.VisitLedger;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;

/** Scores each schedule once every appointment has a visit of the same id, and again when one is corrected. */
final class Scoreboard {
    private final Task task;
    private final Settings settings;
    private final ShiftBook book;
    private final ClinicPlans plans;
    private final VisitLedger visits;
    private final DueShifts due;

    Scoreboard(Task task, Settings settings, ShiftBook book, ClinicPlans plans, VisitLedger visits) {
        this.plans = plans;
        this.task = task;
        this.settings = settings;
        this.book = book;
        this.visits = visits;
        due = new DueShifts(task, book, "a score", Duration.ofSeconds(1));
        // What was due is not stored, so every shift that can have visits is looked at again.
        book.startingBefore(task.now().plus(Leads.OF_OUTCOME)).forEach(entry -> due.add(entry.id()));
    }

    void visitChanged(String clinic, KeptVisit visit) {
        due.visitChanged(clinic, visit);
    }

    void scheduled(PublishedSchedule schedule) {
        due.add(new PlanId(schedule.clinic(), schedule.shift()));
    }

    void tick(Instant now) {
        due.tick(now, this::score);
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
