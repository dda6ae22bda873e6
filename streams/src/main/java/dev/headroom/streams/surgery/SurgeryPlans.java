package dev.headroom.streams.surgery;

import dev.headroom.model.surgery.Allocation;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.plan.Attempt;
import dev.headroom.planning.plan.Cause;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.plan.PlanStatus;
import dev.headroom.planning.plan.Revision;
import dev.headroom.planning.settings.Settings;
import dev.headroom.planning.surgery.AllocationRevisions;
import dev.headroom.planning.surgery.EstimatedList;
import dev.headroom.planning.surgery.PublishedAllocation;
import dev.headroom.planning.surgery.RoomPlanner;
import dev.headroom.planning.surgery.SurgeryList;
import dev.headroom.streams.clinic.visits.ClinicEstimates;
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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides when one task's lists are solved, and which results are worth telling people. */
final class SurgeryPlans implements DomainPlans<SurgeryPlans.Result, PublishedAllocation>, Domain.Handler<SurgeryList> {
    /** When durations have moved by this fraction, the published figures are renewed even though no case moves. */
    private static final double STALE_FIGURES = 0.1;

    private static final Duration BETWEEN_SWEEPS = Duration.ofSeconds(10);

    record Result(EstimatedList estimated, Allocation allocation) {}

    private final Task task;
    private final Settings settings;
    private final SurgeryMeters meters;
    private final WarmStarts<RoomPlanner> planners;
    private final ClinicEstimates estimates;
    private final ListBook book;
    private final PlanningLoop<Result, PublishedAllocation> loop;
    /** The estimates of each list's last solve. Losing them to a restart costs one solve. */
    private final Map<PlanId, List<PublishedAllocation.Case>> solvedAt = new HashMap<>();

    private Instant nextSweep = Instant.MIN;

    SurgeryPlans(
            Task task,
            Settings settings,
            ClinicEstimates estimates,
            PlanKind<PublishedAllocation> planning,
            WarmStarts<RoomPlanner> planners,
            SurgeryMeters meters) {
        this.task = task;
        this.settings = settings;
        this.meters = meters;
        this.planners = planners;
        this.estimates = estimates;
        loop = planning.open(task, this);
        book = new ListBook(task, meters, loop::published);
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
            }
        }
    }

    @Override
    public @Nullable Job<Result> prepare(PlanId id, @Nullable PublishedAllocation last) {
        ListBook.KeptList kept = book.kept(id);
        if (kept == null || kept.list().cancelled()) {
            return null;
        }
        EstimatedList estimated = EstimatedList.of(kept.list(), estimates);
        Map<String, String> published = last == null ? Map.of() : last.roomByCase();
        double margin = settings.forClinic(id.site()).republishMargin();
        return (cold, deadline) -> planners.using(
                        id, cold, planner -> planner.revise(estimated.problem(), published, margin, deadline))
                .either(
                        allocation -> new Attempt.Checked<>(
                                new Result(estimated, allocation), allocation.status(), allocation.solve()),
                        refused -> new Attempt.Failed<>(refused.fault()));
    }

    @Override
    public @Nullable Revision<PublishedAllocation> revise(
            PlanId id, @Nullable PublishedAllocation last, Result result, Cause cause) {
        Map<String, String> before = last == null ? Map.of() : last.roomByCase();
        List<PublishedAllocation.Case> cases = result.estimated.cases(result.allocation.roomByCase(), before);
        solvedAt.put(id, cases);
        String reason = cause.reason();
        if (!cause.inputChanged() && last != null && last.solve() != null) {
            if (!isNews(last, result, cases)) {
                return null;
            }
            reason = AllocationRevisions.estimatesMoved(last.cases(), cases)
                    + (last.holdsFor(result.estimated.problem()) ? "" : ", so a room was over its risk");
        }
        meters.countMoves(cases);
        return Revision.of(
                reason,
                PlanStatus.of(result.allocation.status()),
                header -> PublishedAllocation.of(result.estimated, result.allocation, before, header));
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
    }

    /** The solver has already refused trivial moves, so any move that is left is news. */
    private static boolean isNews(PublishedAllocation last, Result result, List<PublishedAllocation.Case> cases) {
        return !last.roomByCase().equals(result.allocation.roomByCase())
                || !result.estimated.isDescribedBy(last)
                || IntStream.range(0, cases.size())
                        .anyMatch(j -> AllocationRevisions.move(last.cases().get(j), cases.get(j)) > STALE_FIGURES);
    }

    private void review(String clinic, String provider) {
        for (SurgeryList list : book.upcoming(clinic)) {
            if (list.cases().stream().anyMatch(surgery -> surgery.provider().equals(provider)) && needsSolving(list)) {
                loop.estimatesMoved(list.planId(), list.start(), "The estimates changed");
            }
        }
    }

    private boolean needsSolving(SurgeryList list) {
        PlanId id = list.planId();
        List<PublishedAllocation.Case> basis = solvedAt.get(id);
        PublishedAllocation last = loop.published(id);
        if (basis == null || last == null) {
            return true;
        }
        EstimatedList today = EstimatedList.of(list, estimates);
        return today.differsFrom(basis, settings.forClinic(list.clinic()).resolveStandardErrors())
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
