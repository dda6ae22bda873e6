package dev.headroom.model.bounds.check;

import dev.headroom.model.bounds.PersistencyProblem;
import dev.headroom.model.bounds.UncertainItem;
import dev.headroom.model.bounds.ValueModel;
import dev.headroom.model.bounds.check.PersistencyCheck.Proved;
import dev.headroom.model.bounds.hull.Hull;
import dev.headroom.model.bounds.hull.Hulls;
import dev.headroom.model.bounds.hull.ItemMoments;
import dev.headroom.model.bounds.hull.Witness;
import dev.headroom.model.check.EnvelopeCheck;
import dev.headroom.model.check.MatrixRoot;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.CovarianceFactor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Recomputes both sides of a bound over a {@link Hull}. From above: the groups' charges for the witness's gains, plus the
 * most that the hull's multipliers allow those gains to sum to. From below: the best coupling of each group's values
 * with its patterns' chances. Where values cannot be negative that coupling may not be allowed, and the lower side is
 * then only a limit on what the persistencies can give.
 */
final class HullCheck {
    private static final double TOLERANCE = 1e-5;

    private final PersistencyProblem problem;
    private final Witness.Gains witness;
    private final Hull hull;
    private final ItemMoments moments;

    HullCheck(PersistencyProblem problem, Witness.Gains witness) {
        this.problem = problem;
        this.witness = witness;
        hull = Hulls.of(problem);
        moments = new ItemMoments(problem, witness.unit());
    }

    Proved proved(double[] persistency, double[] bought) {
        if (!fitsTheHull()) {
            return new Proved(Double.NaN, Double.NaN, 0);
        }
        double[][] chances = hull.patternChances(witness.chances());
        double ceiling = top(bought);
        double attained = meetsTheRows() ? 0 : Double.NaN;
        for (int g = 0; g < chances.length; g++) {
            double[][] patterns = hull.patterns(g).stream()
                    .map(pattern ->
                            Arrays.stream(pattern).map(x -> moments.sign * x).toArray())
                    .toArray(double[][]::new);
            ceiling += charge(g, patterns);
            attained += gives(g, chances[g], persistency) ? coupled(g, patterns, chances[g]) : Double.NaN;
        }
        return new Proved(witness.unit() * ceiling, witness.unit() * attained, witness.unit());
    }

    private boolean fitsTheHull() {
        int groups = hull.groups.size();
        return witness.chances().length == hull.columns.size()
                && witness.multipliers().length == hull.rows.size()
                && witness.gains().length == groups
                && witness.envelopes().size() == (problem.model().readsMoments() ? groups : 0)
                && IntStream.range(0, groups)
                        .allMatch(g ->
                                witness.gains()[g].length == hull.patterns(g).size());
    }

    private boolean meetsTheRows() {
        double[] sums = new double[hull.rows.size()];
        for (int c = 0; c < hull.columns.size(); c++) {
            for (Hull.Entry entry : hull.columns.get(c).entries) {
                sums[entry.row()] += entry.coefficient() * witness.chances()[c];
            }
        }
        return IntStream.range(0, sums.length).allMatch(r -> {
            Hull.Row row = hull.rows.get(r);
            double over = (sums[r] - row.total()) / Math.max(1, Math.abs(row.total()));
            return (row.exact() ? Math.abs(over) : over) <= TOLERANCE;
        });
    }

    private boolean gives(int group, double[] chances, double[] persistency) {
        int[] members = hull.groups.get(group);
        for (int k = 0; k < members.length; k++) {
            double expected = 0;
            double size = 0;
            for (int p = 0; p < chances.length; p++) {
                expected += chances[p] * hull.patterns(group).get(p)[k];
                size = Math.max(size, Math.abs(hull.patterns(group).get(p)[k]));
            }
            if (!(Math.abs(expected - persistency[members[k]]) <= TOLERANCE * size)) {
                return false;
            }
        }
        return true;
    }

    /** No chance is above 1, so whatever a column gains beyond its rows' multipliers counts once. */
    private double top(double[] bought) {
        double top = 0;
        double[] multipliers = witness.multipliers().clone();
        for (int r = 0; r < multipliers.length; r++) {
            multipliers[r] = hull.rows.get(r).exact() ? multipliers[r] : Math.max(0, multipliers[r]);
            top += hull.rows.get(r).total() * multipliers[r];
        }
        double[] bases = new double[hull.groups.size()];
        Arrays.setAll(bases, g -> hull.base(g) < 0 ? 0 : gain(g, hull.base(g), bought));
        for (Hull.Column column : hull.columns) {
            double beyond = 0;
            for (Hull.Setting setting : column.settings) {
                beyond += gain(setting.group(), setting.pattern(), bought) - bases[setting.group()];
            }
            for (Hull.Entry entry : column.entries) {
                beyond -= entry.coefficient() * multipliers[entry.row()];
            }
            top += Math.max(0, beyond);
        }
        return top + Arrays.stream(bases).sum();
    }

