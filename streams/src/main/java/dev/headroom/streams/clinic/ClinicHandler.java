package dev.headroom.streams.clinic;

import com.github.benmanes.caffeine.cache.Cache;
import dev.headroom.model.estimate.visits.RecentVisits;
import dev.headroom.planning.clinic.ClinicMessage;
import dev.headroom.planning.clinic.PublishedSchedule;
import dev.headroom.planning.clinic.ShiftPlanner;
import dev.headroom.planning.clinic.visits.Provider;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.clinic.visits.EstimateFeed;
import dev.headroom.streams.clinic.visits.KeptVisits;
import dev.headroom.streams.clinic.visits.OpenVisits;
import dev.headroom.streams.clinic.visits.PatientIndex;
import dev.headroom.streams.clinic.visits.Retention;
import dev.headroom.streams.clinic.visits.Timeline;
import dev.headroom.streams.clinic.visits.VisitLedger;
import dev.headroom.streams.clinic.visits.VisitStatistics;
import dev.headroom.streams.clinic.visits.VisitsById;
import dev.headroom.streams.loop.PlanKind;
import dev.headroom.streams.loop.WarmStarts;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Task;
import io.micrometer.core.instrument.Counter;
import java.time.Instant;

/** One task's clinics: visits go to the ledger, and shifts to the plans. */
final class ClinicHandler implements Domain.Handler<ClinicMessage> {
    final EstimateFeed estimates;
    final KeptVisits kept;
    final ScheduleFeed schedules = new ScheduleFeed();
    private final Task task;
    private final Counter expired;
    private final VisitStatistics learned;
    private final VisitLedger visits;
    private final ClinicPlans plans;
    private final OpenVisits open;
    private final Scoreboard scoreboard;
    private final ProgressBoard progress;
    private final OfferFeed offers;

    ClinicHandler(
            Task task,
            Settings settings,
            PlanKind<PublishedSchedule> planning,
            WarmStarts<ShiftPlanner> warmStarts,
            Cache<VisitStatistics.Window, RecentVisits> windows,
            Counter expired) {
        this.task = task;
        this.expired = expired;
        Timeline timeline = new Timeline(task.table(Timeline.TABLE));
        learned = new VisitStatistics(task, settings, timeline, windows);
        estimates = new EstimateFeed(task, learned);
        Retention retention = new Retention(settings, task.table(Retention.TABLE), timeline);
        PatientIndex patients = new PatientIndex(task, learned);
        visits = new VisitLedger(new VisitsById(task), timeline, retention, learned, patients, estimates);
        open = new OpenVisits(task, visits);
        ShiftBook book = new ShiftBook(task);
        plans = new ClinicPlans(task, settings, book, learned, patients, schedules, planning, warmStarts);
        scoreboard = new Scoreboard(task, settings, book, plans, visits);
        progress = new ProgressBoard(task, book, plans, open);
        offers = new OfferFeed(task, book, plans, learned);
        plans.watch(progress);
        plans.watch(offers);
        kept = new KeptVisits(visits, timeline, learned);
        kept.onChange(scoreboard::visitChanged);
        kept.onChange(progress::visitChanged);
        estimates.listen(plans::review);
        estimates.onChange((clinic, provider) -> offers.estimatesChanged(new Provider(clinic, provider)));
        book.providers().forEach(provider -> estimates.watch(provider.clinic(), provider.id()));
        schedules.subscribe(scoreboard::scheduled);
    }

    @Override
    public void handle(String clinic, ClinicMessage message, Stamp stamp, Origin origin) {
        if (message instanceof ClinicMessage.Outcome begun && begun.visit().status() == Visit.Status.IN_PROGRESS) {
            open.record(clinic, begun.id(), begun.visit().stamped(stamp));
            progress.visitChanged(clinic, begun.visit());
        } else if (message instanceof ClinicMessage.Outcome outcome) {
            visits.record(clinic, outcome.id(), outcome.visit().stamped(stamp), task.now(), kept::changed)
                    .ifPresent(reason -> task.reject(origin, reason, outcome.asSent(clinic)));
        } else if (message instanceof ClinicMessage.Booked booked) {
            plans.book(booked.shift(), stamp, reason -> task.reject(origin, reason, null));
            estimates.watch(clinic, booked.shift().provider());
        } else if (message instanceof ClinicMessage.Pinned pinned) {
            plans.pin(pinned.pin(), stamp);
        } else if (message instanceof ClinicMessage.Unused unused) {
            task.reject(origin, unused.reason(), null);
        }
    }

    @Override
    public void tick(Instant now) {
        learned.saveRecounted();
        visits.expireSome(expired::increment);
        estimates.tick(now);
        scoreboard.tick(now);
        progress.tick(now);
        offers.tick(now);
        open.expireSome(now);
        plans.retireSome();
    }
}
