package dev.headroom.model.clinic.moments;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.clinic.paths.PathMix;
import dev.headroom.model.clinic.program.BoundedStarts;
import dev.headroom.model.clinic.program.CostTerm.Bound;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.clinic.proof.Floor;
import dev.headroom.model.clinic.proof.Multipliers;
import dev.headroom.model.clinic.proof.Quadratic;
import dev.headroom.model.clinic.proof.Slopes;
import dev.headroom.model.conic.ActiveSet;
import dev.headroom.model.conic.ActiveSet.Row;
import dev.headroom.model.conic.ConicSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Re-solves the moments model after a small change, by Newton steps on the paths that bound last time.
 *
 * <p>Each step minimises the {@link LocalModel}, a quadratic program whose rows are paths. One longest-path pass finds
 * any row that is missing, and the multipliers are the next distribution of paths. Both bounds are exact, so the gap
 * is certain; when they do not meet soon, the caller falls back on the interior-point method.
 */
final class PathNewton {
    private static final int MOST_STEPS = 12;
    private static final int ROWS_PER_APPOINTMENT = 40;
    /** The starts and the top have no curvature of their own. This little keeps each step unique. */
    private static final double PROXIMITY = 1e-4;

    private static final double REACH = 1 / Math.sqrt(PROXIMITY);
    private static final double TOP_REACH = 30;
    private static final double EMPTY_SLOT = 1e-6;
    private static final double[] NO_PATH = {};

    private final WorkBlocks data;
    private final ScaledProblem day;
    private final double[] gains;
    private final double[] best;
    private final int[] lastArc;
    private PathMix mix;
    private double[] starts;

    PathNewton(WorkBlocks data, PathMix mix, double[] starts) {
        this.data = data;
        this.mix = mix;
        this.starts = starts;
        day = data.day;
        gains = new double[data.graph.arcs()];
        best = new double[data.graph.nodes];
        lastArc = new int[data.graph.nodes];
    }

    /** The worst distribution of paths, after a successful {@link #solve}. */
    PathMix mix() {
        return mix;
    }

    @Nullable
    BoundedStarts solve(Budget budget) {
        LocalModel model = new LocalModel(data, mix);
        double lowerBound = model.lowerBound();
        for (int steps = 1; steps <= MOST_STEPS && model.isRegular() && !budget.outOfTime(); steps++) {
            budget.count(1, true);
            Bound bound = new Step(model, lowerBound).take();
            if (bound == null) {
                return null;
            }
            model = new LocalModel(data, mix);
            lowerBound = model.lowerBound();
            if (ConicSolver.relativeGap(bound.cost(), lowerBound) <= ConicSolver.DEFAULT_GAP) {
                return new BoundedStarts(
                        starts,
                        bound.cost(),
                        new Floor(lowerBound, mix.slopes(), List.of(data.factors), List.of(), Slopes.NONE),
                        bound);
            }
        }
        return null;
    }

    /** One quadratic program. Its coordinates are the model's, then the n + 1 starts, then the top. */
    private final class Step {
        final LocalModel model;
        final double level;
        final int firstStart;
        final int top;

        Step(LocalModel model, double level) {
            this.model = model;
            this.level = level;
            firstStart = model.dimension();
            top = firstStart + day.n + 1;
        }

        @Nullable
        Bound take() {
            List<Row<double[]>> expected = new ArrayList<>();
            for (int i = 0; i < day.n; i++) {
                if (starts[i + 1] - starts[i] < EMPTY_SLOT && !(day.isFixed(i) && day.isFixed(i + 1))) {
                    expected.add(slotRow(i));
                }
            }
            mix.paths.forEach(path -> expected.add(pathRow(path)));
            double[] origin = new double[top + 1];
            origin[top] = -TOP_REACH;
            ActiveSet<double[]> program = new ActiveSet<>(origin, expected);
            double tolerance = ConicSolver.DEFAULT_GAP / 10 * Math.max(Math.abs(level), 0.01);
            double[] moved = new double[day.n + 1];
            for (int added = 0; added < ROWS_PER_APPOINTMENT * day.n; added++) {
                double[] point = program.point();
                Arrays.setAll(moved, i -> starts[i] + REACH * point[firstStart + i]);
                Row<double[]> row = negativeSlot(moved);
                if (row == null) {
                    List<Quadratic> quadratics = model.quadraticsAt(point);
                    data.fillGains(moved, quadratics, gains);
                    data.graph.longest(gains, best, lastArc);
                    row = pathRow(data.graph.trace(lastArc, day.n));
                    if (program.slack(row) >= -tolerance) {
                        return accept(program, moved, quadratics);
                    }
                }
                if (!program.enforce(row)) {
                    return null;
                }
            }
            return null;
        }

        private Bound accept(ActiveSet<double[]> program, double[] moved, List<Quadratic> quadratics) {
            List<double[]> paths = new ArrayList<>();
            double[] weights = new double[program.binding().size()];
            for (Row<double[]> row : program.binding()) {
                if (row.label.length > 0 && row.multiplier() > 0) {
                    weights[paths.size()] = row.multiplier();
                    paths.add(row.label);
                }
            }
            mix = new PathMix(paths, weights);
            day.clamp(moved);
            starts = moved;
            List<Quadratic> kept = quadratics.stream()
                    .map(q -> new Quadratic(q.first, q.share, q.shift, q.curvature))
                    .toList();
            return new Bound(data.bound(moved, kept), Multipliers.ofQuadratics(kept));
        }

        private @Nullable Row<double[]> negativeSlot(double[] moved) {
            int worst = 0;
            for (int i = 1; i < day.n; i++) {
                if (moved[i + 1] - moved[i] < moved[worst + 1] - moved[worst]) {
                    worst = i;
                }
            }
            return moved[worst + 1] - moved[worst] < -1e-9 ? slotRow(worst) : null;
        }

        private Row<double[]> slotRow(int i) {
            double[] normal = new double[top + 1];
            normal[firstStart + i] = day.isFixed(i) ? 0 : -REACH;
            normal[firstStart + i + 1] = day.isFixed(i + 1) ? 0 : REACH;
            return new Row<>(NO_PATH, normal, starts[i + 1] - starts[i]);
        }

        private Row<double[]> pathRow(double[] y) {
            double[] normal = new double[top + 1];
            double value = model.value(y, starts, normal);
            for (int i = 1; i < day.n; i++) {
                normal[firstStart + i] = day.isFixed(i) ? 0 : REACH * (y[i - 1] - y[i]);
            }
            normal[top] = TOP_REACH;
            return new Row<>(y, normal, level - value);
        }
    }
}
