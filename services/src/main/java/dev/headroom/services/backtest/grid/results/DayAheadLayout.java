package dev.headroom.services.backtest.grid.results;

import static dev.headroom.services.backtest.report.Figures.hundredths;
import static dev.headroom.services.backtest.report.Figures.percent;
import static dev.headroom.services.backtest.report.Figures.scaled;
import static dev.headroom.services.backtest.report.Figures.whole;

import dev.headroom.services.backtest.grid.policy.HistogramPolicy;
import dev.headroom.services.backtest.report.Chart;
import dev.headroom.services.backtest.report.Report;
import dev.headroom.services.backtest.report.ReportSection;
import dev.headroom.services.backtest.report.ReportTable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays a day-ahead backtest out as tables and plots, under its verdict. */
public record DayAheadLayout(DayAheadResults results) {
    public Report report() {
        return new Report(
                "Day-ahead backtest of " + results.grid() + " (" + results.zone() + ")",
                results.advice(),
                results.explained(),
                results.notes(),
                List.of(replays(), plans(), bands()));
    }

    private ReportSection replays() {
        return new ReportSection(
                "What happened",
                "Each plan is replayed at the measured values, with the units inside their reserves. An hour is short if"
                        + " over 0.1 MW goes unserved, and over if as much has nowhere to go. Cost is generation plus"
                        + " priced reserves, with nothing for what is unserved; $ stands for the currency of the case.",
                table(
                        List.of(
                                "hours",
                                "short",
                                "over",
                                "unserved MWh",
                                "curtailed MWh",
                                "cost, $ an hour",
                                "cost / histogram's"),
                        policy -> List.of(
                                whole(policy.scoredHours()),
                                percent(policy.shortShare()),
                                percent(policy.overShare()),
                                whole(policy.unservedMwh()),
                                whole(policy.curtailedMwh()),
                                whole(policy.cost()),
                                hundredths(policy.costRatio()))),
                List.of(
                        shares("Hours short", PolicyResult::shortShare),
                        daily("Cost", "$ an hour, each day's mean", day -> scaled(day.cost(), 1))));
    }

    private ReportSection plans() {
        return new ReportSection(
                "What was planned",
                "Intervals, and the mean reserves. A plan with a shortfall said beforehand that it could not meet everything.",
                table(
                        List.of("planned", "with a shortfall", "no dispatch", "failed", "up MW", "down MW"),
                        policy -> List.of(
                                whole((double) policy.planned()),
                                whole((double) policy.plannedShortfalls()),
                                whole((double) policy.infeasible()),
                                whole((double) policy.failed()),
                                whole(policy.reserveUp()),
                                whole(policy.reserveDown()))),
                List.of(daily("Up reserve held", "MW", day -> scaled(day.reserveUp(), 1))));
    }

    private ReportSection bands() {
        return new ReportSection(
                "The band of the surplus",
                "How often wind's error less the loads' left the band that was planned for; the risk is "
                        + percent(results.risk()) + " on each side. The histogram's band is the quantiles of the last "
                        + HistogramPolicy.WINDOW.toDays() + " days. Pinball loss charges for width and for misses, so"
                        + " less is better.",
                table(
                        List.of(
                                "below",
                                "above",
                                "width MW",
                                "pinball MW",
                                "width / histogram's",
                                "pinball / histogram's"),
                        policy -> List.of(
                                percent(policy.band().below()),
                                percent(policy.band().above()),
                                whole(policy.band().width()),
                                hundredths(policy.band().pinball()),
                                hundredths(policy.band().widthRatio()),
                                hundredths(policy.band().pinballRatio()))),
                List.of(
                        shares("Surplus below the band", policy -> policy.band().below()),
                        shares("Surplus above the band", policy -> policy.band().above())));
    }

    private Stream<PolicyResult> policies() {
        return Stream.concat(results.models().stream(), Stream.of(results.histogram()));
    }

    private ReportTable table(List<String> header, Function<PolicyResult, List<String>> cells) {
        return new ReportTable(
                row("model", header),
                policies()
                        .map(policy -> row(policy.model(), cells.apply(policy)))
                        .toList());
    }

    private static List<String> row(String name, List<String> cells) {
        return Stream.concat(Stream.of(name), cells.stream()).toList();
    }

    private Chart shares(String title, Function<PolicyResult, @Nullable Double> share) {
        List<Chart.Bar> bars = policies()
                .map(policy -> new Chart.Bar(policy.model(), scaled(share.apply(policy), 100)))
                .toList();
        return Chart.bars(title, "% of hours", bars).withReference("the risk", 100 * results.risk());
    }

    private Chart daily(String title, String unit, ToDoubleFunction<PolicyResult.Day> figure) {
        LocalDate first = results.histogram().days().get(0).date();
        List<Chart.Series> series = policies()
                .map(policy -> new Chart.Series(
                        policy.model(),
                        policy.days().stream()
                                .mapToDouble(day -> (double) ChronoUnit.DAYS.between(first, day.date()))
                                .toArray(),
                        policy.days().stream().mapToDouble(figure).toArray()))
                .toList();
        return Chart.lines(title, "days from " + first, unit, series);
    }
}
