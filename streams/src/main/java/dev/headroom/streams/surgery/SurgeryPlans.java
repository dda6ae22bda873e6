package dev.headroom.streams.surgery;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.plan.Attempt;
import dev.headroom.planning.plan.Cause;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.plan.PlanStatus;
import dev.headroom.planning.plan.Revision;
import dev.headroom.planning.settings.ClinicSettings;
import dev.headroom.planning.settings.Settings;
import dev.headroom.planning.surgery.AllocationRevisions;
import dev.headroom.planning.surgery.EstimatedList;
import dev.headroom.planning.surgery.ListEvidence;
import dev.headroom.planning.surgery.OperationHistory;
import dev.headroom.planning.surgery.PublishedAllocation;
import dev.headroom.planning.surgery.RoomPlanner;
import dev.headroom.planning.surgery.SurgeryList;
import dev.headroom.planning.surgery.TheatrePlan;
import dev.headroom.planning.surgery.TimedRoom;
import dev.headroom.streams.clinic.visits.ClinicEstimates;
import dev.headroom.streams.clinic.visits.KeptVisits;
import dev.headroom.streams.loop.DomainPlans;
import dev.headroom.streams.loop.PlanKind;
import dev.headroom.streams.loop.PlanningLoop;
import dev.headroom.streams.loop.WarmStarts;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides when one task's lists are solved, and which results are worth telling people. */
final class SurgeryPlans implements DomainPlans<SurgeryPlans.Result, PublishedAllocation>, Domain.Handler<SurgeryList> {
    private static final Duration BETWEEN_SWEEPS = Duration.ofSeconds(10);

    /** {@code plan} is null where nothing had moved enough to be worth a search. */
    record Result(EstimatedList estimated, @Nullable TheatrePlan plan) {}

    private final Task task;
    private final Settings settings;
    private final SurgeryMeters meters;
    private final WarmStarts<RoomPlanner> planners;
    private final ClinicEstimates estimates;
    private final KeptVisits visits;
    private final ListBook book;
    private final ListScores scores;
    private final PlanningLoop<Result, PublishedAllocation> loop;
    /** The estimates of each list's last solve. Losing them to a restart costs one solve. */
    private final Map<PlanId, List<PublishedAllocation.Case>> solvedAt = new HashMap<>();

    private Instant nextSweep = Instant.MIN;

    SurgeryPlans(
            Task task,
            Settings settings,
            ClinicEstimates estimates,
            KeptVisits visits,
            PlanKind<PublishedAllocation> planning,
            WarmStarts<RoomPlanner> planners,
            SurgeryMeters meters) {
        this.task = task;
        this.settings = settings;
        this.meters = meters;
        this.planners = planners;
        this.estimates = estimates;
        this.visits = visits;
        loop = planning.open(task, this);
        book = new ListBook(task, meters, loop::published);
        scores = new ListScores(task, book, visits, loop::published);
        estimates.onChange(this::review);
        book.upcoming().forEach(this::watch);
    }

    @Override
    public void handle(String clinic, SurgeryList list, Stamp stamp, Origin origin) {
        PlanId id = list.planId();
        ListBook.KeptList kept = book.kept(id);
        if (kept != null && !stamp.supersedes(kept.stamp(), task.now())) {
            return;
        }
        book.put(new ListBook.KeptList(stamp, list));
        if (kept != null && kept.list().equals(list)) {
            return;
        }
        solvedAt.remove(id);
        if (list.awaitsPlanAt(task.steadyNow())) {
            loop.inputChanged(
                    id, list.start(), AllocationRevisions.listChanged(kept == null ? null : kept.list(), list));
            watch(list);
            return;
        }
        loop.cancel(id);
        if (list.cancelled() && (list.start().isAfter(task.now()) || loop.published(id) != null)) {
            loop.publish(
                    id,
                    Revision.of(
                            "The list was cancelled",
                            PlanStatus.CANCELLED,
                            header -> PublishedAllocation.cancelled(list, header)));
        }
    }

    @Override
    public void tick(Instant now) {
        if (!now.isBefore(nextSweep)) {
            nextSweep = now.plus(BETWEEN_SWEEPS);
            // A list has no end, so it is taken to last a day.
            for (PlanId id : book.sweep(
                    task.steadyNow().minus(Duration.ofDays(settings.limits().planRetentionDays() + 1L)))) {
                solvedAt.remove(id);
                loop.retire(id);
                scores.retire(id);
            }
        }
        scores.tick(now);
    }

