package dev.headroom.services.backtest.visits;

import dev.headroom.model.clinic.Costs;
import dev.headroom.services.backtest.evidence.Interval;
import dev.headroom.services.backtest.report.Chart;
import dev.headroom.services.backtest.report.Figures;
import dev.headroom.services.backtest.report.Report;
import dev.headroom.services.backtest.report.ReportSection;
import dev.headroom.services.backtest.report.ReportTable;
import dev.headroom.services.backtest.visits.PolicyScore.Measure;
import dev.headroom.services.backtest.visits.VisitsResults.Comparison;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts the findings into words, tables and plots. */
final class VisitsReport {
    private static final List<String> HEADER =
            List.of("policy", "wait, min", "idle, min", "overtime, min", "cost, priced min");

    private VisitsReport() {}

    static Report of(VisitsResults findings) {
        List<ReportSection> sections = Stream.concat(
                        findings.comparisons().stream()
                                .flatMap(comparison -> Stream.of(
                                        means(comparison, findings.advice().policy()), badDays(comparison))),
                        Stream.of(progress(findings.progress())))
                .toList();
        List<Report.Compared> policies = findings.comparisons().get(0).policies().stream()
                .map(score -> PolicyGuide.explain(score.policy(), findings.setup()))
                .toList();
        return new Report("Backtest of " + findings.file(), findings.advice(), policies, notes(findings), sections);
    }

    private static List<String> notes(VisitsResults findings) {
        Setup setup = findings.setup();
        List<String> notes = new ArrayList<>();
        notes.add(String.format(
                Locale.ROOT,
                "%,d visits in %,d shifts. The last %,d are planned, each from %s that ended before it began.",
                findings.visits(),
                findings.shifts(),
                findings.plannedShifts(),
                setup.history() == null ? "the visits" : "only the last " + setup.history() + " visits"));
        notes.add("A shift is " + Figures.plain(setup.horizon()) + " times as long as its expected work, and times are "
                + (setup.roundTo() == 0 ? "not rounded." : "rounded to " + Figures.plain(setup.roundTo()) + " min."));
        if (setup.stress() != 1) {
            notes.add("Stress: each planned visit takes " + Figures.plain(setup.stress())
                    + " times as long, without warning.");
        }
        findings.comparisons().get(0).policies().stream()
                .filter(score -> score.policy().equals(BookingPolicy.TOLD_TIMES.label()))
                .forEach(score -> notes.add(String.format(
                        Locale.ROOT,
                        "Under told-times, equal slots move by up to %s min, which takes %.1f calls a shift.",
                        Figures.plain(setup.maxMove()),
                        score.calls())));
        notes.add(
                "Wait is per patient, and the rest are per shift. Cost is in priced minutes: all patients' waiting, idle time and overtime, each times its price. Brackets and whiskers hold 95% confidence intervals.");
        return notes;
    }

    private static ReportSection means(Comparison comparison, String advised) {
        List<String> header =
                Stream.concat(HEADER.stream(), Stream.of("cost / equal slots")).toList();
        List<List<String>> rows = comparison.policies().stream()
                .map(score -> Stream.concat(cells(score, Measure::mean), Stream.of(cell(score.relativeCost(), 2)))
                        .toList())
                .toList();
        List<Chart> charts = List.of(
                bars(comparison, "Cost against equal slots", "share of equal slots' cost", PolicyScore::relativeCost)
                        .withReference("equal slots", 1),
                savings(comparison, advised),
                bars(
                        comparison,
                        "Mean wait",
                        "minutes per patient",
                        score -> score.waiting().mean()),
                bars(
                        comparison,
                        "Mean overtime",
                        "minutes per shift",
                        score -> score.overtime().mean()));
        return new ReportSection(
                "Means, " + prices(comparison.costs()), standIns(comparison), new ReportTable(header, rows), charts);
    }

