package dev.headroom.services.backtest.surgery;

import static java.util.Objects.requireNonNull;

import dev.headroom.planning.json.ModelChoice;
import dev.headroom.services.backtest.evidence.Contender;
import dev.headroom.services.backtest.evidence.Interval;
import dev.headroom.services.backtest.evidence.Promise;
import dev.headroom.services.backtest.evidence.RiskChoice;
import dev.headroom.services.backtest.report.Advice;
import dev.headroom.services.backtest.report.Figures;
import dev.headroom.services.backtest.report.Report;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says which model to allocate rooms with, and what that trades in rooms and minutes of overtime. */
final class SurgeryAdvice {
    private final Map<String, ModelScore> scores = new LinkedHashMap<>();
    private final TheatreSetup setup;
    private final RiskChoice choice;

    SurgeryAdvice(Map<String, List<DayOutcome>> outcomes, TheatreSetup setup) {
        this.setup = setup;
        List<Contender> contenders = new ArrayList<>();
        outcomes.forEach((model, days) -> {
            ModelScore score = ModelScore.of(model, days);
            scores.put(model, score);
            ModelScore.Overtime promised = score.promised();
            contenders.add(new Contender(
                    model,
                    new Promise(
                            "there was overtime in",
                            setup.risk(),
                            promised.actual(),
                            Math.rint(promised.rooms() * days.size()),
                            days.size()),
                    score.unplaced(),
                    IntStream.range(0, days.size())
                            .mapToObj(day ->
                                    new Contender.Price(day, days.get(day).roomsNeeded()))
                            .toList()));
        });
        choice = RiskChoice.among(contenders, ModelChoice.CALIBRATED);
    }

    List<ModelScore> scores() {
        return List.copyOf(scores.values());
    }

    List<Report.Compared> explained() {
        return choice.explained();
    }

    Advice advice() {
        ModelScore own = score(choice.chosen());
        Contender rival = choice.rival();
        List<ModelScore> shown = rival == null ? List.of(own) : List.of(own, score(rival));
        List<String> reasons = new ArrayList<>();
        reasons.add(shown.stream().map(SurgeryAdvice::needs).collect(Collectors.joining(" ")));
        ModelScore.Overtime flagged = own.flagged();
        if (flagged.actual() != null) {
            reasons.add("Besides those, " + own.model() + " flags " + Figures.rough(flagged.rooms())
                    + " rooms a day, whose work fits no room within the risk, and "
                    + Figures.share(flagged.actual().value())
                    + " of them ran over. Shorten those lists, or give them longer days.");
        }
        if (choice.finding() == Advice.Finding.RISK_NOT_MET) {
            reasons.add("Try --risk " + Figures.plain(setup.risk() / 2)
                    + ". If rooms then run over seldom enough, give each surgery list that \"risk\".");
        }
        Advice advice = choice.advice(
                "unflagged rooms",
                "each surgery list",
                rival == null ? List.of() : changes(own, score(rival)),
                reasons);
        Double over = shareOver(own);
        // The promise leaves flagged rooms out, and a manager who reads only the first line would not.
        return flagged.actual() != null && over != null && over > setup.risk()
                ? advice.warning("Counting the rooms that it flags as too full, " + Figures.share(over) + " ran over.")
                : advice;
    }

    private static String needs(ModelScore score) {
        return "With " + score.model() + ", a day needs " + Figures.tenths(score.roomsNeeded()) + " rooms and has "
                + Figures.rough(score.overtimeMinutes()) + " minutes of overtime"
                + (score.unplaced() > 0
                        ? ", not counting the " + Figures.share(score.unplaced())
                                + " of cases that get no room in the plan."
                        : ".");
    }

    private static List<Advice.Change> changes(ModelScore own, ModelScore rival) {
        return List.of(
                new Advice.Change("Rooms needed", "a day", own.roomsNeeded(), rival.roomsNeeded()),
                new Advice.Change("Overtime", "min a day", own.overtimeMinutes(), rival.overtimeMinutes()),
                Advice.Change.percent("Rooms that ran over, of all", shareOver(own), shareOver(rival)),
                Advice.Change.percent("Cases with no room", own.unplaced(), rival.unplaced()));
    }

    private static @Nullable Double shareOver(ModelScore score) {
        Interval actual = score.all().actual();
        return actual == null ? null : actual.value();
    }

    private ModelScore score(Contender contender) {
        return requireNonNull(scores.get(contender.name()));
    }
}
