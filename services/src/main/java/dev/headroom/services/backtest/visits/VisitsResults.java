package dev.headroom.services.backtest.visits;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.headroom.model.clinic.Costs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What {@code backtest visits --json} prints. */
record VisitsResults(
        String file,
        int visits,
        int shifts,
        int plannedShifts,
        Setup setup,
        List<Comparison> comparisons,
        List<ProgressScore> progress) {

    /** Every policy under one set of costs. */
    record Comparison(
            Costs costs,
            List<PolicyScore> policies,
            @JsonIgnore Map<String, List<ShiftOutcome>> outcomes) {
        /** Equal slots come first, whether or not they were asked for. */
        static Comparison run(Replay replay, List<Policy> policies, Costs costs) {
            List<ShiftOutcome> equalSlots = replay.run(RuleOfThumb.EQUAL_SLOTS, costs);
            Map<String, List<ShiftOutcome>> outcomes = new LinkedHashMap<>();
            outcomes.put(RuleOfThumb.EQUAL_SLOTS.label(), equalSlots);
            policies.forEach(policy -> outcomes.computeIfAbsent(policy.label(), label -> replay.run(policy, costs)));
            List<PolicyScore> scores = outcomes.entrySet().stream()
                    .map(entry -> PolicyScore.of(entry.getKey(), entry.getValue(), equalSlots))
                    .toList();
            return new Comparison(costs, scores, outcomes);
        }
    }
}
