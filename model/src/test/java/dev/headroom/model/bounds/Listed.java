package dev.headroom.model.bounds;

import dev.headroom.model.Deadline;
import dev.headroom.model.bounds.choices.Group;
import dev.headroom.model.bounds.choices.Spreads;
import dev.headroom.model.conic.ConicSolver;
import dev.headroom.model.conic.blocks.MomentBlock;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.uncertainty.Ambiguity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The same bounds the long way: the block matrix in the conic solver, with one row for every path or matching. */
final class Listed {
    private Listed() {}

    static double bound(Project project) {
        List<Project.Activity> activities = project.activities();
        List<BitSet> paths = new ArrayList<>();
        activities.stream()
                .map(Project.Activity::from)
                .distinct()
                .filter(node ->
                        activities.stream().noneMatch(activity -> activity.to().equals(node)))
                .forEach(node -> walk(activities, node, new BitSet(), paths));
        IntFunction<String> group = j -> switch (project.known()) {
            case VARIANCES -> "" + j;
            case INCOMING -> activities.get(j).to();
            case OUTGOING -> activities.get(j).from();
            case COVARIANCE -> "";
        };
        var spreads = new Spreads(
                activities.stream().mapToDouble(Project.Activity::sd).toArray(), project.correlations());
        return bound(
                paths,
                activities.stream().mapToDouble(Project.Activity::mean).toArray(),
                spreads.groups(group, "", ""));
    }

    static double bound(Assignment assignment) {
        List<Assignment.Pair> pairs = assignment.pairs();
        List<BitSet> matchings = IntStream.range(0, 1 << pairs.size())
                .filter(set -> Integer.bitCount(set) <= 4)
                .mapToObj(set -> BitSet.valueOf(new long[] {set}))
                .filter(set -> set.stream()
                                .mapToObj(pairs::get)
                                .flatMap(pair -> Stream.of(pair.worker(), pair.job()))
                                .distinct()
                                .count()
                        == 2L * set.cardinality())
                .toList();
        int most = matchings.stream().mapToInt(BitSet::cardinality).max().orElseThrow();
        IntFunction<String> group = j -> switch (assignment.known()) {
            case VARIANCES -> "" + j;
            case WORKER -> pairs.get(j).worker();
            case JOB -> pairs.get(j).job();
        };
        var spreads =
                new Spreads(pairs.stream().mapToDouble(Assignment.Pair::sd).toArray(), assignment.correlations());
        return bound(
                matchings.stream().filter(set -> set.cardinality() == most).toList(),
                pairs.stream().mapToDouble(Assignment.Pair::mean).toArray(),
                spreads.groups(group, "", ""));
    }

    private static void walk(List<Project.Activity> activities, String node, BitSet path, List<BitSet> paths) {
        int[] onward = IntStream.range(0, activities.size())
                .filter(j -> activities.get(j).from().equals(node))
                .toArray();
        if (onward.length == 0) {
            paths.add((BitSet) path.clone());
        }
        for (int j : onward) {
            path.set(j);
            walk(activities, activities.get(j).to(), path, paths);
            path.clear(j);
        }
    }

    private static double bound(List<BitSet> choices, double[] mean, List<Group> groups) {
        ProgramBuilder builder = new ProgramBuilder();
        int top = builder.variable();
        builder.minimise(Affine.of(top));
        List<Affine> rows = choices.stream()
                .map(choice -> Affine.of(top)
                        .plus(-choice.stream().mapToDouble(j -> mean[j]).sum()))
                .toList();
        for (Group group : groups) {
            // Along a direction in which no two choices differ the program has no optimum, only a limit; leave those
            // out.
            List<double[]> moves = choices.stream()
                    .map(choice -> Arrays.stream(group.items())
                            .mapToDouble(j ->
                                    (choice.get(j) ? 1 : 0) - (choices.get(0).get(j) ? 1 : 0))
                            .toArray())
                    .toList();
            List<double[]> basis = orthonormal(moves);
            double[][] factor = new double[basis.size()][group.factor()[0].length];
            for (int k = 0; k < group.factor()[0].length; k++) {
                int column = k;
                double[] loading = Arrays.stream(group.factor())
                        .mapToDouble(row -> row[column])
                        .toArray();
                IntStream.range(0, factor.length).forEach(b -> factor[b][column] = dot(basis.get(b), loading));
            }
            Affine[] offset =
                    basis.stream().map(direction -> Affine.constant(0)).toArray(Affine[]::new);
            MomentBlock block = MomentBlock.add(builder, factor, offset, Ambiguity.NONE);
            builder.minimise(block.expectation());
            for (int c = 0; c < choices.size(); c++) {
                double[] move = moves.get(c);
                rows.get(c)
                        .plus(
                                -1,
                                block.gain(basis.stream()
                                        .mapToDouble(direction -> dot(direction, move))
                                        .toArray()));
            }
        }
        rows.forEach(builder::nonnegative);
        return new ConicSolver().solve(builder.build(), null, Deadline.none()).objective();
    }

    private static List<double[]> orthonormal(List<double[]> vectors) {
        List<double[]> basis = new ArrayList<>();
        for (double[] vector : vectors) {
            double[] rest = vector.clone();
            for (double[] direction : basis) {
                double along = dot(rest, direction);
                Arrays.setAll(rest, i -> rest[i] - along * direction[i]);
            }
            double length = Math.sqrt(dot(rest, rest));
            if (length > 1e-9) {
                basis.add(Arrays.stream(rest).map(x -> x / length).toArray());
            }
        }
        return basis;
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
