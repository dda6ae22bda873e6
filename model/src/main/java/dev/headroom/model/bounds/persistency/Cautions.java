package dev.headroom.model.bounds.persistency;

import dev.headroom.model.Status;
import dev.headroom.model.bounds.PersistencyProblem;
import dev.headroom.model.bounds.Structure;
import dev.headroom.model.bounds.UncertainItem;
import dev.headroom.model.bounds.ValueModel;
import dev.headroom.model.bounds.hull.Finding;
import dev.headroom.model.bounds.hull.Hulls;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says where a bound is right for its problem, but would mislead someone who acted on it. */
final class Cautions {
    private Cautions() {}

    static Finding added(PersistencyProblem problem, Finding found) {
        if (!found.status().hasPlan()) {
            return found;
        }
        String message = Stream.of(
                        Optional.ofNullable(found.message()),
                        noBound(problem),
                        belowZero(problem, found),
                        noWay(problem))
                .flatMap(Optional::stream)
                .collect(Collectors.joining("; "));
        return new Finding(
                found.status(),
                message.isEmpty() ? null : message,
                found.objective(),
                found.gap(),
                found.bound(),
                found.persistency(),
                found.adjustments(),
                found.witness());
    }

    /**
     * The least energy bounds paths, cuts and a choice of one. The two least of three exponentials of mean 1 sum to 7/6 on
     * average, below their energy of 4/3. An exponential that is taken with chance p gives at least {@code mean * p^2 / 2}.
     */
    private static Optional<String> noBound(PersistencyProblem problem) {
        boolean several = problem.structure() instanceof Structure.Matching
                || (problem.structure() instanceof Structure.Choice choice && choice.count() > 1);
        return problem.model() == ValueModel.LOG_CONCAVE && several
                ? Optional.of(
                        "for this structure the objective is an estimate, which can lie above the truth; half of it is a lower bound for exponential values")
                : Optional.empty();
    }

    private static Optional<String> belowZero(PersistencyProblem problem, Finding found) {
        for (int j = 0;
                problem.sense() == PersistencyProblem.Sense.MAX
                        && j < problem.items().size();
                j++) {
            UncertainItem item = problem.items().get(j);
            double usual =
                    problem.model() == ValueModel.MARGINALS && !item.samples().isEmpty()
                            ? Collections.max(item.samples())
                            : Objects.requireNonNullElse(item.mean(), 0.0);
            if (usual >= 0 && found.adjustments().get(j) > usual * (1 + Status.OPTIMAL_GAP)) {
                return Optional.of(PersistencyNeeds.list(problem) + "[" + j
                        + "] is adjusted to below 0; if it cannot go there, give it a lower adjust.max");
            }
        }
        return Optional.empty();
    }

    private static Optional<String> noWay(PersistencyProblem problem) {
        return problem.structure() instanceof Structure.Cut cut && !Hulls.joins(cut)
                ? Optional.of(
                        "no lines lead from the source to the sink; check each from and to, or set structure.twoWay")
                : Optional.empty();
    }
}
