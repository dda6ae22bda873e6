package dev.headroom.services.backtest.grid;

import static java.util.Objects.requireNonNull;

import dev.headroom.model.grid.Breach;
import dev.headroom.services.backtest.evidence.Contender;
import dev.headroom.services.backtest.evidence.Promise;
import dev.headroom.services.backtest.evidence.RiskChoice;
import dev.headroom.services.backtest.report.Advice;
import dev.headroom.services.backtest.report.Figures;
import dev.headroom.services.backtest.report.Report;
import dev.headroom.services.files.FileReport;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Says which model to plan a bare case's fixed shares with, and what that trades in MW and money. */
final class CaseAdvice {
    private final Map<String, List<IntervalOutcome>> outcomes;
    private final double risk;
    private final ZoneId zone;
    private final RiskChoice choice;

    CaseAdvice(Map<String, List<IntervalOutcome>> outcomes, double risk, String usual, ZoneId zone) {
        this.outcomes = outcomes;
        this.risk = risk;
        this.zone = zone;
        choice = RiskChoice.among(
                outcomes.entrySet().stream()
                        .map(model -> contender(model.getKey(), model.getValue()))
                        .toList(),
                usual);
    }

    List<Report.Compared> explained() {
        return choice.explained();
    }

    Advice advice() {
        Contender own = choice.chosen();
        Contender rival = choice.rival();
        List<String> reasons = new ArrayList<>();
        List<Advice.Change> changes = List.of();
        Optional<String> price = Optional.ofNullable(rival).flatMap(own::priceInWords);
        if (rival == null || price.isEmpty()) {
            reasons.add(holds(own, GridResults.Means.of(shared(own, own))));
        } else {
            GridResults.Means mine = GridResults.Means.of(shared(own, rival));
            GridResults.Means theirs = GridResults.Means.of(shared(rival, own));
            String both = FileReport.count(shared(own, rival).size(), "interval");
            reasons.add(
                    holds(own, mine) + " " + holds(rival, theirs) + " That covers the " + both + " that both planned.");
            reasons.add("Where both planned, " + own.name() + " costs " + price.get() + ".");
            changes = List.of(
                    Advice.Change.of("Up reserve", "MW", mine.reserveUp(), theirs.reserveUp()),
                    Advice.Change.of("Down reserve", "MW", mine.reserveDown(), theirs.reserveDown()),
                    Advice.Change.of("Cost", "$ an hour", mine.cost(), theirs.cost()),
                    Advice.Change.percent("Intervals with no dispatch", own.leftOut(), rival.leftOut()));
        }
        if (own.leftOut() > 0) {
            reasons.add(
                    "With " + own.name() + ", " + Figures.share(own.leftOut())
                            + " of the intervals had no dispatch. Fixed shares cannot curtail wind or report a shortfall, and a network file's day plans can: try one in place of the case.");
        } else if (choice.finding() == Advice.Finding.RISK_NOT_MET) {
            reasons.add("Try --risk " + Figures.plain(risk / 2) + ", which holds more reserve.");
        }
        return choice.advice("intervals", "the network \"recourse\": \"shares\" and", changes, reasons);
    }

    private static String holds(Contender model, GridResults.Means means) {
        return means.cost() == null
                ? "With " + model.name() + ", no interval had a dispatch."
                : "With " + model.name() + ", the grid holds " + Figures.whole(means.reserveUp())
                        + " MW of reserve up and " + Figures.whole(means.reserveDown()) + " MW down, and costs $"
                        + Figures.whole(means.cost()) + " an hour.";
    }

    /** A model's outcomes in the intervals that both it and another could plan. */
    private List<IntervalOutcome> shared(Contender model, Contender other) {
        List<IntervalOutcome> own = requireNonNull(outcomes.get(model.name()));
        List<IntervalOutcome> theirs = requireNonNull(outcomes.get(other.name()));
        return IntStream.range(0, own.size())
                .filter(i ->
                        own.get(i).status().hasPlan() && theirs.get(i).status().hasPlan())
                .mapToObj(own::get)
                .toList();
    }

    private Contender contender(String model, List<IntervalOutcome> intervals) {
        long unplanned =
                intervals.stream().filter(each -> !each.status().hasPlan()).count();
        List<Promise> promises = new ArrayList<>(List.of(
                promise("the up reserve ran out", intervals, breach -> breach.kind() == Breach.Kind.RESERVE_UP),
                promise("the down reserve ran out", intervals, breach -> breach.kind() == Breach.Kind.RESERVE_DOWN)));
        intervals.stream()
                .flatMap(each -> each.broken().stream())
                .filter(breach -> breach.kind() == Breach.Kind.LINE || breach.kind() == Breach.Kind.GENERATOR)
                .map(Breach::limit)
                .distinct()
                .forEach(limit -> promises.add(promise(
                        limit + " was past its limit",
                        intervals,
                        breach -> breach.limit().equals(limit))));
        return new Contender(
                model,
                Promise.worst(promises),
                (double) unplanned / Math.max(1, intervals.size()),
                intervals.stream()
                        .map(each -> new Contender.Price(
                                day(each).toEpochDay(), each.status().hasPlan() ? each.cost() : Double.NaN))
                        .toList());
    }

    /** An interval with no dispatch counts against every promise. A limit's two sides count together, which errs on the safe side. */
    private Promise promise(String what, List<IntervalOutcome> intervals, Predicate<Breach> counts) {
        boolean allPlanned = intervals.stream().allMatch(each -> each.status().hasPlan());
        return Promise.of(
                what + (allPlanned ? " in" : ", or there was no dispatch, in"),
                risk,
                intervals,
                this::day,
                each -> 1,
                each -> !each.status().hasPlan() || each.broken().stream().anyMatch(counts));
    }

    private LocalDate day(IntervalOutcome outcome) {
        return LocalDate.ofInstant(outcome.start(), zone);
    }
}