    private static ReportSection badDays(Comparison comparison) {
        List<List<String>> rows = comparison.policies().stream()
                .map(score -> cells(score, Measure::p95).toList())
                .toList();
        List<Chart> charts = List.of(
                bars(
                        comparison,
                        "The wait that 1 patient in 20 exceeds",
                        "minutes",
                        score -> score.waiting().p95()),
                bars(
                        comparison,
                        "The cost that 1 shift in 20 exceeds",
                        "priced minutes",
                        score -> score.cost().p95()));
        return new ReportSection(
                "95th percentiles, " + prices(comparison.costs()), "", new ReportTable(HEADER, rows), charts);
    }

    private static ReportSection progress(List<ProgressScore> scores) {
        List<List<String>> rows = scores.stream()
                .map(score -> List.of(
                        score.policy(),
                        Figures.hundredths(score.toldError()),
                        Figures.hundredths(score.error()),
                        Figures.hundredths(score.relativeError()),
                        Figures.percent(score.coverage())))
                .toList();
        return new ReportSection(
                "Telling waiting patients when they will be seen",
                "As each visit begins and ends, the service gives everyone still waiting an expected and a latest likely start. This is how far off those were, beside the time that they were first told.",
                new ReportTable(
                        List.of(
                                "times told by",
                                "told time off, min",
                                "expected start off, min",
                                "ratio",
                                "seen by the latest likely"),
                        rows),
                List.of());
    }

    private static String standIns(Comparison comparison) {
        return comparison.policies().stream()
                .filter(score -> score.unplannedShifts() > 0)
                .map(score -> "Equal slots stood in for " + score.unplannedShifts() + " shifts that " + score.policy()
                        + " could not plan.")
                .collect(Collectors.joining(" "));
    }

    /** Only the policies that the advice speaks of: a dozen lines could not be told apart. */
    private static Chart savings(Comparison comparison, String advised) {
        double[] equalSlots = PolicyScore.costs(comparison.equalSlots());
        double[] shifts =
                IntStream.rangeClosed(1, equalSlots.length).asDoubleStream().toArray();
        List<String> drawn =
                List.of(advised, PolicyGuide.DEFAULT, BookingPolicy.TOLD_TIMES.label(), BookingPolicy.OFFERS.label());
        List<Chart.Series> series = new ArrayList<>();
        comparison.outcomes().forEach((policy, outcomes) -> {
            if (drawn.contains(policy)) {
                double[] saved = new double[equalSlots.length];
                Arrays.setAll(saved, i -> equalSlots[i] - outcomes.get(i).cost());
                Arrays.parallelPrefix(saved, Double::sum);
                series.add(new Chart.Series(policy, shifts, saved));
            }
        });
        return Chart.lines("Saved so far against equal slots", "shifts planned", "priced minutes", series);
    }

    private static Chart.Bars bars(
            Comparison comparison, String title, String unit, Function<PolicyScore, Interval> of) {
        List<Chart.Bar> bars = comparison.policies().stream()
                .map(score -> {
                    Interval interval = of.apply(score);
                    return new Chart.Bar(score.policy(), interval.value(), interval.low(), interval.high());
                })
                .toList();
        return Chart.bars(title, unit, bars);
    }

    private static Stream<String> cells(PolicyScore score, Function<Measure, Interval> statistic) {
        return Stream.of(
                score.policy(),
                cell(statistic.apply(score.waiting()), 1),
                cell(statistic.apply(score.idle()), 0),
                cell(statistic.apply(score.overtime()), 0),
                cell(statistic.apply(score.cost()), 0));
    }

    private static String cell(Interval interval, int decimals) {
        String number = "%." + decimals + "f";
        return String.format(
                Locale.ROOT,
                number + " [" + number + ", " + number + "]",
                interval.value(),
                interval.low(),
                interval.high());
    }

    private static String prices(Costs costs) {
        return "with costs: waiting " + Figures.plain(costs.waiting()) + ", idle " + Figures.plain(costs.idle())
                + ", overtime " + Figures.plain(costs.overtime());
    }
}
