package dev.headroom.planning.clinic;

import dev.headroom.planning.plan.PlanStatus;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides whether moved estimates are worth a new revision. People are told their times, so mostly they are not. */
public final class ScheduleRevisions {
    /** Times that stand are published again when their expected cost has moved by this factor. */
    private static final double MISLEADING = 1.25;

    /** A saving too small to be told from the solver's last digits. */
    private static final double NEGLIGIBLE = 1e-3;

    /** The times to publish, or null for a shift that has become infeasible. */
    public record Change(@Nullable Timetable times, String reason) {}

    private ScheduleRevisions() {}

    public static Optional<Change> revise(
            PublishedSchedule published, Proposal proposal, double margin, boolean frozen, String cause) {
        Timetable best = proposal.best();
        Timetable standing = proposal.standing();
        if (best == null || standing == null) {
            boolean stillInfeasible = best == null && published.status() == PlanStatus.INFEASIBLE;
            return stillInfeasible ? Optional.empty() : Optional.of(new Change(best, cause));
        }
        if (!standing.keepsRisk()) {
            String broken = standing.plan().shift.limits().isEmpty() ? "the overtime risk" : "the limits";
            return Optional.of(new Change(best, cause + "; the earlier times no longer hold " + broken));
        }
        double saving = standing.objective() - best.objective();
        if (saving > Math.max(NEGLIGIBLE, margin * standing.objective())) {
            double percent = 100 * saving / standing.objective();
            return Optional.of(
                    new Change(best, String.format(Locale.ROOT, "%s; the new times cost %.1f%% less", cause, percent)));
        }
        return !frozen && misleads(published, standing)
                ? Optional.of(new Change(standing, cause + "; the times stand, with new figures"))
                : Optional.empty();
    }

    private static boolean misleads(PublishedSchedule published, Timetable standing) {
        Double said = published.expectedCost();
        double now = standing.forecast().cost();
        // One unit of cost is a minute of waiting, by default: less than that misleads nobody.
        return said == null
                || Math.max(said, now) > MISLEADING * Math.min(said, now) + 1
                || published.restsOnDefaults() != standing.plan().restsOnDefaults()
                || published.warnings().size() != standing.plan().warnings().size();
    }
}