    @Override
    public @Nullable Job<Result> prepare(PlanId id, @Nullable PublishedAllocation last) {
        ListBook.KeptList kept = book.kept(id);
        if (kept == null || kept.list().cancelled()) {
            return null;
        }
        ClinicSettings clinic = settings.forClinic(id.site());
        ListEvidence evidence = evidence(kept.list());
        List<PublishedAllocation.Case> basis = solvedAt.get(id);
        List<TimedRoom> published = last == null ? List.of() : last.rooms();
        return (cold, deadline) -> {
            long began = System.nanoTime();
            EstimatedList estimated = evidence.estimate();
            if (estimated.list().calibrates() && !needsSolving(estimated, basis, last)) {
                return new Attempt.Checked<>(
                        new Result(estimated, null), Status.FEASIBLE, SolveStats.since(began, 0, true));
            }
            return planners.using(
                            id,
                            cold,
                            planner -> planner.revise(
                                    estimated.problem(),
                                    published,
                                    clinic.republishMargin(),
                                    clinic.roundTo(),
                                    deadline))
                    .either(
                            plan -> new Attempt.Checked<>(
                                    new Result(estimated, plan),
                                    plan.allocation().status(),
                                    plan.allocation().solve()),
                            refused -> new Attempt.Failed<>(refused.fault()));
        };
    }

    @Override
    public @Nullable Revision<PublishedAllocation> revise(
            PlanId id, @Nullable PublishedAllocation last, Result result, Cause cause) {
        TheatrePlan plan = result.plan;
        if (plan == null) {
            return null;
        }
        Map<String, String> before = last == null ? Map.of() : last.roomByCase();
        List<PublishedAllocation.Case> cases = result.estimated.cases(plan.rooms(), before);
        solvedAt.put(id, cases);
        String reason = cause.reason();
        if (!cause.inputChanged() && last != null && last.solve() != null) {
            if (!AllocationRevisions.isNews(last, result.estimated, plan)) {
                return null;
            }
            reason = AllocationRevisions.reason(last, result.estimated);
        }
        meters.countMoves(cases);
        return Revision.of(
                reason,
                PlanStatus.of(plan.allocation().status()),
                header -> PublishedAllocation.of(result.estimated, plan, before, header));
    }

    @Override
    public Revision<PublishedAllocation> failure(
            PlanId id, @Nullable PublishedAllocation last, String fault, Cause cause) {
        SurgeryList list = Objects.requireNonNull(book.kept(id)).list();
        return Revision.of(
                cause.reason(), PlanStatus.FAILED, header -> PublishedAllocation.failed(list, fault, last, header));
    }

    @Override
    public void published(PlanId id, PublishedAllocation allocation) {
        book.showIfUpcoming(id, allocation);
        scores.lineUp(id);
    }

    private void review(String clinic, String provider) {
        for (SurgeryList list : book.upcoming(clinic)) {
            if (mayHaveMoved(list, provider)) {
                loop.estimatesMoved(list.planId(), list.start(), "The estimates changed");
            }
        }
    }

    /** Calibrating takes too long for this thread, so such a list is left to its job to judge. */
    private boolean mayHaveMoved(SurgeryList list, String provider) {
        if (list.calibrates()) {
            return OperationHistory.bearsOn(list, provider, visits.of(list.clinic()));
        }
        PlanId id = list.planId();
        return list.cases().stream().anyMatch(surgery -> surgery.provider().equals(provider))
                && needsSolving(evidence(list).estimate(), solvedAt.get(id), loop.published(id));
    }

    private ListEvidence evidence(SurgeryList list) {
        return new ListEvidence(list, settings.forClinic(list.clinic()), estimates, visits.of(list.clinic()));
    }

    /** It reads no table, so a solver thread may ask. */
    private boolean needsSolving(
            EstimatedList today, @Nullable List<PublishedAllocation.Case> basis, @Nullable PublishedAllocation last) {
        return basis == null
                || last == null
                || last.solve() == null
                || today.differsFrom(
                        basis, settings.forClinic(today.list().clinic()).resolveStandardErrors())
                || !today.isDescribedBy(last)
                || !last.holdsFor(today.problem());
    }

    private void watch(SurgeryList list) {
        list.cases().stream()
                .map(SurgeryList.Case::provider)
                .distinct()
                .forEach(provider -> estimates.watch(list.clinic(), provider));
    }
}
