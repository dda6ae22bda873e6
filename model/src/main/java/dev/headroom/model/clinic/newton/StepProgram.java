package dev.headroom.model.clinic.newton;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.clinic.moments.WorkBlocks;
import dev.headroom.model.clinic.paths.PathMix;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.clinic.proof.Quadratic;
import dev.headroom.model.conic.ActiveSet;
import dev.headroom.model.conic.ActiveSet.Maximum;
import dev.headroom.model.conic.ActiveSet.Piece;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One Newton step: the least of the {@link LocalModel}'s longest path plus the days' costs, exactly, over starts that keep
 * their order and windows. Its coordinates are the moves of the starts, and then the model's. It begins with the paths that
 * bound before, and takes in whichever order, window, day or path is found broken, until none is.
 */
final class StepProgram {
    private static final double TOUCHING = 1e-6;
    private static final double BROKEN = 1e-9;
    /** One pass over all days serves for each that is broken by this share of the most. */
    private static final double SUSPECT_SHARE = 0.4;

    private static final double[] NONE = {};

    private final WorkBlocks data;
    private final ScaledProblem day;
    private final LocalModel model;
    private final DayPieces pieces;
    private final double[] from;
    private final ActiveSet<double[]> program;
    private final Maximum<double[]> limits;
    private final Maximum<double[]> worst;
    private final List<Maximum<double[]>> days = new ArrayList<>();
    private final double dayWeight;

    /** How far a start moves for a unit of its coordinate. */
    private final double reach;

    private final double[] moved;
    private final double[] gains;
    private final double[] best;
    private final int[] lastArc;
    private final int[] suspects;
    private int suspectCount;
    private double suspectExcess;
    private List<Quadratic> quadratics = List.of();

    /** {@code dayWeight} is that of each day, where the worst case has 1. The {@code proximity} is a curvature on each start's move. */
    StepProgram(
            WorkBlocks data,
            LocalModel model,
            DayPieces pieces,
            double dayWeight,
            double proximity,
            BindingPaths before) {
        reach = 1 / Math.sqrt(proximity);
        this.data = data;
        this.model = model;
        this.pieces = pieces;
        this.dayWeight = dayWeight;
        day = data.day;
        from = before.starts;
        moved = from.clone();
        suspects = new int[pieces.count];
        gains = new double[data.graph.arcs()];
        best = new double[data.graph.nodes];
        lastArc = new int[data.graph.nodes];
        program = new ActiveSet<>(day.n + model.dimension());
        limits = program.add(Double.POSITIVE_INFINITY, new Piece<>(NONE, NONE, 0));
        worst = expect(before.worst, 1, this::pathPiece);
        for (int i = 0; i < day.n; i++) {
            for (Limit limit : Limit.values()) {
                if (overshoot(limit, i, from) > -TOUCHING) {
                    program.expect(limits, limitPiece(limit, i), 0);
                }
            }
        }
        for (int k = 0; k < pieces.count; k++) {
            int own = k;
            days.add(expect(before.days.get(k), dayWeight, y -> dayPiece(own, y)));
        }
        program.settle();
    }

    /** What holds start i: the next start, or an edge of its window. */
    private enum Limit {
        ORDER,
        EARLIEST,
        LATEST
    }

    private Maximum<double[]> expect(PathMix mix, double weight, Function<double[], Piece<double[]>> piece) {
        int heaviest = 0;
        for (int p = 1; p < mix.weights.length; p++) {
            heaviest = mix.weights[p] > mix.weights[heaviest] ? p : heaviest;
        }
        Maximum<double[]> maximum = program.add(weight, piece.apply(mix.paths.get(heaviest)));
        for (int p = 0; p < mix.weights.length; p++) {
            if (p != heaviest) {
                program.expect(maximum, piece.apply(mix.paths.get(p)), weight * mix.weights[p]);
            }
        }
        return maximum;
    }

    /** False if the program did not settle in so many changes. */
    boolean solve(double tolerance, int mostChanges, Budget budget) {
        double[] point = program.point();
        for (int changes = 0; changes < mostChanges; changes++) {
            for (int i = 0; i < day.n; i++) {
                moved[i] = from[i] + reach * point[i];
            }
            Maximum<double[]> broken = limits;
            Piece<double[]> piece = brokenLimit();

            int k = piece == null ? brokenDay(tolerance) : -1;
            if (k >= 0) {
                broken = days.get(k);
                piece = dayPiece(k, pieces.path(k, moved));
            } else if (piece == null) {
                broken = worst;
                piece = longestPath();
                if (program.excess(worst, piece) <= tolerance) {
                    return true;
                }
            }
            if (!program.enforce(broken, piece) || (changes % 64 == 63 && budget.outOfTime())) {
                return false;
            }
        }
        return false;
    }

