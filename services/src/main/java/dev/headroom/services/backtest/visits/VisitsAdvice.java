package dev.headroom.services.backtest.visits;

import static java.util.Objects.requireNonNull;

import dev.headroom.model.clinic.Costs;
import dev.headroom.services.backtest.evidence.Bootstrap;
import dev.headroom.services.backtest.evidence.Interval;
import dev.headroom.services.backtest.report.Advice;
import dev.headroom.services.backtest.report.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says how a clinic should give out its times, and what that trades in minutes and calls. */
final class VisitsAdvice {
    /** Among so many policies one will often edge ahead by luck, so leaving the default must save at least 2%. */
    private static final double WORTH_A_CHANGE = 0.98;

    /** A policy and the prices that it plans with. Its score is at the comparison's prices. */
    private record Way(PolicyScore score, Costs plansWith, List<ShiftOutcome> outcomes) {
        double cost() {
            return score.cost().mean().value();
        }

        boolean beatsEqualSlots() {
            return score.relativeCost().high() < 1;
        }

        boolean beats(Way other) {
            Interval ratio = new Bootstrap(outcomes.size())
                    .ratio(PolicyScore.costs(outcomes), PolicyScore.costs(other.outcomes));
            return ratio.high() < 1 && ratio.value() <= WORTH_A_CHANGE;
        }
    }

    private final VisitsResults.Comparison comparison;
    private final PolicyScore equalSlots;
    private final @Nullable Way usual;
    private final Way chosen;
    private final Advice.Finding finding;

    private VisitsAdvice(VisitsResults.Comparison comparison) {
        this.comparison = comparison;
        equalSlots = comparison.policies().get(0);
        Costs costs = comparison.costs();
        List<Way> ways = Stream.concat(
                        comparison.policies().stream()
                                .skip(1)
                                .map(score -> new Way(
                                        score,
                                        costs,
                                        requireNonNull(comparison.outcomes().get(score.policy())))),
                        comparison.dearerOvertime().stream()
                                .map(dearer -> new Way(dearer.score(), priced(dearer), dearer.outcomes())))
                .toList();
        Way own = ways.stream().filter(this::isDefault).findFirst().orElse(null);
        usual = own;
        boolean enough = comparison.equalSlots().size() >= Bootstrap.FEWEST_TO_JUDGE && !ways.isEmpty();
        Comparator<Way> byCost = Comparator.comparingDouble(Way::cost);
        chosen = ways.stream()
                .filter(way ->
                        enough && way.beatsEqualSlots() && (own == null || !own.beatsEqualSlots() || way.beats(own)))
                .min(byCost)
                .or(() -> Optional.ofNullable(own))
                .or(() -> ways.stream().min(byCost))
                .orElse(new Way(equalSlots, costs, comparison.equalSlots()));
        if (!enough) {
            finding = Advice.Finding.TOO_LITTLE_DATA;
        } else if (chosen.beatsEqualSlots()) {
            finding = isDefault(chosen) ? Advice.Finding.USE_DEFAULT : Advice.Finding.USE_OTHER;
        } else {
            finding =
                    chosen.score.relativeCost().low() > 1 ? Advice.Finding.KEEP_BASELINE : Advice.Finding.WITHIN_NOISE;
        }
    }

    /** The advice at the first prices, with a line for each of the others. */
    static Advice of(List<VisitsResults.Comparison> comparisons, Setup setup) {
        VisitsAdvice first = new VisitsAdvice(comparisons.get(0));
        List<String> reasons = first.reasons(setup);
        comparisons.stream()
                .skip(1)
                .map(VisitsAdvice::new)
                .forEach(other -> reasons.add("At the other prices, " + PolicyGuide.setting(other.comparison.costs())
                        + ", the advice is this. " + other.action() + " " + other.trade()));
        return new Advice(
                first.finding,
                first.action(),
                first.chosen.score.policy(),
                first.equalSlots.policy(),
                first.changes(),
                reasons);
    }

    private String action() {
        String gain = ": " + gainAndPrice() + ".";
        return switch (finding) {
            case USE_DEFAULT -> "Use the default, " + name() + gain;
            case USE_OTHER -> "Use " + name() + gain;
            case KEEP_BASELINE -> "Keep equal slots: " + name() + " cost more, and no policy clearly cost less.";
            case TOO_LITTLE_DATA ->
                comparison.policies().size() == 1
                        ? "Do not decide yet: name a policy to compare with equal slots."
                        : "Do not decide yet: that takes " + Bootstrap.FEWEST_TO_JUDGE
                                + " planned shifts to judge, and this run has " + chosen.outcomes.size() + ".";
            case WITHIN_NOISE, RISK_NOT_MET ->
                "There is no clear reason to leave equal slots: no policy saved more than chance could explain.";
        };
    }

    private String gainAndPrice() {
        double wait = added(PolicyScore::waiting);
        double overtime = added(PolicyScore::overtime);
        return "patients wait " + Figures.tenths(Math.abs(wait)) + " minutes " + (wait > 0 ? "more" : "less")
                + " each, "
                + ((wait > 0) == (overtime > 0) ? "and" : "but") + " a shift has " + Figures.rough(Math.abs(overtime))
                + " minutes "
                + (overtime > 0 ? "more" : "less") + " overtime";
    }

