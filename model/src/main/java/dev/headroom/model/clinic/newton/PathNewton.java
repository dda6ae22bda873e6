package dev.headroom.model.clinic.newton;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.clinic.AppointmentModel.Balanced;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.moments.WorkBlocks;
import dev.headroom.model.clinic.paths.PathMix;
import dev.headroom.model.clinic.program.BoundedStarts;
import dev.headroom.model.clinic.program.CostTerm.Bound;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.clinic.proof.Floor;
import dev.headroom.model.clinic.proof.Multipliers;
import dev.headroom.model.clinic.proof.Quadratic;
import dev.headroom.model.clinic.proof.Slopes;
import dev.headroom.model.conic.ConicSolver;
import dev.headroom.model.linear.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Solves the moments and balanced models by Newton steps. Each is a {@link StepProgram}, whose weights are the next
 * distribution of paths. The cost of the starts and that of the distribution are both exact, so the gap is certain; when
 * they do not meet soon, the caller falls back on the interior-point method.
 */
public final class PathNewton {
    private static final int MOST_STEPS = 25;

    /** A step that would take away more of a block's spread than this is taken only in part. */
    private static final double LEAST_KEPT = 0.4;

    private static final double PART = 0.7;

    /** The starts have no curvature of their own. This little keeps each step unique. */
    private static final double LEAST_PROXIMITY = 1e-4;

    /** About the curvature that many days have together. Far from the solution, it keeps the starts from swinging. */
    private static final double FAR_PROXIMITY = 3;

    private static final double FINEST_TOLERANCE = ConicSolver.DEFAULT_GAP / 10;
    private static final double FAR_TOLERANCE = 0.3;

    /** A step that takes more changes than this for each appointment was not near the solution. */
    private static final int CHANGES_WHEN_NEAR = 12;

    /** Starts with their bounds, and the paths from which the next solve can begin. */
    public record Solved(BoundedStarts found, BindingPaths binding) {}

    private final WorkBlocks data;
    private final ScaledProblem day;
    private final double robustness;
    private final DayPieces pieces;

    public PathNewton(WorkBlocks data) {
        this.data = data;
        day = data.day;
        robustness = day.problem.model() instanceof Balanced balanced ? balanced.robustness() : 1;
        pieces = new DayPieces(day, robustness < 1);
    }

    /** Whether the worst case is smooth in the paths' weights, with no other constraint and no other output. */
    public static boolean suits(AppointmentProblem problem) {
        return (problem.model() instanceof Balanced balanced ? balanced.moments() : problem.model())
                        instanceof Moments moments
                && !moments.nonnegative()
                && problem.overtimeRisk() == null
                && !problem.extremal();
    }

    /** Empty when the steps do not converge. With {@code warm}, the paths are those of a solve and not a guess. */
    public Optional<Solved> solve(BindingPaths before, boolean warm, Budget budget) {
        BindingPaths binding = stretched(before);
        PathMix centre = binding.worst;
        LocalModel model = new LocalModel(data, centre);
        double dayWeight = (1 - robustness) / (robustness * Math.max(1, pieces.count));
        double far = FAR_PROXIMITY * (1.1 - robustness) / robustness;
        boolean near = warm && before.days.size() == pieces.count;
        double proximity = near ? LEAST_PROXIMITY : far;
        double tolerance = near ? FINEST_TOLERANCE : FAR_TOLERANCE;
        for (int steps = 0; steps < MOST_STEPS && model.isRegular() && !budget.outOfTime(); steps++) {
            budget.count(1, warm);
            StepProgram step = new StepProgram(data, model, pieces, dayWeight, proximity, binding);
            double size = Math.max(0.01, Math.abs(model.attained() - day.mostThatSlotsSave(model.meanPath)));
            if (!step.solve(tolerance * size, day.n * (near ? CHANGES_WHEN_NEAR : 40 + pieces.count), budget)) {
                if (!near) {
                    break;
                }
                near = false;
                proximity = far;
                tolerance = FAR_TOLERANCE;
                continue;
            }
            binding = step.binding();
            LocalModel next = new LocalModel(data, binding.worst);
            double gap = 1;
            if (next.keeps(LEAST_KEPT, model)) {
                BoundedStarts found = bounds(binding, step.quadratics(), next);
                if (found.gap() <= ConicSolver.DEFAULT_GAP) {
                    return Optional.of(new Solved(found, binding));
                }
                gap = found.gap() < 1 ? found.gap() : 1;
                centre = binding.worst;
                model = next;
            } else {
                centre = binding.worst.blend(PART, centre);
                model = new LocalModel(data, centre);
            }
            proximity = Math.max(LEAST_PROXIMITY, Math.min(proximity / 4, 10 * far * gap));
            tolerance = Math.max(FINEST_TOLERANCE, Math.min(tolerance / 10, gap / 1000));
        }
        return Optional.empty();
    }

    /** Fits earlier starts to this horizon, and gives each day a path if it has none. */
    private BindingPaths stretched(BindingPaths before) {
        double[] starts = new double[day.n + 1];
        Vectors.add(starts, before.starts[day.n] > 0 ? day.latest[day.n] / before.starts[day.n] : 0, before.starts);
        day.clamp(starts);
        List<PathMix> days = before.days.size() == pieces.count
                ? before.days
                : IntStream.range(0, pieces.count)
                        .mapToObj(k -> PathMix.of(pieces.path(k, starts)))
                        .toList();
        return new BindingPaths(data.graph, starts, before.worst, days);
    }

    private BoundedStarts bounds(BindingPaths binding, List<Quadratic> quadratics, LocalModel model) {
        double attained = robustness * model.attained();
        double[] meanY = new double[day.n];
        Vectors.add(meanY, robustness, model.meanPath);
        double[] chances = new double[pieces.count];
        List<double[]> ys = new ArrayList<>(pieces.count);
        for (PathMix mix : binding.days) {
            int k = ys.size();
            ys.add(mix.paths.size() == 1 ? mix.paths.get(0) : mix.mean(day.n));
            chances[k] = 1.0 / pieces.count;
            attained += (1 - robustness) * chances[k] * pieces.gain(k, ys.get(k));
            Vectors.add(meanY, (1 - robustness) * chances[k], ys.get(k));
        }
        double worst = data.bound(binding.starts, quadratics);
        return new BoundedStarts(
                binding.starts,
                robustness * worst + (1 - robustness) * pieces.meanCost(binding.starts),
                new Floor(
                        attained - day.mostThatSlotsSave(meanY),
                        binding.worst.slopes(),
                        List.of(data.factors),
                        model.worstMeans(),
                        new Slopes(chances, ys)),
                new Bound(worst, Multipliers.ofQuadratics(quadratics)));
    }
}
