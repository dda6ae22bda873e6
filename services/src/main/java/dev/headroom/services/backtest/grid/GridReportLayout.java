package dev.headroom.services.backtest.grid;

import static dev.headroom.services.backtest.report.Figures.percent;
import static dev.headroom.services.backtest.report.Figures.scaled;
import static dev.headroom.services.backtest.report.Figures.whole;

import dev.headroom.model.Status;
import dev.headroom.services.backtest.grid.GridResults.Means;
import dev.headroom.services.backtest.grid.GridResults.ModelResult;
import dev.headroom.services.backtest.report.Chart;
import dev.headroom.services.backtest.report.Report;
import dev.headroom.services.backtest.report.ReportSection;
import dev.headroom.services.backtest.report.ReportTable;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Lays a grid backtest out as tables and plots. */
record GridReportLayout(GridResults results, Map<String, List<IntervalOutcome>> outcomes, ZoneId zone) {

    Report report(List<Report.Compared> models, List<String> notes) {
        return new Report("Grid backtest", results.advice(), models, notes, List.of(costs(), limits(), infeasible()));
    }

    private ReportSection costs() {
        ReportTable table = table(
                List.of(
                        "model",
                        "planned",
                        "no dispatch",
                        "failed",
                        "cost, $ an hour",
                        "up MW",
                        "down MW",
                        "shared cost, $ an hour",
                        "shared up MW",
                        "shared down MW"),
                model -> {
                    List<String> row = new ArrayList<>();
                    List.of(model.planned(), model.infeasible(), model.failed()).forEach(n -> row.add(n.toString()));
                    for (Means means : List.of(model.own(), model.shared())) {
                        row.addAll(List.of(whole(means.cost()), whole(means.reserveUp()), whole(means.reserveDown())));
                    }
                    return row;
                });
        String note =
                "Means of the planned cost per hour and of the reserves held; $ stands for the currency of the case. Compare models by the shared"
                        + " columns, which cover the " + results.sharedIntervals()
                        + " intervals that every model could plan.";
        return new ReportSection(
                "Cost and reserves",
                note,
                table,
                List.of(
                        bars(
                                "Cost in the shared intervals",
                                "$ an hour",
                                model -> scaled(model.shared().cost(), 1)),
                        daily("Up reserve held", "MW", o -> o.status().hasPlan() ? o.reserveUp() : Double.NaN)));
    }

    private ReportSection limits() {
        ReportTable table = table(
                List.of("model", "up reserve", "down reserve", "worst generator", "worst line", "any line"),
                model -> List.of(
                        percent(model.broken().reserveUp()),
                        percent(model.broken().reserveDown()),
                        percent(model.broken().worstGenerator()),
                        percent(model.broken().worstLine()),
                        percent(model.broken().anyLine())));
        List<Chart> charts = List.of(
                        bars(
                                "Up reserve exceeded",
                                "% of intervals",
                                model -> scaled(model.broken().reserveUp(), 100)),
                        bars(
                                "Down reserve exceeded",
                                "% of intervals",
                                model -> scaled(model.broken().reserveDown(), 100)),
                        bars(
                                "Worst line overloaded",
                                "% of intervals",
                                model -> scaled(model.broken().worstLine(), 100)))
                .stream()
                .<Chart>map(chart -> chart.withReference("the risk", 100 * results.risk()))
                .toList();
        String note =
                "How often, in each model's planned intervals, with a generator's or line's two sides counted together. Each side is promised "
                        + percent(results.risk())
                        + " at most; scenarios promises only its samples, and \"any line\" has no promise.";
        return new ReportSection("Limits broken", note, table, charts);
    }

    private ReportSection infeasible() {
        List<String> header = new ArrayList<>(List.of("month", "intervals"));
        header.addAll(outcomes.keySet());
        List<List<String>> rows = new ArrayList<>();
        countByMonth(outcomes.values().iterator().next().stream()
                        .map(IntervalOutcome::start)
                        .toList())
                .forEach((month, intervals) -> {
                    List<String> row = new ArrayList<>(List.of(month.toString(), intervals.toString()));
                    for (ModelResult model : results.models()) {
                        row.add(countByMonth(model.infeasibleStarts())
                                .getOrDefault(month, 0L)
                                .toString());
                    }
                    rows.add(row);
                });
        return new ReportSection(
                "Intervals with no feasible dispatch",
                "The JSON output lists each one.",
                new ReportTable(header, rows),
                results.models().stream().allMatch(model -> model.infeasible() == 0)
                        ? List.of()
                        : List.of(daily(
                                "No feasible dispatch",
                                "% of the day",
                                o -> o.status() == Status.INFEASIBLE ? 100 : 0)));
    }

    private Map<YearMonth, Long> countByMonth(List<Instant> starts) {
        return starts.stream()
                .collect(Collectors.groupingBy(
                        start -> YearMonth.from(start.atZone(zone)), TreeMap::new, Collectors.counting()));
    }

    private ReportTable table(List<String> header, Function<ModelResult, List<String>> cells) {
        List<List<String>> rows = new ArrayList<>();
        for (ModelResult model : results.models()) {
            List<String> row = new ArrayList<>(List.of(model.model()));
            row.addAll(cells.apply(model));
            rows.add(row);
        }
        return new ReportTable(header, rows);
    }

    private Chart.Bars bars(String title, String unit, ToDoubleFunction<ModelResult> value) {
        return Chart.bars(
                title,
                unit,
                results.models().stream()
                        .map(model -> new Chart.Bar(model.model(), value.applyAsDouble(model)))
                        .toList());
    }

    /** Each model's daily mean of a figure, over the intervals that have one. */
    private Chart daily(String title, String unit, ToDoubleFunction<IntervalOutcome> value) {
        List<Chart.Series> series = new ArrayList<>();
        outcomes.forEach((model, all) -> {
            Map<Long, Double> means = all.stream()
                    .filter(outcome -> !Double.isNaN(value.applyAsDouble(outcome)))
                    .collect(Collectors.groupingBy(
                            outcome -> Duration.between(all.get(0).start(), outcome.start())
                                    .toDays(),
                            TreeMap::new,
                            Collectors.averagingDouble(value)));
            series.add(new Chart.Series(
                    model,
                    means.keySet().stream().mapToDouble(day -> day).toArray(),
                    means.values().stream().mapToDouble(mean -> mean).toArray()));
        });
        return Chart.lines(title, "day of the replay", unit, series);
    }
}
