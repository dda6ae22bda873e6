package dev.headroom.model.bounds;

import dev.headroom.model.WorstMixture;
import dev.headroom.model.bounds.Structure.Link;
import dev.headroom.model.bounds.Structure.Packing.Capacity;
import dev.headroom.model.bounds.Structure.Sales.Sale;
import dev.headroom.model.bounds.Structure.Starts.Lag;
import dev.headroom.model.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A seeded structure, and its solutions found by trying every candidate against the definition. */
record SmallStructure(Structure structure, List<double[]> solutions) {
    static final List<String> TYPES =
            List.of("choice", "packing", "cut", "ranking", "starts", "sales", "points", "project", "assignment");

    static SmallStructure of(String type, int n, Random random) {
        List<double[]> subsets = WorstMixture.product(Collections.nCopies(n, List.of(0.0, 1.0)));
        return switch (type) {
            case "choice" -> choice(1 + random.nextInt(n), subsets);
            case "packing" -> packing(n, random, subsets);
            case "cut" -> cut(n, random, subsets);
            case "ranking" ->
                keep(
                        new Structure.Ranking(),
                        WorstMixture.product(Collections.nCopies(
                                n,
                                IntStream.rangeClosed(1, n)
                                        .mapToObj(rank -> 1.0 * rank)
                                        .toList())),
                        x -> Arrays.stream(x).distinct().count() == n);
            case "starts" -> starts(n, random);
            case "sales" -> sales(n, random);
            case "points" ->
                points(Stream.generate(
                                () -> random.ints(n, -2, 3).asDoubleStream().toArray())
                        .limit(1 + random.nextInt(6))
                        .toList());
            case "project" -> project(n, random, subsets);
            default -> assignment(n, random, subsets);
        };
    }

    static SmallStructure points(List<double[]> points) {
        return new SmallStructure(
                new Structure.Points(points.stream()
                        .map(x -> Arrays.stream(x).boxed().toList())
                        .toList()),
                points);
    }

    boolean takesOnlyTheLeast() {
        return structure instanceof Structure.Cut || structure instanceof Structure.Sales;
    }

    /** The most of {@code sign * c'x}. */
    double best(double[] c, int sign) {
        return solutions.stream()
                .mapToDouble(x -> sign * Vectors.dot(c, x))
                .max()
                .orElseThrow();
    }

    private static SmallStructure keep(Structure structure, List<double[]> candidates, Predicate<double[]> allowed) {
        return new SmallStructure(structure, candidates.stream().filter(allowed).toList());
    }

    private static SmallStructure choice(int count, List<double[]> subsets) {
        return keep(new Structure.Choice(count), subsets, x -> Arrays.stream(x).sum() == count);
    }

    private static SmallStructure packing(int n, Random random, List<double[]> subsets) {
        double[][] weights = Stream.generate(
                        () -> random.ints(n, 0, 4).asDoubleStream().toArray())
                .limit(2)
                .toArray(double[][]::new);
        double max = random.nextInt(6);
        List<Capacity> limits = Arrays.stream(weights)
                .map(row -> new Capacity(
                        IntStream.range(0, n).boxed().toList(),
                        Arrays.stream(row).boxed().toList(),
                        max))
                .toList();
        return keep(
                new Structure.Packing(limits, false),
                subsets,
                x -> Arrays.stream(weights).allMatch(row -> Vectors.dot(row, x) <= max));
    }

    private static SmallStructure cut(int n, Random random, List<double[]> subsets) {
        List<Link> lines = IntStream.range(0, n)
                .mapToObj(
                        j -> new Link("" + (j == 0 ? 0 : random.nextInt(4)), "" + (j == n - 1 ? 3 : random.nextInt(4))))
                .toList();
        boolean twoWay = random.nextBoolean();
        return keep(
                new Structure.Cut(lines, "0", "3", twoWay),
                subsets,
                x -> Stream.of("0", "01", "02", "012")
                        .anyMatch(near -> IntStream.range(0, n).allMatch(j -> {
                            boolean from = near.contains(lines.get(j).from());
                            return x[j] == 1
                                    || from == near.contains(lines.get(j).to())
                                    || (!from && !twoWay);
                        })));
    }

