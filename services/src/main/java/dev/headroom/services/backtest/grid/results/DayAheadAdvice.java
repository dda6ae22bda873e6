package dev.headroom.services.backtest.grid.results;

import static java.util.Objects.requireNonNull;

import dev.headroom.planning.grid.GridSetup;
import dev.headroom.services.backtest.evidence.Contender;
import dev.headroom.services.backtest.evidence.Promise;
import dev.headroom.services.backtest.evidence.RiskChoice;
import dev.headroom.services.backtest.grid.dayahead.PlayedInterval;
import dev.headroom.services.backtest.grid.policy.Replayed;
import dev.headroom.services.backtest.report.Advice;
import dev.headroom.services.backtest.report.Figures;
import dev.headroom.services.backtest.report.Report;
import dev.headroom.services.files.FileReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Says which model to size a day's reserves with, and what that trades in MW, energy and money. */
final class DayAheadAdvice {
    private final GridSetup setup;
    private final Map<String, List<PlayedInterval>> outcomes;
    private final List<PolicyResult> results;
    private final RiskChoice choice;

    DayAheadAdvice(GridSetup setup, Map<String, List<PlayedInterval>> outcomes, List<PolicyResult> results) {
        this.setup = setup;
        this.outcomes = outcomes;
        this.results = results;
        choice = RiskChoice.among(
                results.stream()
                        .map(result -> contender(result, requireNonNull(outcomes.get(result.model())), setup.risk()))
                        .toList(),
                String.valueOf(setup.model().type()));
    }

    List<Report.Compared> explained() {
        return choice.explained();
    }

    Advice advice() {
        Contender other = requireNonNull(choice.rival(), "the histogram is always compared");
        PolicyResult own = result(choice.chosen());
        PolicyResult rival = result(other);
        HourlyFigures ownHours = hours(own).sharedWith(hours(rival), interval -> interval.replayed() != null);
        HourlyFigures rivalHours = hours(rival).sharedWith(hours(own), interval -> interval.replayed() != null);
        Advice.Change cost = mean("Cost", "$ an hour", ownHours, rivalHours, Replayed::cost);
        Advice.Change unserved = total("Unserved", ownHours, rivalHours, Replayed::unservedMw);
        Advice.Change curtailed = total("Curtailed", ownHours, rivalHours, Replayed::curtailedMw);
        List<String> reasons = new ArrayList<>();
        Optional<String> price = choice.chosen().priceInWords(other);
        if (price.isEmpty()) {
            reasons.add("No hour has a scored plan of both " + own.model() + " and " + rival.model()
                    + ", so their costs cannot be compared.");
        } else {
            reasons.add("With " + own.model() + ", the grid holds " + reserves(own) + " in reserve, against "
                    + reserves(rival) + " with " + rival.model()
                    + ". It is short in " + shortShare(own) + " of the hours against " + shortShare(rival) + ", leaves "
                    + Figures.rough(unserved.value()) + " MWh unserved against " + Figures.rough(unserved.against())
                    + ", and costs $"
                    + Figures.rough(Math.abs(cost.value() - cost.against())) + " an hour "
                    + (cost.value() < cost.against() ? "less." : "more."));
            reasons.add("With no price on unserved energy, " + own.model() + " costs " + price.get() + "."
                    + breakEven(
                            ownHours.hours() * (cost.value() - cost.against()), unserved.against() - unserved.value()));
            if (curtailed.value() + curtailed.against() >= 1) {
                reasons.add("It curtails " + Figures.rough(curtailed.value()) + " MWh against "
                        + Figures.rough(curtailed.against()) + ".");
            }
        }
        Stream.of(own, rival)
                .filter(each -> each.infeasible() + each.failed() > 0)
                .forEach(each -> reasons.add("With " + each.model() + ", "
                        + FileReport.count((long) each.infeasible() + each.failed(), "interval")
                        + " had no dispatch. Those count against the risk, but not in the energy or the cost."));
        if (choice.finding() == Advice.Finding.RISK_NOT_MET) {
            reasons.add(remedy(own));
        }
        List<Advice.Change> changes = List.of(
                Advice.Change.of("Up reserve", "MW", own.reserveUp(), rival.reserveUp()),
                Advice.Change.of("Down reserve", "MW", own.reserveDown(), rival.reserveDown()),
                Advice.Change.percent("Hours short", own.shortShare(), rival.shortShare()),
                Advice.Change.percent("Hours with excess", own.overShare(), rival.overShare()),
                unserved,
                cost);
        return choice.advice("hours", "the network file", changes, reasons);
    }

