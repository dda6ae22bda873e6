package dev.headroom.planning.grid.day;

import dev.headroom.model.grid.DayInterval;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.planning.grid.DispatchNotices;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.SurplusBand;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which intervals of a new day's plan are published. An interval is replaced for a reason of its own, or because
 * its units could not otherwise ramp to or from a neighbour that is.
 */
public final class DayRevisions {
    private static final double NOTABLE_SHORTFALL_CHANGE = 0.1;

    /** A band that is too wide is safe, so it may drift further than one that is too narrow. */
    private static final double NOTABLE_NARROWING = 0.1;

    /** A reason gives its figures to one decimal. */
    private static final double SHOWN = 0.1;

    private static final double TOLERANCE_MW = 1e-3;

    private DayRevisions() {}

    /** The reason for each interval that is worth publishing, by its place. {@code published} is by start. */
    public static Map<Integer, String> reasons(
            DayProblem problem, List<PlannedInterval> day, Map<Instant, KeptDispatch> published, double margin) {
        Map<Integer, String> reasons = new TreeMap<>();
        List<Map<Integer, Double>> fresh = new ArrayList<>(List.of(problem.outputsBefore()));
        List<Map<Integer, Double>> standing = new ArrayList<>(fresh);
        for (int t = 0; t < day.size(); t++) {
            KeptDispatch before = published.get(day.get(t).forecast().start());
            String reason = before == null
                    ? DispatchNotices.FIRST
                    : reason(before, day.get(t).kept(), margin);
            fresh.add(DayDraft.outputs(day.get(t).plan().dispatch()));
            standing.add(reason != null || before == null ? fresh.get(t + 1) : DayDraft.outputs(before.dispatch()));
            if (reason != null) {
                reasons.put(t, reason);
            }
        }
        for (int t = 0; t < day.size(); t++) {
            boolean open = !reasons.containsKey(t) || (t > 0 && !reasons.containsKey(t - 1));
            if (open && breaksRamp(problem, t, standing, fresh)) {
                for (int near = Math.max(0, t - 1); near <= t; near++) {
                    if (reasons.putIfAbsent(
                                    near,
                                    "Outputs move so that the units can ramp between this interval and "
                                            + (near < t ? "the next" : "the one before"))
                            == null) {
                        standing.set(near + 1, fresh.get(near + 1));
                    }
                }
                t = Math.max(-1, t - 2);
            }
        }
        return reasons;
    }

    /** Whether the way into an interval passes a ramp by more than the new plan does. The lists begin before the day. */
    private static boolean breaksRamp(
            DayProblem problem, int t, List<Map<Integer, Double>> standing, List<Map<Integer, Double>> fresh) {
        List<DayInterval> intervals = problem.intervals();
        double minutes =
                (intervals.get(t).minutes() + intervals.get(Math.max(0, t - 1)).minutes()) / 2;
        return !intervals.get(t).afterGap()
                && problem.rampsPerMinute().entrySet().stream()
                        .anyMatch(ramp -> step(standing, t, ramp.getKey())
                                > Math.max(ramp.getValue() * minutes, step(fresh, t, ramp.getKey())) + TOLERANCE_MW);
    }

    private static double step(List<Map<Integer, Double>> outputs, int t, int row) {
        Double from = outputs.get(t).get(row);
        Double to = outputs.get(t + 1).get(row);
        return from == null || to == null ? 0 : Math.abs(to - from);
    }

    private static @Nullable String reason(KeptDispatch published, KeptDispatch next, double margin) {
        KeptDispatch.Basis was = published.basis();
        KeptDispatch.Basis is = Objects.requireNonNull(next.basis());
        if (was != null && (was.forecast() != is.forecast() || was.network() != is.network())) {
            return was.forecast() != is.forecast() ? "The forecast changed" : "The network changed";
        }
        String overdue = DispatchNotices.overdue(published, next);
        if (overdue != null || was == null) {
            return overdue;
        }
        String change = was.model().equals(is.model())
                ? change(published, next, margin)
                : "The " + is.model() + " margin has replaced the " + was.model() + " one";
        return change == null ? null : change + DispatchNotices.reserves(published.dispatch(), next.dispatch());
    }

    private static @Nullable String change(KeptDispatch published, KeptDispatch next, double margin) {
        if (published.restsOnPrior() != next.restsOnPrior()) {
            return next.restsOnPrior() ? "The history is too thin again" : "History has replaced the prior";
        }
        double shortBy = Math.abs(next.conflictMw() - published.conflictMw());
        if (shortBy > Math.max(SHOWN, NOTABLE_SHORTFALL_CHANGE * published.conflictMw())) {
            return format("The shortfall goes from %.1f to %.1f MW", published.conflictMw(), next.conflictMw());
        }
        SurplusBand old = Objects.requireNonNull(published.band());
        SurplusBand band = Objects.requireNonNull(next.band());
        double width = old.high() - old.low();
        double slack = Math.max(SHOWN, margin * width);
        if (band.low() < old.low() - slack || band.high() > old.high() + slack) {
            return format(
                    "The surplus to cover is now %.1f to %.1f MW, outside the last plan's %.1f to %.1f",
                    band.low(), band.high(), old.low(), old.high());
        }
        double cost = published.dispatch().objective();
        double saving = cost - next.dispatch().objective();
        // With the same errors, a dearer interval only serves a neighbour, and the ramps tell when that is needed.
        if (Math.abs(saving) > Math.max(SHOWN, margin * Math.abs(cost)) && (saving > 0 || !band.equals(old))) {
            return format(
                    saving > 0
                            ? "A cheaper plan is possible, at %.1f an hour in place of %.1f"
                            : "Under the latest forecast errors the plan costs %.1f an hour in place of %.1f",
                    next.dispatch().objective(),
                    cost);
        }
        if (width - (band.high() - band.low()) > Math.max(slack, NOTABLE_NARROWING * width)) {
            return format(
                    "The surplus to cover is now %.1f to %.1f MW, narrower than the last plan's %.1f to %.1f",
                    band.low(), band.high(), old.low(), old.high());
        }
        return null;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
    private static String format(String pattern, Object... figures) {
        return String.format(Locale.ROOT, pattern, figures);
    }
}
