package dev.headroom.services.backtest.visits;

import dev.headroom.model.clinic.Costs;
import java.util.Arrays;
import java.util.Optional;

/** A way to give out appointment times. */
sealed interface Policy permits RuleOfThumb, ModelPolicy {
    String label();

    /** Each appointment's start, in minutes and on the grid of {@code roundTo}; empty if the policy finds no schedule. */
    Optional<double[]> starts(Foresight shift, Costs costs, double roundTo);

    static Policy named(String label) {
        return Arrays.<Policy>stream(RuleOfThumb.values())
                .filter(rule -> rule.label().equalsIgnoreCase(label))
                .findFirst()
                .orElseGet(() -> ModelPolicy.parse(label));
    }
}
