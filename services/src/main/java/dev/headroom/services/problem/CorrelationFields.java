package dev.headroom.services.problem;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.uncertainty.Correlation;
import dev.headroom.planning.json.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the list of {@code [i, j, r]} that several kinds of problem share. */
final class CorrelationFields {
    private CorrelationFields() {}

    static List<Correlation> read(Fields problem) {
        List<Correlation> correlations = new ArrayList<>();
        if (problem.has("correlations")) {
            for (double[] entry : problem.matrix("correlations")) {
                if (entry.length != 3 || entry[0] != (int) entry[0] || entry[1] != (int) entry[1]) {
                    throw new InvalidInputException(
                            "correlations[" + correlations.size() + "]",
                            Arrays.stream(entry).limit(10).boxed().toList(),
                            "give [i, j, r]: two zero-based positions and their correlation");
                }
                correlations.add(new Correlation((int) entry[0], (int) entry[1], entry[2]));
            }
        }
        return correlations;
    }
}
