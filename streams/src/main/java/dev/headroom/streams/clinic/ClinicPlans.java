package dev.headroom.streams.clinic;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.estimate.patients.Tilt;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.planning.clinic.BookingChange;
import dev.headroom.planning.clinic.FrozenTimes;
import dev.headroom.planning.clinic.Proposal;
import dev.headroom.planning.clinic.PublishedSchedule;
import dev.headroom.planning.clinic.RulesDigest;
import dev.headroom.planning.clinic.ScheduleDraft;
import dev.headroom.planning.clinic.ScheduleRevisions;
import dev.headroom.planning.clinic.ShiftModel;
import dev.headroom.planning.clinic.ShiftPlanner;
import dev.headroom.planning.clinic.SolvedEstimates;
import dev.headroom.planning.clinic.pins.ShiftPins;
import dev.headroom.planning.clinic.visits.PatientHistories;
import dev.headroom.planning.clinic.visits.Provider;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Pin;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.plan.Attempt;
import dev.headroom.planning.plan.Cause;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.plan.PlanStatus;
import dev.headroom.planning.plan.Revision;
import dev.headroom.planning.settings.ClinicSettings;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.clinic.visits.PatientIndex;
import dev.headroom.streams.clinic.visits.VisitStatistics;
import dev.headroom.streams.loop.DomainPlans;
import dev.headroom.streams.loop.PlanKind;
import dev.headroom.streams.loop.PlanningLoop;
import dev.headroom.streams.loop.WarmStarts;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The clinic's side of the planning loop: when a schedule is stale, what its solve is given, and what goes out. */
final class ClinicPlans implements DomainPlans<ClinicPlans.Result, PublishedSchedule> {
    private static final int RETIRED_PER_TICK = 50;

    /** A proposal, what it rests on, and whether published starts were pins. */
    record Result(Shift shift, Proposal proposal, SolvedEstimates basis, boolean frozen) {}

    private final Task task;
    private final Settings settings;
    private final ShiftBook book;
    private final VisitStatistics learned;
    private final PatientIndex patients;
    private final ScheduleFeed feed;
    private final List<ShiftWatcher> watchers = new ArrayList<>();
    private final WarmStarts<ShiftPlanner> warmStarts;
    private final PlanningLoop<Result, PublishedSchedule> loop;

    ClinicPlans(
            Task task,
            Settings settings,
            ShiftBook book,
            VisitStatistics learned,
            PatientIndex patients,
            ScheduleFeed feed,
            PlanKind<PublishedSchedule> planning,
            WarmStarts<ShiftPlanner> warmStarts) {
        this.task = task;
        this.settings = settings;
        this.book = book;
        this.learned = learned;
        this.patients = patients;
        this.feed = feed;
        this.warmStarts = warmStarts;
        this.loop = planning.open(task, this);
    }

    void watch(ShiftWatcher watcher) {
        watchers.add(watcher);
    }

    /** The shift as it is booked, under today's estimates. */
    ShiftModel model(Shift shift) {
        return new ShiftModel(
                shift,
                shift.appointments(),
                learned.estimates(Provider.of(shift)),
                tilts(shift),
                settings.forClinic(shift.clinic()));
    }

    /** Tells {@code pinDropped} of each pin that the new version has no room for. */
    void book(Shift sent, Stamp stamp, Consumer<String> pinDropped) {
        ShiftBook.KeptShift before = book.shift(ShiftBook.idOf(sent));
        if (before == null) {
            keep(null, stamp, ShiftPins.none(sent));
        } else if (stamp.supersedes(before.stamp(), task.now())) {
            keep(before, stamp, before.pins().on(sent, pinDropped));
        }
    }

    void pin(Pin pin, Stamp stamp) {
        ShiftBook.KeptShift before = book.shift(new PlanId(pin.clinic(), pin.shift()));
        if (before == null) {
            throw new InvalidInputException(
                    "shift", pin.shift(), "the clinic has no such shift, so send the shift first");
        }
        if (!before.pins().hasSeen(pin, stamp, task.now())) {
            keep(before, before.stamp(), before.pins().with(pin, stamp, task.now()));
        }
    }

    private void keep(ShiftBook.@Nullable KeptShift before, Stamp stamp, ShiftPins pins) {
        PlanId id = ShiftBook.idOf(pins.sent());
        boolean same = before != null
                && before.pins().sent().equals(pins.sent())
                && before.pins().held().equals(pins.held());
        Shift shift = before != null && same
                ? before.shift()
                : pins.applied(pins.pins().isEmpty() ? null : loop.published(id));
        book.replace(before, new ShiftBook.KeptShift(stamp, shift, pins));
        if (before != null && before.shift().equals(shift)) {
            return;
        }
        book.dropBasis(id);
        if (before != null) {
            watchers.forEach(watcher -> watcher.left(before.shift(), shift));
        }
        watchers.forEach(watcher -> watcher.changed(id));
        boolean open = shift.start().isAfter(task.now());
        if (shift.start().isAfter(task.steadyNow()) && !shift.cancelled()) {
            loop.inputChanged(id, shift.start(), "the booking's details changed");
            return;
        }
        loop.cancel(id);
        PublishedSchedule published = loop.published(id);
        if (shift.cancelled() && (published == null ? open : published.status() != PlanStatus.CANCELLED)) {
            loop.publish(id, new ScheduleDraft(shift, published, "the shift was cancelled").cancelled());
        }
    }

    @Nullable
    PublishedSchedule schedule(PlanId id) {
        return loop.published(id);
    }

