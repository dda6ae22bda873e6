package dev.headroom.model.bounds;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.bounds.hull.Finding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to a {@link PersistencyProblem}. Without one, the lists are empty and the numbers are NaN. */
public final class PersistencyBound {
    final Finding finding;
    private final SolveStats solve;

    PersistencyBound(Finding finding, SolveStats solve) {
        this.finding = finding;
        this.solve = solve;
    }

    public Status status() {
        return finding.status();
    }

    public @Nullable String message() {
        return finding.message();
    }

    /** The bound under a budget, the spending under a target, and otherwise the bound worsened by the spending. */
    public double objective() {
        return finding.objective();
    }

    public double gap() {
        return finding.gap();
    }

    /** The highest expected maximum, or the lowest expected minimum, after the adjustments. */
    public double bound() {
        return finding.bound();
    }

    /** Each item's expected x under the worst distribution, which is the bound's slope in its mean. */
    public List<Double> persistency() {
        return finding.persistency();
    }

    /** The units bought for each item. */
    public List<Double> adjustments() {
        return finding.adjustments();
    }

    public SolveStats solve() {
        return solve;
    }
}
