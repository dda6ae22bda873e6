package dev.headroom.services.backtest.visits;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.headroom.model.clinic.Costs;
import dev.headroom.services.backtest.report.Advice;
import dev.headroom.services.backtest.report.Figures;
import dev.headroom.services.terminal.ProgressMeter;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What {@code backtest visits --json} prints. The advice is for the first of the comparisons. */
record VisitsResults(
        String file,
        int visits,
        int shifts,
        int plannedShifts,
        Setup setup,
        List<Comparison> comparisons,
        List<ProgressScore> progress,
        Advice advice) {

    /** The default model, planning as if overtime had this price. Its costs are counted at the comparison's prices. */
    record Dearer(
            double overtimePrice,
            PolicyScore score,
            @JsonIgnore List<ShiftOutcome> outcomes) {}

    /** Every policy under one set of costs. */
    record Comparison(
            Costs costs,
            List<PolicyScore> policies,
            List<Dearer> dearerOvertime,
            @JsonIgnore Map<String, List<ShiftOutcome>> outcomes) {
        private static final double NOTICED_MINUTES = 0.5;

        /** Equal slots come first, whether or not they were asked for. */
        static Comparison run(Replay replay, List<Policy> policies, Costs costs, ProgressMeter meter) {
            Map<String, Policy> distinct = new LinkedHashMap<>();
            Stream.concat(Stream.of(RuleOfThumb.EQUAL_SLOTS), policies.stream())
                    .forEach(policy -> distinct.putIfAbsent(policy.label(), policy));
            Map<String, List<ShiftOutcome>> outcomes = new LinkedHashMap<>();
            distinct.forEach((label, policy) -> {
                meter.begin(
                        "Policy " + (outcomes.size() + 1) + " of " + distinct.size() + ", " + label,
                        replay.planned().size(),
                        "shifts");
                outcomes.put(label, replay.run(policy, costs, meter::advance));
            });
            return of(costs, outcomes);
        }

        static Comparison of(Costs costs, Map<String, List<ShiftOutcome>> outcomes) {
            List<ShiftOutcome> equalSlots = outcomes.values().iterator().next();
            List<PolicyScore> scores = outcomes.entrySet().stream()
                    .map(entry -> PolicyScore.of(entry.getKey(), entry.getValue(), equalSlots))
                    .toList();
            return new Comparison(costs, scores, List.of(), outcomes);
        }

        /** Where the default adds overtime, plans again at three and ten times its price, to show what that would buy. */
        Comparison tryingDearerOvertime(Replay replay, ProgressMeter meter) {
            double noticed = policies.get(0).overtime().mean().value() + NOTICED_MINUTES;
            if (score(PolicyGuide.DEFAULT)
                    .filter(usual -> usual.overtime().mean().value() > noticed)
                    .isEmpty()) {
                return this;
            }
            Comparison tried = this;
            double base = costs.overtime() > 0 ? costs.overtime() : Math.max(costs.waiting(), costs.idle());
            for (int factor : List.of(3, 10)) {
                double price = BigDecimal.valueOf(base)
                        .multiply(BigDecimal.valueOf(factor))
                        .doubleValue();
                meter.begin(
                        "With overtime at " + Figures.plain(price),
                        replay.planned().size(),
                        "shifts");
                tried = tried.with(
                        price,
                        replay.run(
                                Policy.named(PolicyGuide.DEFAULT),
                                new Costs(costs.waiting(), costs.idle(), price),
                                meter::advance));
            }
            return tried;
        }

        /** With the default's outcomes as they were planned and counted at another price of overtime. */
        Comparison with(double overtimePrice, List<ShiftOutcome> planned) {
            List<ShiftOutcome> repriced = planned.stream()
                    .map(outcome -> outcome.repriced(costs.overtime() - overtimePrice))
                    .toList();
            Dearer dearer =
                    new Dearer(overtimePrice, PolicyScore.of(PolicyGuide.DEFAULT, repriced, equalSlots()), repriced);
            return new Comparison(
                    costs,
                    policies,
                    Stream.concat(dearerOvertime.stream(), Stream.of(dearer)).toList(),
                    outcomes);
        }

        List<ShiftOutcome> equalSlots() {
            return outcomes.values().iterator().next();
        }

        Optional<PolicyScore> score(String policy) {
            return policies.stream()
                    .filter(score -> score.policy().equals(policy))
                    .findFirst();
        }
    }
}