    private static SmallStructure starts(int n, Random random) {
        List<List<Double>> costs = Stream.generate(
                        () -> random.ints(3, -1, 6).asDoubleStream().boxed().toList())
                .limit(n)
                .toList();
        int[] allowed = random.ints(n, 0, 3).toArray();
        List<Lag> lags = Stream.generate(() -> random.ints(2, 0, n).toArray())
                .limit(n)
                .map(pair -> new Lag(pair[0], pair[1], allowed[pair[1]] - allowed[pair[0]] - random.nextInt(2)))
                .toList();
        return new SmallStructure(
                new Structure.Starts(costs, lags),
                WorstMixture.product(Collections.nCopies(n, List.of(0.0, 1.0, 2.0))).stream()
                        .filter(t -> lags.stream().allMatch(lag -> t[lag.later()] >= t[lag.earlier()] + lag.periods()))
                        .map(t -> IntStream.range(0, n)
                                .mapToDouble(j -> costs.get(j).get((int) t[j]))
                                .toArray())
                        .toList());
    }

    /** Items 0 and 1 are resources, and their prices at a vertex lie where two of the lines cross. */
    private static SmallStructure sales(int n, Random random) {
        List<int[]> lines = new ArrayList<>(List.of(new int[] {1, 0, 0}, new int[] {0, 1, 0}));
        List<Sale> demands = new ArrayList<>();
        for (int j = 2; j < n; j++) {
            int[] line = {random.nextInt(3), random.nextInt(3), 2 * random.nextInt(4)};
            lines.add(line);
            demands.add(new Sale(j, line[2], Map.of(0, 1.0 * line[0], 1, 1.0 * line[1])));
        }
        List<double[]> vertices = new ArrayList<>();
        for (int[] a : lines) {
            for (int[] b : lines) {
                double cross = a[0] * b[1] - a[1] * b[0];
                double[] x = new double[n];
                x[0] = (a[2] * b[1] - a[1] * b[2]) / cross;
                x[1] = (a[0] * b[2] - a[2] * b[0]) / cross;
                for (int j = 2; j < n; j++) {
                    x[j] = Math.max(0, lines.get(j)[2] - lines.get(j)[0] * x[0] - lines.get(j)[1] * x[1]);
                    x[j] = x[j] < 1e-12 ? 0 : x[j];
                }
                if (cross > 0 && x[0] >= 0 && x[1] >= 0) {
                    vertices.add(x);
                }
            }
        }
        return new SmallStructure(new Structure.Sales(demands), vertices);
    }

    private static SmallStructure project(int n, Random random, List<double[]> subsets) {
        List<Link> arcs = random.ints(n, 0, 3)
                .mapToObj(from -> new Link("" + from, "" + random.nextInt(from + 1, 4)))
                .toList();
        return keep(new Structure.Route(arcs), subsets, x -> {
            List<Link> path = chosen(arcs, x).stream()
                    .sorted(Comparator.comparing(Link::from))
                    .toList();
            return !path.isEmpty()
                    && IntStream.range(1, path.size())
                            .allMatch(k ->
                                    path.get(k).from().equals(path.get(k - 1).to()))
                    && arcs.stream()
                            .noneMatch(arc -> arc.to().equals(path.get(0).from())
                                    || arc.from()
                                            .equals(path.get(path.size() - 1).to()));
        });
    }

    private static SmallStructure assignment(int n, Random random, List<double[]> subsets) {
        List<Link> pairs = random.ints(0, 9)
                .distinct()
                .limit(n)
                .mapToObj(k -> new Link("w" + k / 3, "j" + k % 3))
                .toList();
        List<double[]> matchings = subsets.stream()
                .filter(x -> chosen(pairs, x).stream()
                                .flatMap(pair -> Stream.of(pair.from(), pair.to()))
                                .distinct()
                                .count()
                        == 2 * Arrays.stream(x).sum())
                .toList();
        double most = matchings.stream()
                .mapToDouble(x -> Arrays.stream(x).sum())
                .max()
                .orElseThrow();
        return keep(
                new Structure.Matching(pairs), matchings, x -> Arrays.stream(x).sum() == most);
    }

    private static List<Link> chosen(List<Link> links, double[] x) {
        return IntStream.range(0, x.length)
                .filter(j -> x[j] == 1)
                .mapToObj(links::get)
                .toList();
    }
}
