package dev.headroom.model.clinic.moments;

import dev.headroom.model.clinic.AppointmentModel.Covariance;
import dev.headroom.model.clinic.program.BoundedStarts;
import dev.headroom.model.clinic.program.CostTerm.Bound;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.clinic.proof.Certificate;
import dev.headroom.model.clinic.proof.Floor;
import dev.headroom.model.clinic.proof.Multipliers;
import dev.headroom.model.clinic.proof.Slopes;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.blocks.LiftedBlock;
import dev.headroom.model.conic.blocks.ProductBound;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.Program;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.proof.LiftedGain;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The covariance model as a {@link LiftedBlock} over y, whose sides are {@code y[i] >= -idle} and {@code y[i] <= y[i+1] +
 * waiting[i+1]}. The program is the worst distribution's, so it minimises minus the cost. Each stretch of appointments
 * whose starts are free pays its length times a rate that is at least each expected y in it, and those rows' multipliers
 * are the slots.
 */
public final class CovarianceProgram {
    private final ProgramBuilder builder = new ProgramBuilder();
    private final ScaledProblem day;
    private final LiftedGain gain;
    private final LiftedBlock block;

    /** Null where both of a slot's ends are fixed. */
    private final @Nullable Constraint[] slots;

    public CovarianceProgram(ScaledProblem day, Covariance model) {
        this.day = day;
        gain = gain(day, model);
        block = new LiftedBlock(builder, gain, Affine.constant(1));
        builder.minimise(block.value().negated());
        slots = new Constraint[day.n];
        Affine before = Affine.constant(0);
        for (int i = 0; i < day.n; i++) {
            Affine expected = i < gain.size() ? block.expected(i) : Affine.constant(0);
            Affine rate = expected;
            if (!day.isFixed(i) || !day.isFixed(i + 1)) {
                rate = day.isFixed(i) || hasEdge(i) ? Affine.of(builder.variable()) : before;
                slots[i] = builder.nonnegative(rate.times(1).plus(-1, expected));
            }
            payForStart(i, before.times(1).plus(-1, rate));
            before = rate;
        }
        payForStart(day.n, before);
    }

    /** The last appointments may cost nothing at all, and then their y is 0 and is left out. */
    private static LiftedGain gain(ScaledProblem day, Covariance model) {
        int width = Math.min(day.n - 1, Objects.requireNonNullElse(model.reach(), day.n)) + 1;
        WorkMoments work = new WorkMoments(day, width);
        for (int first = 0; first + width <= day.n; first++) {
            // A band has a valid completion if each of its windows is valid.
            double[][] unused = work.factor(first, width);
        }
        double[] high = Arrays.stream(day.steepest())
                .takeWhile(most -> most + day.idle > Certificate.LEAST_PRICE)
                .toArray();
        int n = high.length;
        double[] low = new double[n];
        double[][] sides = new double[2 * n][1 + n];
        double[][] covariance = new double[n][n];
        for (int i = 0; i < n; i++) {
            low[i] = -day.idle;
            sides[2 * i][0] = day.idle;
            sides[2 * i][1 + i] = 1;
            sides[2 * i + 1][0] = i + 1 < n ? day.waiting[i + 1] : high[i];
            sides[2 * i + 1][1 + i] = -1;
            if (i + 1 < n) {
                sides[2 * i + 1][2 + i] = 1;
            }
            for (int j = 0; j < n; j++) {
                covariance[i][j] = work.covariance(i, j);
            }
        }
        return new LiftedGain(sides, low, high, false, Arrays.copyOf(work.mean, n), covariance, model.nonnegative(), 1);
    }

    private boolean hasEdge(int i) {
        return day.earliest[i] > day.earliest[i - 1] || day.latest[i] < day.latest[i + 1];
    }

    /** Adds the most that start i can save, when a unit of time later saves {@code slope}. */
    private void payForStart(int i, Affine slope) {
        if (day.isFixed(i)) {
            builder.minimise(slope.times(day.earliest[i]));
        } else if (hasEdge(i)) {
            int most = builder.variable();
            builder.nonnegative(Affine.of(most).plus(-day.earliest[i], slope));
            builder.nonnegative(Affine.of(most).plus(-day.latest[i], slope));
            builder.minimise(Affine.of(most));
        }
    }

    /** The program, with a cost that no start can change. Its optimum is minus the whole cost. */
    public Program programPlus(double cost) {
        builder.minimise(Affine.constant(-cost / day.costUnit()));
        return builder.build();
    }

    public BoundedStarts read(Solution solution) {
        double[] starts = new double[day.n + 1];
        for (int i = 0; i < day.n; i++) {
            Constraint slot = slots[i];
            starts[i + 1] = slot == null || day.isFixed(i + 1) ? day.earliest[i + 1] : starts[i] + solution.dual(slot);
        }
        day.clamp(starts);
        double[] lengths = IntStream.range(0, gain.size())
                .mapToDouble(i -> starts[i + 1] - starts[i])
                .toArray();
        ProductBound bound = ProductBound.of(gain, lengths, block.products(solution));
        // An unfinished search may not have a distribution yet, and its gap allows for that.
        double doubt = solution.outcome() == Outcome.SOLVED ? 0 : solution.gap() < 1 ? solution.gap() : 1;
        double floor = -solution.objective() * (1 - doubt);
        return new BoundedStarts(
                starts,
                bound.value,
                new Floor(floor, Slopes.NONE, List.of(), List.of(), Slopes.NONE),
                new Bound(bound.value, Multipliers.ofProducts(bound.products)));
    }
}
