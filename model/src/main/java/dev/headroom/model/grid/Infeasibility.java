package dev.headroom.model.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why no dispatch exists.
 *
 * @param conflicts limits that cannot all hold, largest first; easing each by its MW is a least change that would do
 * @param lowestRisk the lowest risk that can be met, rounded up to three digits, or null if there is none
 */
public record Infeasibility(
        List<Conflict> conflicts, @Nullable Double lowestRisk) {

    public Infeasibility {
        conflicts = List.copyOf(conflicts);
    }

    /** A limit in the conflict; {@code mw} is 0 for one that takes part but need not give way. */
    public record Conflict(String limit, double mw) {}

    public double totalMw() {
        return conflicts.stream().mapToDouble(Conflict::mw).sum();
    }
}