    private String trade() {
        PolicyScore own = chosen.score;
        return "With " + name() + ", a patient waits "
                + Figures.tenths(own.waiting().mean().value()) + " minutes against "
                + Figures.tenths(equalSlots.waiting().mean().value()) + " with equal slots. A shift has "
                + Figures.rough(own.overtime().mean().value()) + " minutes of overtime against "
                + Figures.rough(equalSlots.overtime().mean().value())
                + ", and " + Figures.rough(own.idle().mean().value()) + " idle against "
                + Figures.rough(equalSlots.idle().mean().value()) + "."
                + (own.calls() > 0
                        ? " It takes " + Figures.rough(own.calls()) + " calls a shift, which the cost leaves out."
                        : "");
    }

    private List<String> reasons(Setup setup) {
        List<String> reasons = new ArrayList<>(List.of(trade()));
        if (finding == Advice.Finding.TOO_LITTLE_DATA) {
            reasons.add("These figures could be chance. Give a longer history, or plan more of it with --shifts.");
        } else {
            reasons.add("At the prices given, that costs "
                    + chosen.score.relativeCost().moreOrLess() + "." + breakEven());
            if (usual != null && !isDefault(chosen)) {
                reasons.add("The default, " + PolicyGuide.DEFAULT + ", costs "
                        + usual.score.relativeCost().moreOrLess() + " against equal slots.");
            }
            dearerOvertime().ifPresent(reasons::add);
        }
        if (finding == Advice.Finding.USE_DEFAULT || finding == Advice.Finding.USE_OTHER) {
            if (Policy.named(chosen.score.policy()) instanceof ModelPolicy) {
                reasons.add("The figures for " + chosen.score.policy()
                        + " assume that times are given out once the shift is fully booked." + whenToldAtBooking());
            }
            reasons.add(PolicyGuide.howToUse(chosen.score.policy(), chosen.plansWith, setup));
        }
        if (chosen.score.unplannedShifts() > 0) {
            reasons.add("Equal slots stand in for the " + chosen.score.unplannedShifts() + " shifts that "
                    + chosen.score.policy() + " could not plan.");
        }
        if (setup.stress() != 1) {
            reasons.add("All this is for stress days. Run it without --stress for ordinary ones.");
        }
        if (usual == null) {
            reasons.add("The service's default, " + PolicyGuide.DEFAULT
                    + ", was not compared. Add it to --policy before you decide.");
        }
        return reasons;
    }

    /** The worth of overtime at which the same times would cost what equal slots do. */
    private String breakEven() {
        Costs costs = comparison.costs();
        double overtime = added(PolicyScore::overtime);
        if (!chosen.beatsEqualSlots() || overtime <= 0 || costs.waiting() == 0) {
            return "";
        }
        return " It pays while a minute of overtime is worth less to you than "
                + Figures.rough((costs.overtime() - added(PolicyScore::cost) / overtime) / costs.waiting())
                + " minutes of one patient's waiting.";
    }

    private Optional<String> dearerOvertime() {
        return comparison.dearerOvertime().stream()
                .filter(dearer -> dearer.score().overtime().mean().value()
                        < chosen.score.overtime().mean().value())
                .map(dearer -> " With " + PolicyGuide.DEFAULT + " and overtime: "
                        + Figures.plain(dearer.overtimePrice()) + ", " + minutes(dearer.score()) + ".")
                .reduce(String::concat)
                .map(prices -> "For less overtime, raise its price in the clinic's costs." + prices);
    }

    private String whenToldAtBooking() {
        return Stream.of(BookingPolicy.OFFERS, BookingPolicy.TOLD_TIMES)
                .flatMap(policy -> comparison.score(policy.label()).stream())
                .map(score -> " With " + score.policy() + ", " + minutes(score)
                        + (score.calls() > 0 ? ", for " + Figures.rough(score.calls()) + " calls." : "."))
                .reduce(String::concat)
                .map(ways -> " A time can also be given at booking." + ways)
                .orElse("");
    }

    private List<Advice.Change> changes() {
        return List.of(
                change("Wait", "min a patient", PolicyScore::waiting),
                change("Overtime", "min a shift", PolicyScore::overtime),
                change("Idle time", "min a shift", PolicyScore::idle),
                new Advice.Change(
                        "1 patient in 20 waits over",
                        "min",
                        chosen.score.waiting().p95().value(),
                        equalSlots.waiting().p95().value()));
    }

    private Advice.Change change(String figure, String unit, Function<PolicyScore, PolicyScore.Measure> of) {
        return new Advice.Change(
                figure,
                unit,
                of.apply(chosen.score).mean().value(),
                of.apply(equalSlots).mean().value());
    }

    private double added(Function<PolicyScore, PolicyScore.Measure> of) {
        return of.apply(chosen.score).mean().value()
                - of.apply(equalSlots).mean().value();
    }

    private static String minutes(PolicyScore score) {
        return "patients wait " + Figures.tenths(score.waiting().mean().value()) + " minutes and a shift has "
                + Figures.rough(score.overtime().mean().value()) + " of overtime";
    }

    private String name() {
        return chosen.score.policy()
                + (chosen.plansWith.equals(comparison.costs())
                        ? ""
                        : " with overtime priced at " + Figures.plain(chosen.plansWith.overtime()));
    }

    private boolean isDefault(Way way) {
        return way.score.policy().equals(PolicyGuide.DEFAULT) && way.plansWith.equals(comparison.costs());
    }

    private Costs priced(VisitsResults.Dearer dearer) {
        return new Costs(comparison.costs().waiting(), comparison.costs().idle(), dearer.overtimePrice());
    }
}
