package dev.headroom.streams.clinic;

import dev.headroom.planning.clinic.ToldTimes;
import dev.headroom.planning.clinic.progress.PublishedProgress;
import dev.headroom.planning.clinic.progress.RestOfShift;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.clinic.visits.Provider;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Leads;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.streams.clinic.visits.OpenVisits;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Publishes when those who wait in a running shift can expect to be seen. */
final class ProgressBoard implements ShiftWatcher {
    static final TableSpec<PublishedProgress> TABLE =
            new TableSpec<>("clinic-progress", Json.codec(1, PublishedProgress.class));

    /** Until this long after its end a shift goes by the clock. Later it is history, and goes by its last visit. */
    private static final Duration OVERRUN = Duration.ofHours(4);

    private static final Duration REFRESH = Duration.ofMinutes(1);

    private final Task task;
    private final ShiftBook book;
    private final ClinicPlans plans;
    private final OpenVisits visits;
    private final Table<PublishedProgress> published;
    private final DueShifts due;

    /** Where starts are not reported, silence may mean a visit under way, so the clock alone tells nothing. */
    private final Set<Provider> reportingStarts = new HashSet<>();

    private final Set<PlanId> toRefresh = new LinkedHashSet<>();
    private Instant startedUntil;
    private Instant nextRefresh = Instant.MIN;

    ProgressBoard(Task task, ShiftBook book, ClinicPlans plans, OpenVisits visits) {
        this.task = task;
        this.book = book;
        this.plans = plans;
        this.visits = visits;
        published = task.table(TABLE);
        due = new DueShifts(task, book, "a shift's progress", Duration.ofMillis(200));
        startedUntil = task.now().minus(DueShifts.LATEST);
    }

    void visitChanged(String clinic, KeptVisit visit) {
        due.visitChanged(clinic, visit);
    }

    @Override
    public void changed(PlanId id) {
        due.add(id);
    }

    @Override
    public void left(Shift shift, @Nullable Shift next) {
        if (next == null) {
            withdraw(ShiftBook.idOf(shift));
        }
    }

    void tick(Instant now) {
        if (now.isAfter(startedUntil)) {
            book.startingBetween(startedUntil, now).forEach(entry -> due.add(entry.id()));
        }
        startedUntil = now;
        if (!now.isBefore(nextRefresh)) {
            nextRefresh = now.plus(REFRESH);
            toRefresh.forEach(due::add);
            toRefresh.clear();
        }
        due.tick(now, id -> update(id, now));
    }

    private void update(PlanId id, Instant now) {
        ShiftBook.KeptShift kept = book.shift(id);
        if (kept == null || kept.shift().cancelled()) {
            withdraw(id);
            return;
        }
        Shift shift = kept.shift();
        boolean running =
                !now.isBefore(shift.start()) && now.isBefore(shift.end().plus(OVERRUN));
        boolean couldHaveVisits = shift.start().isBefore(now.plus(Leads.OF_OUTCOME));
        if (shift.appointments().isEmpty()
                || !(running
                        || (couldHaveVisits && shift.appointments().stream().anyMatch(each -> hasBegun(id, each))))) {
            withdraw(id);
            return;
        }
        RestOfShift rest = new RestOfShift(
                plans.model(shift), ToldTimes.of(shift, plans.schedule(id)), visit -> visits.latest(id.site(), visit));
        PublishedProgress progress = rest.from(
                        running && now.isAfter(rest.lastEvent())
                                ? now.truncatedTo(ChronoUnit.SECONDS)
                                : rest.lastEvent())
                .seenAt(now);
        if (progress.inProgress() != null) {
            reportingStarts.add(Provider.of(shift));
        }
        if (running && !progress.appointments().isEmpty() && reportingStarts.contains(Provider.of(shift))) {
            toRefresh.add(id);
        }
        PublishedProgress before = published.get(id.storeKey());
        if (before == null || !progress.repeats(before)) {
            published.put(id.storeKey(), progress);
            task.publish(Topic.PROGRESS, id.recordKey(), progress);
        }
    }

    private boolean hasBegun(PlanId id, Booking booking) {
        KeptVisit visit = visits.latest(id.site(), booking.id());
        return visit != null && (visit.observation().came() || visit.status() == Visit.Status.IN_PROGRESS);
    }

    private void withdraw(PlanId id) {
        if (published.get(id.storeKey()) != null) {
            published.delete(id.storeKey());
            task.publish(Topic.PROGRESS, id.recordKey(), null);
        }
    }
}
