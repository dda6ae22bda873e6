package dev.headroom.services.backtest.grid.results;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.headroom.services.backtest.grid.dayahead.DayAheadRun;
import dev.headroom.services.backtest.grid.dayahead.PlanCalendar;
import dev.headroom.services.backtest.grid.dayahead.PlayedInterval;
import dev.headroom.services.backtest.grid.history.GridPast;
import dev.headroom.services.backtest.grid.policy.HistogramPolicy;
import dev.headroom.services.backtest.report.Advice;
import dev.headroom.services.backtest.report.Report;
import dev.headroom.services.files.FileReport;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * What {@code backtest grid --json} prints for a network file.
 *
 * @param verdict a summary of each model, which {@code advice} weighs against the others
 * @param intervals those after the days that only teach
 * @param unscoredIntervals those among them that lack a reading or a forecast of some point
 */
public record DayAheadResults(
        String grid,
        List<String> verdict,
        String recourse,
        String zone,
        double risk,
        double windScale,
        double loadScale,
        int learnDays,
        int intervals,
        double hours,
        int unscoredIntervals,
        List<String> notes,
        List<PolicyResult> models,
        PolicyResult histogram,
        Advice advice,
        @JsonIgnore List<Report.Compared> explained) {
    public static DayAheadResults of(GridPast past, PlanCalendar calendar, DayAheadRun run) {
        double risk = past.setup().risk();
        HourlyFigures baseline =
                new HourlyFigures(Objects.requireNonNull(run.outcomes().get(HistogramPolicy.NAME)));
        List<PolicyResult> policies = run.outcomes().entrySet().stream()
                .map(policy -> PolicyResult.of(policy.getKey(), new HourlyFigures(policy.getValue()), baseline, risk))
                .toList();
        List<PolicyResult> models = policies.subList(0, policies.size() - 1);
        PolicyResult histogram = policies.get(models.size());
        int unscored = baseline.where(interval -> interval.surplusMw() == null).count();
        List<String> notes = new ArrayList<>(past.scaling().note("all demand"));
        notes.add(method(past, calendar, histogram.days(), baseline.count()));
        if (unscored > 0) {
            notes.add("Planned but not scored, for lack of a reading or a forecast of some point: "
                    + FileReport.count(unscored, "interval") + ".");
        }
        run.outcomes().forEach((policy, intervals) -> notes.addAll(failedReplays(policy, intervals)));
        notes.addAll(past.notes());
        notes.addAll(run.notes());
        DayAheadAdvice advice = new DayAheadAdvice(past.setup(), run.outcomes(), policies);
        return new DayAheadResults(
                past.grid(),
                models.stream()
                        .map(model -> DayAheadVerdict.of(model, histogram, risk))
                        .toList(),
                past.setup().plansWholeDays() ? "redispatch" : "shares",
                calendar.zone().normalized().equals(ZoneOffset.UTC)
                        ? "UTC"
                        : calendar.zone().getId(),
                risk,
                past.scaling().wind(),
                past.scaling().load(),
                calendar.learnDays(),
                baseline.count(),
                baseline.hours(),
                unscored,
                notes,
                models,
                histogram,
                advice.advice(),
                advice.explained());
    }

    private static String method(GridPast past, PlanCalendar calendar, List<PolicyResult.Day> days, int intervals) {
        return "Each day from " + days.get(0).date() + " to "
                + days.get(days.size() - 1).date() + ", " + FileReport.count(intervals, "interval")
                + " in all, was planned at noon of the day before, from the intervals that had ended by then. The first "
                + FileReport.count(calendar.learnDays(), "day") + " only taught."
                + (past.setup().plansWholeDays()
                        ? ""
                        : " The recourse is shares, so each interval was planned alone, with no curtailment, availability,"
                                + " ramps or outages. The replay may still move any unit within its reserves.");
    }

    private static List<String> failedReplays(String policy, List<PlayedInterval> intervals) {
        long failed = intervals.stream()
                .filter(played -> played.status().hasPlan() && played.surplusMw() != null && played.replayed() == null)
                .count();
        return failed == 0
                ? List.of()
                : List.of("Under " + policy + ", the replay found no checked answer for "
                        + FileReport.count(failed, "interval") + ", which the scores leave out.");
    }
}
