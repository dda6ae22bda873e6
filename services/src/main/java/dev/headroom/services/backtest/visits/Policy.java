package dev.headroom.services.backtest.visits;

import dev.headroom.model.clinic.Costs;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** A way to give out appointment times. */
sealed interface Policy permits RuleOfThumb, ModelPolicy, BookingPolicy {
    String label();

    /** Each appointment's start, in minutes and on the grid; empty if the policy finds no schedule. */
    Optional<double[]> starts(Foresight shift, Costs costs, Setup setup);

    static Policy named(String label) {
        return Stream.<Policy>concat(Arrays.stream(RuleOfThumb.values()), Arrays.stream(BookingPolicy.values()))
                .filter(rule -> rule.label().equalsIgnoreCase(label))
                .findFirst()
                .orElseGet(() -> ModelPolicy.parse(label));
    }
}
