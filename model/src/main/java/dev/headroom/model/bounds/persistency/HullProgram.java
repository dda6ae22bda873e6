package dev.headroom.model.bounds.persistency;

import dev.headroom.model.bounds.PersistencyProblem;
import dev.headroom.model.bounds.ValueModel;
import dev.headroom.model.bounds.hull.Hull;
import dev.headroom.model.bounds.hull.ItemMoments;
import dev.headroom.model.bounds.hull.Witness;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.Program;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.linear.Vectors;
import dev.headroom.model.uncertainty.CovarianceFactor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one program of every structure and model:
 *
 * <pre>
 * minimise  top + sum of the groups' charges
 * with      top >= sum over groups of gain[pattern] - adjustments'x,  for every x
 * </pre>
 *
 * "For every x" is the dual of the {@link Hull}: a multiplier for each of its rows, and a row for each of its columns,
 * whose dual is that column's chance. Where the least is taken, the patterns are negated.
 */
final class HullProgram implements BoundProgram {
    private final ProgramBuilder builder = new ProgramBuilder();
    private final PersistencyProblem problem;
    private final Hull hull;
    private final double unit;
    private final List<GroupCharge> charges = new ArrayList<>();
    private final Affine[] adjustments;
    private final Affine bound = Affine.constant(0);
    private final int[] multipliers;
    private final List<Constraint> columns = new ArrayList<>();
    private @Nullable Constraint targetRow;

    /** The values count in {@code unit}. */
    HullProgram(PersistencyProblem problem, Hull hull, double unit, Goal goal) {
        this.problem = problem;
        this.hull = hull;
        this.unit = unit;
        ItemMoments moments = new ItemMoments(problem, unit);
        adjustments = problem.items().stream()
                .map(item -> addAdjustment(goal.most(item) / unit))
                .toArray(Affine[]::new);
        for (int g = 0; g < hull.groups.size(); g++) {
            charges.add(addCharge(g, moments));
            bound.plus(1, charges.get(g).charge());
            if (hull.base(g) >= 0) {
                addGain(1, g, hull.base(g), bound);
            }
        }
        multipliers = builder.variables(hull.rows.size());
        for (int r = 0; r < multipliers.length; r++) {
            bound.plus(hull.rows.get(r).total(), multipliers[r]);
            if (!hull.rows.get(r).exact()) {
                builder.nonnegative(Affine.of(multipliers[r]));
            }
        }
        hull.columns.forEach(this::addColumn);
        addGoal(goal);
    }

    private Affine addAdjustment(double most) {
        if (most == 0) {
            return Affine.constant(0);
        }
        double step = Math.min(most, 1);
        int steps = builder.variable();
        builder.nonnegative(Affine.of(steps));
        if (Double.isFinite(most)) {
            builder.nonnegative(Affine.constant(1).plus(-step / most, steps));
        }
        return Affine.of(step, steps);
    }

    private GroupCharge addCharge(int group, ItemMoments moments) {
        int[] members = hull.groups.get(group);
        List<double[]> patterns = hull.patterns(group).stream()
                .map(pattern ->
                        Arrays.stream(pattern).map(x -> moments.sign * x).toArray())
                .toList();
        return switch (problem.model()) {
            case MARGINALS -> ItemCharge.ofSamples(builder, problem.items().get(members[0]), unit, patterns);
            case LOG_CONCAVE -> ItemCharge.ofLogConcave(builder, moments.mean(members)[0], patterns);
            case VARIANCES, GROUP, COVARIANCE ->
                GroupCharge.ofMoments(
                        builder, factor(members, moments), moments.mean(members), patterns, problem.nonnegative());
        };
    }

    private double[][] factor(int[] members, ItemMoments moments) {
        return CovarianceFactor.of(
                "correlations" + PersistencyNeeds.inGroup(problem, members), moments.covariance(members));
    }

    private void addGain(double multiple, int group, int pattern, Affine sum) {
        sum.plus(multiple, charges.get(group).gain(pattern));
        int[] members = hull.groups.get(group);
        for (int k = 0; k < members.length; k++) {
            sum.plus(-multiple * hull.patterns(group).get(pattern)[k], adjustments[members[k]]);
        }
    }

    private void addColumn(Hull.Column column) {
        Affine row = Affine.constant(0);
        column.entries.forEach(entry -> row.plus(entry.coefficient(), multipliers[entry.row()]));
        for (Hull.Setting setting : column.settings) {
            addGain(-1, setting.group(), setting.pattern(), row);
            if (hull.base(setting.group()) >= 0) {
                addGain(1, setting.group(), hull.base(setting.group()), row);
            }
        }
        columns.add(builder.nonnegative(row));
    }

    private void addGoal(Goal goal) {
        double typicalPrice = goal.typicalPrice(problem.items());
        Affine spending = Affine.constant(0);
        for (int j = 0; j < adjustments.length; j++) {
            spending.plus(Goal.price(problem.items().get(j)) / typicalPrice, adjustments[j]);
        }
        if (goal.kind() == Goal.Kind.TARGET) {
            targetRow = atMost(bound, goal.amount() / unit);
        } else {
            builder.minimise(bound);
        }
        if (goal.kind() != Goal.Kind.BUDGET) {
            builder.minimise(spending);
        } else if (goal.limitsSpending()) {
            atMost(spending, goal.amount() / (unit * typicalPrice));
        }
    }

    /** The row is long, so it goes in as an equality. */
    private Constraint atMost(Affine sum, double most) {
        int slack = builder.variable();
        builder.zero(sum.times(1).plus(1, slack).plus(-most));
        return builder.nonnegative(Affine.of(slack));
    }

    @Override
    public Program program() {
        return builder.build();
    }

    @Override
    public Outcome endless() {
        return Outcome.UNBOUNDED;
    }

    @Override
    public Reading read(Solution solution) {
        double total = targetRow == null ? 1 : solution.dual(targetRow);
        double[] chances = columns.stream()
                .mapToDouble(column -> Math.max(0, solution.dual(column) / total))
                .toArray();
        double[][] byPattern = hull.patternChances(chances);
        double[] persistency = new double[adjustments.length];
        double[][] gains = new double[charges.size()][];
        for (int g = 0; g < gains.length; g++) {
            GroupCharge charge = charges.get(g);
            gains[g] = IntStream.range(0, byPattern[g].length)
                    .mapToDouble(p -> solution.value(charge.gain(p)))
                    .toArray();
            double[] expected =
                    Vectors.combination(byPattern[g], hull.patterns(g).toArray(double[][]::new));
            double sum = Arrays.stream(byPattern[g]).sum();
            for (int k = 0; k < expected.length; k++) {
                persistency[hull.groups.get(g)[k]] = expected[k] / sum;
            }
        }
        return new Reading(
                unit * (problem.model() == ValueModel.LOG_CONCAVE ? solution.objective() : solution.value(bound)),
                persistency,
                Arrays.stream(adjustments)
                        .mapToDouble(bought -> unit * solution.value(bought))
                        .toArray(),
                new Witness.Gains(
                        unit,
                        chances,
                        Arrays.stream(multipliers).mapToDouble(solution::value).toArray(),
                        gains,
                        charges.stream()
                                .flatMap(charge -> charge.envelope(solution).stream())
                                .toList()));
    }
}