    /** Marks those of a provider's open schedules whose estimates have moved enough to matter. */
    void review(Provider provider, ProviderEstimates estimates) {

        PatientHistories known = patients.of(provider.clinic());
        for (ShiftBook.Entry entry : book.starting(provider, task.now(), Instant.MAX)) {
            review(entry.id(), entry.start(), provider, estimates, known);
        }
    }

    private void review(
            PlanId id, Instant start, Provider provider, ProviderEstimates estimates, PatientHistories known) {
        // A plan that is stale already is reviewed when its result comes in.
        SolvedEstimates basis = loop.isStale(id) ? null : book.basis(id);
        if (basis == null) {
            return;
        }
        ClinicSettings clinic = settings.forClinic(id.site());
        if (!basis.rules().matches(clinic)) {
            loop.inputChanged(id, start, "the clinic's settings changed");
            return;
        }
        if (!basis.rules().byName()) {
            book.putBasis(id, basis.withRules(RulesDigest.of(clinic)));
        }
        String change = basis.change(provider.id(), estimates, clinic.resolveStandardErrors());
        if (change == null && !basis.factors().isEmpty()) {
            change = basis.change(
                    known.tilts(Objects.requireNonNull(book.shift(id)).shift()));
        }
        if (change != null) {
            loop.estimatesMoved(id, start, change);
        }
    }

    /** Forgets the shifts that ended long ago, and deletes their schedules and scores from the topics. */
    void retireSome() {
        Instant horizon = task.steadyNow()
                .minus(Duration.ofDays(settings.limits().planRetentionDays()))
                .minus(Shift.LONGEST);
        for (ShiftBook.Entry entry :
                book.startingBefore(horizon).stream().limit(RETIRED_PER_TICK).toList()) {
            Shift shift = Objects.requireNonNull(book.shift(entry.id())).shift();
            book.remove(shift);
            watchers.forEach(watcher -> watcher.left(shift, null));
            loop.retire(entry.id());
            if (book.replaceScore(entry.id(), null)) {
                task.publish(Topic.CLINIC_SCORES, entry.id().recordKey(), null);
            }
        }
    }

    @Override
    public @Nullable Job<Result> prepare(PlanId id, @Nullable PublishedSchedule published) {
        ShiftBook.KeptShift kept = book.shift(id);
        if (kept == null || kept.shift().cancelled()) {
            return null;
        }
        Shift shift = kept.shift();
        ClinicSettings clinic = settings.forClinic(id.site());
        ProviderEstimates estimates = learned.estimates(Provider.of(shift));
        boolean frozen = published != null && isFrozen(shift);
        List<Booking> order = FrozenTimes.standing(shift, published, frozen, clinic);
        Map<String, Tilt> tilts = tilts(shift);
        // A basis is dropped with each change of the booking, so with one the published times are still for this shift.
        PublishedSchedule standing =
                published != null && published.hasPlan() && book.basis(id) != null ? published : null;
        return (cold, deadline) -> warmStarts.using(id, cold, planner -> {
            try {
                Proposal proposal =
                        planner.propose(new ShiftModel(shift, order, estimates, tilts, clinic), standing, deadline);
                Result result =
                        new Result(shift, proposal, SolvedEstimates.of(shift, estimates, tilts, clinic), frozen);
                return new Attempt.Checked<>(result, proposal.status(), proposal.solve());
            } catch (ShiftPlanner.NoPlanException e) {
                return new Attempt.Failed<>(String.valueOf(e.getMessage()));
            }
        });
    }

    @Override
    public @Nullable Revision<PublishedSchedule> revise(
            PlanId id, @Nullable PublishedSchedule published, Result result, Cause cause) {
        Shift shift = result.shift;
        if (published != null && isFrozen(shift) && !result.frozen) {
            // The freeze came while this was being solved.
            if (cause.inputChanged()) {
                loop.inputChanged(id, shift.start(), cause.reason());
            }
            return null;
        }
        book.putBasis(id, result.basis);
        watchers.forEach(watcher -> watcher.changed(id));
        Provider provider = Provider.of(shift);
        review(id, shift.start(), provider, learned.estimates(provider), patients.of(shift.clinic()));
        Proposal proposal = result.proposal;
        if (cause.inputChanged() || published == null) {
            return new ScheduleDraft(shift, published, BookingChange.describe(published, shift, cause.reason()))
                    .proposing(proposal, proposal.best());
        }
        double margin = settings.forClinic(id.site()).republishMargin();
        return ScheduleRevisions.revise(published, proposal, margin, result.frozen, cause.reason())
                .map(change -> new ScheduleDraft(shift, published, change.reason()).proposing(proposal, change.times()))
                .orElse(null);
    }

    @Override
    public Revision<PublishedSchedule> failure(
            PlanId id, @Nullable PublishedSchedule published, String fault, Cause cause) {
        Shift shift = Objects.requireNonNull(book.shift(id)).shift();
        String reason =
                cause.inputChanged() ? BookingChange.describe(published, shift, cause.reason()) : cause.reason();
        return new ScheduleDraft(shift, published, reason + ", but planning failed").failed(fault);
    }

    @Override
    public void published(PlanId id, PublishedSchedule schedule) {
        feed.tell(schedule);
    }

    Map<String, Tilt> tilts(Shift shift) {
        return patients.of(shift.clinic()).tilts(shift);
    }

    private boolean isFrozen(Shift shift) {
        return shift.isFrozenAt(task.now());
    }
}
