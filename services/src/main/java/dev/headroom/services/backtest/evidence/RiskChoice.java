package dev.headroom.services.backtest.evidence;

import dev.headroom.services.backtest.report.Advice;
import dev.headroom.services.backtest.report.Figures;
import dev.headroom.services.backtest.report.Report;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among policies that promise a risk: the cheapest that keeps its promise. The default stands unless the data
 * clearly says otherwise.
 *
 * @param usual the name of the service's default, which need not have been compared
 * @param rival what to show the choice against: the default if it is not the choice, or else the closest other
 */
public record RiskChoice(
        Advice.Finding finding,
        String usual,
        Contender chosen,
        @Nullable Contender rival,
        List<Contender> all) {
    /** The rule that operators use without the service. */
    public static final String BASELINE = "histogram";

    public static RiskChoice among(List<Contender> all, String usual) {
        List<Contender> kept =
                all.stream().filter(each -> each.promise().isKept()).toList();
        Contender safest = Collections.min(
                all, Comparator.comparingDouble(each -> each.promise().used()));
        Contender first = named(all, usual)
                .or(() -> kept.stream().reduce(Contender::cheaper))
                .orElse(safest);
        if (!first.promise().canBeJudged()) {
            return of(Advice.Finding.TOO_LITTLE_DATA, usual, first, all);
        }
        boolean broken = first.promise().isClearlyBroken();
        List<Contender> others = kept.stream()
                .filter(each -> !each.name().equals(first.name()) && (broken || each.leftOut() <= first.leftOut()))
                .toList();
        Optional<Contender> better = others.stream()
                .filter(each -> broken || each.isClearlyCheaperThan(first))
                .reduce(Contender::cheaper);
        if (better.isPresent()) {
            return of(toUse(better.get(), usual), usual, better.get(), all);
        }
        if (broken) {
            return of(Advice.Finding.RISK_NOT_MET, usual, first, all);
        }
        Optional<Contender> level = others.stream()
                .filter(each -> !first.isClearlyCheaperThan(each))
                .reduce(Contender::cheaper);
        if (level.isPresent()) {
            return new RiskChoice(Advice.Finding.WITHIN_NOISE, usual, first, level.get(), all);
        }
        return of(first.promise().isKept() ? toUse(first, usual) : Advice.Finding.WITHIN_NOISE, usual, first, all);
    }

    /**
     * The choice in words.
     *
     * @param trialsName what the promise is counted in, such as "rooms"
     * @param setting where a model is named, such as "each surgery list"
     * @param reasons the trade first, then whatever else the reader should weigh
     */
    public Advice advice(String trialsName, String setting, List<Advice.Change> changes, List<String> reasons) {
        List<String> said = new ArrayList<>(reasons.subList(0, 1));
        said.add(chosen.promise().inWords(chosen.name(), trialsName));
        if (rival != null) {
            said.add(rival.promise().inWords(rival.name(), trialsName));
        }
        said.addAll(reasons.subList(1, reasons.size()));
        if (finding == Advice.Finding.USE_OTHER) {
            said.add("To use it, give " + setting + " \"model\": {\"type\": \"" + chosen.name() + "\"}.");
        }
        if (named(all, usual).isEmpty()) {
            said.add("The service's default, " + usual + ", was not compared. Add it before you decide.");
        }
        return new Advice(
                finding, action(trialsName), chosen.name(), rival == null ? null : rival.name(), changes, said);
    }

    /** Each contender in a line. */
    public List<Report.Compared> explained() {
        return all.stream()
                .map(each -> new Report.Compared(
                        each.name(), meaning(each.name()), each.name().equals(usual)))
                .toList();
    }

    private String action(String trialsName) {
        Promise promise = chosen.promise();
        String name = chosen.name().equals(usual) ? "the default, " + usual + "," : chosen.name();
        String why =
                named(all, usual).filter(own -> own.promise().isClearlyBroken()).isPresent()
                        ? ": it stayed within the risk, and the default, " + usual + ", did not."
                        : all.size() > 1
                                ? ": of those that stayed within the risk, it cost the least."
                                : ": it stayed within the risk.";
        return switch (finding) {
            case TOO_LITTLE_DATA ->
                "Do not decide yet: that takes " + Bootstrap.FEWEST_TO_JUDGE + " days and "
                        + Figures.whole((double) promise.fewestTrials()) + " " + trialsName
                        + " to judge, and this run has " + promise.days() + " and " + Figures.whole(promise.trials())
                        + ".";
            case USE_DEFAULT ->
                "Use the default, " + usual + ": it stayed within the risk"
                        + (all.size() > 1 ? ", and nothing else did as much for less." : ".");
            case USE_OTHER -> "Use " + name + why;
            case KEEP_BASELINE -> "Size reserves from the histogram" + why;
            case RISK_NOT_MET -> "Do not rely on these plans yet: none was shown to stay within the risk.";
            case WITHIN_NOISE ->
                promise.isKept() && rival != null
                        ? "Either will do: " + name + " and " + rival.name()
                                + " both stayed within the risk, and chance could explain the difference in cost."
                        : "Use " + name
                                + " with care: it went over the risk, but by no more than chance could explain.";
        };
    }

    private static RiskChoice of(Advice.Finding finding, String usual, Contender chosen, List<Contender> all) {
        List<Contender> others =
                all.stream().filter(each -> !each.name().equals(chosen.name())).toList();
        Optional<Contender> rival = named(others, usual)
                .or(() -> named(others, BASELINE))
                .or(() -> others.stream().reduce(Contender::cheaper));
        return new RiskChoice(finding, usual, chosen, rival.orElse(null), all);
    }

    private static Advice.Finding toUse(Contender chosen, String usual) {
        if (chosen.name().equals(BASELINE)) {
            return Advice.Finding.KEEP_BASELINE;
        }
        return chosen.name().equals(usual) ? Advice.Finding.USE_DEFAULT : Advice.Finding.USE_OTHER;
    }

    private static Optional<Contender> named(List<Contender> contenders, String name) {
        return contenders.stream().filter(each -> each.name().equals(name)).findFirst();
    }

    private static String meaning(String policy) {
        return switch (policy) {
            case "calibrated" -> "Learns its margin from how far your own past estimates missed.";
            case "gaussian" -> "Takes errors to follow a bell curve: a small margin, too small for long tails.";
            case "unimodal" -> "A margin that is enough for any errors with one peak.";
            case "moments" -> "A margin that is enough for any errors with the same average and spread: very cautious.";
            case "scenarios" -> "Covers every one of a sample of past errors, whatever the risk is set to.";
            case BASELINE ->
                "The usual rule without Headroom: reserves from the quantiles of recent errors, whatever the hour.";
            default -> throw new IllegalArgumentException("no policy is called " + policy);
        };
    }
}
