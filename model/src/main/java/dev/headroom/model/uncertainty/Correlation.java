package dev.headroom.model.uncertainty;

import dev.headroom.model.InvalidInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The correlation {@code r} of the quantities at the zero-based positions {@code i} and {@code j}. */
public record Correlation(int i, int j, double r) {

    /** Refuses a list that does not fit {@code size} quantities, or that gives one pair two values. */
    public static void check(List<Correlation> correlations, int size) {
        Map<Long, Double> seen = new HashMap<>();
        int position = 0;
        for (Correlation c : correlations) {
            String fix = null;
            if (c.i < 0 || c.j < 0 || c.i >= size || c.j >= size) {
                fix = "give positions from 0 to " + (size - 1);
            } else if (!(Math.abs(c.r) <= 1)) {
                fix = "give a correlation from -1 to 1";
            } else if (c.i == c.j && c.r != 1) {
                fix = "give two different positions";
            } else {
                Double before = seen.put((long) Math.min(c.i, c.j) * size + Math.max(c.i, c.j), c.r);
                if (before != null && before != c.r) {
                    fix = "this pair was already given as " + before + ", so keep one of the two";
                }
            }
            if (fix != null) {
                throw new InvalidInputException("correlations[" + position + "]", List.of(c.i, c.j, c.r), fix);
            }
            position++;
        }
    }
}
