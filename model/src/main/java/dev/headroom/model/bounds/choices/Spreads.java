package dev.headroom.model.bounds.choices;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.uncertainty.Correlation;
import dev.headroom.model.uncertainty.CovarianceFactor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Standard deviations and correlations, cut into the groups whose covariance is taken as known. */
public final class Spreads {
    private static final int LARGEST_GROUP = 50;

    private final double[] sd;
    /** By item: the correlations that name it first. */
    private final List<List<Correlation>> correlationsOf;

    public Spreads(double[] sd, List<Correlation> correlations) {
        this.sd = sd;
        correlationsOf = Stream.<List<Correlation>>generate(ArrayList::new)
                .limit(sd.length)
                .toList();
        correlations.forEach(pair -> correlationsOf.get(pair.i()).add(pair));
    }

    public List<Group> singly() {
        return IntStream.range(0, sd.length).mapToObj(j -> group(new int[] {j})).toList();
    }

    /** Groups the items by name. A refusal reads "FIELD has 70 entries RELATION NAME". */
    public List<Group> groups(IntFunction<String> name, String field, String relation) {
        return groups(name, field, relation, LARGEST_GROUP);
    }

    public List<Group> groups(IntFunction<String> name, String field, String relation, int largest) {
        Map<String, List<Integer>> members = new LinkedHashMap<>();
        for (int j = 0; j < sd.length; j++) {
            members.computeIfAbsent(name.apply(j), key -> new ArrayList<>()).add(j);
        }
        List<Group> groups = new ArrayList<>();
        members.forEach((key, items) -> {
            String which = relation + " \"" + key + "\"";
            if (items.size() > largest) {
                throw new InvalidInputException(
                        field,
                        "has " + items.size() + " entries " + which + "; at most " + largest
                                + " may share their covariances, so split them or take only variances as known");
            }
            int[] positions = items.stream().mapToInt(j -> j).toArray();
            groups.add(new Group(positions, factor("correlations among the " + field + " " + which, positions)));
        });
        return groups;
    }

    public double[][] factor(int[] items) {
        return factor("correlations", items);
    }

    private Group group(int[] items) {
        return new Group(items, factor(items));
    }

    /** {@code items} must be in rising order. */
    private double[][] factor(String field, int[] items) {
        if (items.length == 1) {
            return new double[][] {sd[items[0]] > 0 ? new double[] {sd[items[0]]} : new double[0]};
        }
        double[][] covariance = new double[items.length][items.length];
        for (int a = 0; a < items.length; a++) {
            covariance[a][a] = sd[items[a]] * sd[items[a]];
            for (Correlation pair : correlationsOf.get(items[a])) {
                int b = Arrays.binarySearch(items, pair.j());
                if (b >= 0) {
                    covariance[a][b] = pair.r() * sd[pair.i()] * sd[pair.j()];
                    covariance[b][a] = covariance[a][b];
                }
            }
        }
        return CovarianceFactor.of(field, covariance);
    }
}