    /** The solved starts, with the paths that bind there. */
    BindingPaths binding() {
        double[] starts = moved.clone();
        day.clamp(starts);
        return new BindingPaths(
                data.graph, starts, mix(worst), days.stream().map(this::mix).toList());
    }

    List<Quadratic> quadratics() {
        return quadratics.stream()
                .map(q -> new Quadratic(q.first, q.share, q.shift, q.curvature))
                .toList();
    }

    private PathMix mix(Maximum<double[]> maximum) {
        List<double[]> paths = new ArrayList<>(maximum.size());
        double[] weights = new double[maximum.size()];
        program.forEachPiece(maximum, (y, weight) -> {
            weights[paths.size()] = weight;
            paths.add(y);
        });
        return new PathMix(paths, weights);
    }

    /** How far the starts pass a limit; minus infinity where it does not apply. */
    private double overshoot(Limit limit, int i, double[] starts) {
        boolean applies = switch (limit) {
            case ORDER -> !(day.isFixed(i) && day.isFixed(i + 1));
            case EARLIEST -> !day.isFixed(i) && day.earliest[i] > day.earliest[i - 1];
            case LATEST -> !day.isFixed(i) && day.latest[i] < day.latest[i + 1];
        };
        return !applies
                ? Double.NEGATIVE_INFINITY
                : switch (limit) {
                    case ORDER -> starts[i] - starts[i + 1];
                    case EARLIEST -> day.earliest[i] - starts[i];
                    case LATEST -> starts[i] - day.latest[i];
                };
    }

    private @Nullable Piece<double[]> brokenLimit() {
        int place = -1;
        Limit kind = Limit.ORDER;
        double most = BROKEN;
        for (int i = 0; i < day.n; i++) {
            if (moved[i] > moved[i + 1] || moved[i] < day.earliest[i] || moved[i] > day.latest[i]) {
                for (Limit limit : Limit.values()) {
                    if (overshoot(limit, i, moved) > most) {
                        most = overshoot(limit, i, moved);
                        place = i;
                        kind = limit;
                    }
                }
            }
        }
        return place < 0 ? null : limitPiece(kind, place);
    }

    private Piece<double[]> limitPiece(Limit limit, int i) {
        double[] slope = new double[day.n];
        slope[i] = day.isFixed(i) ? 0 : limit == Limit.EARLIEST ? -reach : reach;
        if (limit == Limit.ORDER && !day.isFixed(i + 1)) {
            slope[i + 1] = -reach;
        }
        return new Piece<>(NONE, slope, overshoot(limit, i, from));
    }

    /** A day whose cost passes its key's by much, or -1 if all of them together are within the tolerance. */
    private int brokenDay(double tolerance) {
        while (suspectCount > 0) {
            int k = suspects[--suspectCount];
            if (pieces.excess(k, days.get(k).key().label, moved) > suspectExcess) {
                return k;
            }
        }
        for (int k = 0; k < pieces.count; k++) {
            pieces.setKey(k, days.get(k).key().label);
        }
        double[] excess = pieces.excess(moved);
        int most = 0;
        double largest = 0;
        double total = 0;
        for (int k = 0; k < excess.length; k++) {
            total += excess[k];
            if (excess[k] > largest) {
                largest = excess[k];
                most = k;
            }
        }
        if (!(total * dayWeight > tolerance)) {
            return -1;
        }
        suspectExcess = SUSPECT_SHARE * largest;
        for (int k = 0; k < excess.length; k++) {
            if (excess[k] > suspectExcess && k != most) {
                suspects[suspectCount++] = k;
            }
        }
        return most;
    }

    private Piece<double[]> longestPath() {
        quadratics = model.quadraticsAt(program.point(), day.n);
        data.fillGains(moved, quadratics, gains);
        data.graph.longest(gains, best, lastArc);
        return pathPiece(data.graph.trace(lastArc, day.n));
    }

    private Piece<double[]> pathPiece(double[] y) {
        double[] slope = new double[day.n + model.dimension()];
        return lessSlots(y, slope, model.value(y, slope, day.n));
    }

    private Piece<double[]> dayPiece(int k, double[] y) {
        return lessSlots(y, new double[day.n], pieces.gain(k, y));
    }

    private Piece<double[]> lessSlots(double[] y, double[] slope, double gain) {
        double value = gain - y[0] * from[1];
        for (int i = 1; i < day.n; i++) {
            slope[i] = day.isFixed(i) ? 0 : reach * (y[i] - y[i - 1]);
            value -= y[i] * (from[i + 1] - from[i]);
        }
        return new Piece<>(y, slope, value);
    }
}