    /** An hour with no dispatch counts against the promise, or a model could keep it by planning only the easy hours. */
    private static Contender contender(PolicyResult result, List<PlayedInterval> intervals, double risk) {
        List<PlayedInterval> judged = intervals.stream()
                .filter(each -> each.replayed() != null || !each.status().hasPlan())
                .toList();
        int unplanned = result.infeasible() + result.failed();
        BiFunction<String, Predicate<Replayed>, Promise> promise = (breach, broke) -> Promise.of(
                breach + (unplanned > 0 ? ", or there was no dispatch, in" : " in"),
                risk,
                judged,
                PlayedInterval::date,
                PlayedInterval::hours,
                each -> each.replayed() == null || broke.test(each.replayed()));
        return new Contender(
                result.model(),
                Promise.worst(List.of(
                        promise.apply("demand went unserved", Replayed::isShort),
                        promise.apply("power had nowhere to go", Replayed::isOver))),
                (double) unplanned / intervals.size(),
                intervals.stream()
                        .map(each -> new Contender.Price(
                                each.date().toEpochDay(),
                                each.replayed() == null
                                        ? Double.NaN
                                        : each.hours() * each.replayed().cost()))
                        .toList());
    }

    private static String breakEven(double extraCost, double savedMwh) {
        if (extraCost * savedMwh <= 0 || Math.abs(savedMwh) < 1) {
            return "";
        }
        return " It is the cheaper of the two if an unserved MWh costs you " + (savedMwh > 0 ? "over" : "under") + " $"
                + Figures.rough(extraCost / savedMwh) + ".";
    }

    private String remedy(PolicyResult own) {
        if (own.infeasible() > 0 && !setup.plansWholeDays()) {
            return "Fixed shares cannot curtail. Give the network file \"recourse\": \"redispatch\", and run this again.";
        }
        return own.plannedShortfalls() > 0
                ? "In " + FileReport.count(own.plannedShortfalls(), "interval")
                        + " the plan itself listed a shortfall. Write the plans with --plans to see what the grid lacks."
                : "Give the network file \"risk\": " + Figures.plain(setup.risk() / 2)
                        + ", which holds more reserve, and run this again.";
    }

    private static String shortShare(PolicyResult scored) {
        return Figures.share(requireNonNull(scored.shortShare()));
    }

    private static String reserves(PolicyResult result) {
        return Figures.whole(result.reserveUp()) + " MW up and " + Figures.whole(result.reserveDown()) + " MW down";
    }

    private static Advice.Change total(
            String figure, HourlyFigures own, HourlyFigures rival, ToDoubleFunction<Replayed> mw) {
        ToDoubleFunction<PlayedInterval> of = interval -> mw.applyAsDouble(requireNonNull(interval.replayed()));
        return new Advice.Change(figure, "MWh", own.total(of), rival.total(of));
    }

    private static Advice.Change mean(
            String figure, String unit, HourlyFigures own, HourlyFigures rival, ToDoubleFunction<Replayed> perHour) {
        Advice.Change total = total(figure, own, rival, perHour);
        return new Advice.Change(figure, unit, total.value() / own.hours(), total.against() / rival.hours());
    }

    private HourlyFigures hours(PolicyResult result) {
        return new HourlyFigures(requireNonNull(outcomes.get(result.model())));
    }

    private PolicyResult result(Contender contender) {
        return results.get(choice.all().indexOf(contender));
    }
}