    private double gain(int group, int pattern, double[] bought) {
        double gain = witness.gains()[group][pattern];
        int[] members = hull.groups.get(group);
        for (int k = 0; k < members.length; k++) {
            gain -= bought[members[k]] / witness.unit() * hull.patterns(group).get(pattern)[k];
        }
        return gain;
    }

    /** The most that the group's values can be expected to gain beyond the witness's gains. */
    private double charge(int group, double[][] patterns) {
        int[] members = hull.groups.get(group);
        double[] gains = witness.gains()[group];
        if (problem.model().readsMoments()) {
            EnvelopeCheck check = new EnvelopeCheck(
                    witness.envelopes().get(group),
                    moments.mean(members),
                    moments.covariance(members),
                    problem.nonnegative());
            return check.expectation(Ambiguity.NONE) + most(gains, p -> check.gain(patterns[p], p));
        }
        if (problem.model() == ValueModel.LOG_CONCAVE) {
            // The gain at a chance q is linear in q. Less mean * q^2, it peaks at an end or where its slope is 0.
            double mean = moments.mean(members)[0];
            if (patterns.length == 1) {
                return -mean * patterns[0][0] * patterns[0][0] - gains[0];
            }
            int none = patterns[0][0] == 0 ? 0 : 1;
            double slope = gains[1 - none] - gains[none];
            double chance = slope >= 0 ? 0 : Math.min(1, -slope / (2 * mean));
            return -mean * chance * chance - slope * chance - gains[none];
        }
        double charge = 0;
        for (double[] sample : samples(members[0])) {
            charge += sample[1] * most(gains, p -> sample[0] * patterns[p][0]);
        }
        return charge;
    }

    private static double most(double[] gains, IntToDoubleFunction actual) {
        double most = Double.NEGATIVE_INFINITY;
        for (int p = 0; p < gains.length; p++) {
            most = Math.max(most, actual.applyAsDouble(p) - gains[p]);
        }
        return most;
    }

    private double coupled(int group, double[][] patterns, double[] given) {
        int[] members = hull.groups.get(group);
        double total = Arrays.stream(given).sum();
        double[] chances = Arrays.stream(given).map(chance -> chance / total).toArray();
        if (problem.model() == ValueModel.MARGINALS) {
            return inOrder(samples(members[0]), patterns, chances);
        }
        double[] mean = moments.mean(members);
        double gain = 0;
        for (int p = 0; p < patterns.length; p++) {
            for (int k = 0; k < mean.length; k++) {
                gain += chances[p] * mean[k] * patterns[p][k];
            }
        }
        if (problem.model() == ValueModel.LOG_CONCAVE) {
            return mean[0] > 0 ? -gain * gain / mean[0] : 0;
        }
        double[][] factor = CovarianceFactor.of("correlations", moments.covariance(members));
        double[][] rows = new double[patterns.length][factor[0].length];
        for (int p = 0; p < patterns.length; p++) {
            for (int k = 0; k < mean.length; k++) {
                for (int j = 0; j < rows[p].length; j++) {
                    rows[p][j] += factor[k][j] * patterns[p][k];
                }
            }
        }
        return gain + MatrixRoot.trace(MatrixRoot.centredCovariance(chances, rows, factor[0].length));
    }

    /** Pairs the least samples with the least x. */
    private static double inOrder(List<double[]> samples, double[][] patterns, double[] chances) {
        double gain = 0;
        int next = 0;
        double used = 0;
        for (int p : IntStream.range(0, patterns.length)
                .boxed()
                .sorted(Comparator.comparingDouble(p -> patterns[p][0]))
                .toList()) {
            for (double left = chances[p]; left > 0 && next < samples.size(); ) {
                double[] sample = samples.get(next);
                double taken = Math.min(left, sample[1] - used);
                gain += taken * sample[0] * patterns[p][0];
                boolean spent = taken < left;
                left -= taken;
                used = spent ? 0 : used + taken;
                next += spent ? 1 : 0;
            }
        }
        return gain;
    }

    /** Each sample with its chance, in rising order. */
    private List<double[]> samples(int position) {
        UncertainItem item = problem.items().get(position);
        double total = item.weights().stream().mapToDouble(weight -> weight).sum();
        return IntStream.range(0, item.samples().size())
                .mapToObj(k -> new double[] {
                    item.samples().get(k) / witness.unit(), item.weights().get(k) / total
                })
                .sorted(Comparator.comparingDouble(sample -> sample[0]))
                .toList();
    }
}
