package dev.headroom.services.backtest.surgery;

import static dev.headroom.services.backtest.report.Figures.hundredths;
import static dev.headroom.services.backtest.report.Figures.percent;

import dev.headroom.services.backtest.evidence.Interval;
import dev.headroom.services.backtest.report.Chart;
import dev.headroom.services.backtest.report.Figures;
import dev.headroom.services.backtest.report.Report;
import dev.headroom.services.backtest.report.ReportSection;
import dev.headroom.services.backtest.report.ReportTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Lays a backtest's results out for people. */
final class SurgeryTables {
    private static final int MOST_TEAMS_NAMED = 10;

    private SurgeryTables() {}

    static Report of(SurgeryResults results, List<Report.Compared> models) {
        return new Report(
                "Backtest of " + results.file(),
                results.advice(),
                models,
                notes(results),
                List.of(rooms(results), overtime(results)));
    }

    private static List<String> notes(SurgeryResults results) {
        TheatreSetup setup = results.setup();
        List<String> notes = new ArrayList<>();
        notes.add(String.format(
                Locale.ROOT,
                "%,d operations on %,d days. The last %,d days, with %,d operations, were planned, each from the days before it.",
                results.operations(),
                results.daysFound(),
                results.daysPlanned(),
                results.casesPlanned()));
        notes.add(String.format(
                Locale.ROOT,
                "Up to %d rooms of %.0f minutes, %.0f minutes of turnover, and a promised chance of overtime of %s a room.",
                setup.rooms(),
                setup.roomMinutes(),
                setup.turnoverMinutes(),
                percent(setup.risk())));
        List<String> teams = results.parallelProviders();
        if (!teams.isEmpty()) {
            notes.add("Taken for teams, which may be in several rooms at once: "
                    + String.join(", ", teams.subList(0, Math.min(teams.size(), MOST_TEAMS_NAMED)))
                    + (teams.size() > MOST_TEAMS_NAMED ? " and " + (teams.size() - MOST_TEAMS_NAMED) + " more" : "")
                    + ". To choose them yourself, give --parallel-providers.");
        }
        results.models().stream()
                .filter(model -> model.daysCutShort() > 0)
                .forEach(model -> notes.add(model.model() + " met the time limit on " + model.daysCutShort()
                        + " of the days, where fewer rooms may do; a longer --time-limit would tell."));
        return notes;
    }

    private static ReportSection rooms(SurgeryResults results) {
        return new ReportSection(
                "Rooms a day",
                "Needed adds a room for each surgeon, and each case of a team, that was left with no room. The margin is the time kept in hand, in standard deviations.",
                new ReportTable(
                        List.of(
                                "model",
                                "opened",
                                "cases with no room",
                                "needed",
                                "time in use",
                                "overtime, min a day",
                                "margin"),
                        results.models().stream()
                                .map(model -> List.of(
                                        model.model(),
                                        hundredths(model.rooms()),
                                        percent(model.unplaced()),
                                        hundredths(model.roomsNeeded()),
                                        percent(model.utilisation()),
                                        Figures.whole(model.overtimeMinutes()),
                                        hundredths(model.k())))
                                .toList()),
                List.of(
                        new Chart.Bars(
                                "Rooms needed",
                                "rooms a day",
                                results.models().stream()
                                        .map(model -> new Chart.Bar(model.model(), model.roomsNeeded()))
                                        .toList(),
                                null),
                        Chart.bars(
                                "Overtime",
                                "minutes a day, over all rooms",
                                results.models().stream()
                                        .map(model -> new Chart.Bar(model.model(), model.overtimeMinutes()))
                                        .toList())));
    }

    private static ReportSection overtime(SurgeryResults results) {
        List<List<String>> rows = new ArrayList<>();
        List<Chart.Bar> bars = new ArrayList<>();
        for (ModelScore model : results.models()) {
            rows.add(row(model.model(), model.promised()));
            if (model.flagged().rooms() > 0) {
                rows.add(row(model.model() + ", flagged rooms", model.flagged()));
                rows.add(row(model.model() + ", all rooms", model.all()));
            }
            Interval actual = model.promised().actual();
            if (actual != null) {
                bars.add(new Chart.Bar(model.model(), 100 * actual.value(), 100 * actual.low(), 100 * actual.high()));
            }
        }
        return new ReportSection(
                "Rooms that run over",
                "A flagged room holds work that fits no room within the risk, and its plan says so. Brackets give 95% intervals.",
                new ReportTable(List.of("model", "rooms a day", "planned chance", "ran over"), rows),
                List.of(new Chart.Bars(
                        "Rooms planned within the risk that ran over",
                        "% of those rooms",
                        bars,
                        new Chart.Reference("the risk", 100 * results.setup().risk()))));
    }

    private static List<String> row(String name, ModelScore.Overtime overtime) {
        return List.of(name, hundredths(overtime.rooms()), percent(overtime.expected()), share(overtime.actual()));
    }

    private static String share(@Nullable Interval share) {
        return share == null
                ? percent(null)
                : percent(share.value()) + " [" + percent(share.low()) + ", " + percent(share.high()) + "]";
    }
}
