package dev.headroom.benchmarks.surgery;

import dev.headroom.model.surgery.Room;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.SurgeryCase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;

/**
 * The baseline: ojAlgo's integer solver on uncorrelated cases. It has no callback for cuts, so each round solves afresh,
 * and each overloaded room adds the tangent of its load to every room.
 */
final class OuterApproximation {
    /**
     * {@code cost} is that of the cheapest allocation found that overloads no room, or infinite if there was none.
     * {@code overloading} counts the others.
     */
    record Outcome(double seconds, int rounds, double cost, boolean proved, int overloading) {}

    /** A round that has an incumbent stops after this, until one needs no cut. That finds allocations soonest. */
    private static final long FIRST_ROUNDS_MILLIS = 100;

    private final List<Room> rooms;
    private final List<SurgeryCase> cases;
    private final double margin;
    private final List<double[]> cuts = new ArrayList<>();

    OuterApproximation(RoomProblem problem) {
        rooms = problem.rooms();
        cases = problem.cases();
        margin = problem.model().margin(problem.risk());
        cuts.add(tangent(j -> true));
    }

    Outcome solve(Duration limit) {
        long began = System.nanoTime();
        double cheapest = Double.POSITIVE_INFINITY;
        long enough = FIRST_ROUNDS_MILLIS;
        int overloading = 0;
        for (int round = 1; ; round++) {
            long millisLeft =
                    Math.max(1, limit.minusNanos(System.nanoTime() - began).toMillis());
            long roundBegan = System.nanoTime();
            long allowed = Math.min(enough, millisLeft);
            Optimisation.Result result = model(millisLeft, allowed).minimise();
            boolean finished = result.getState().isOptimal() && System.nanoTime() - roundBegan < allowed * 1_000_000;
            double seconds = (System.nanoTime() - began) / 1e9;
            boolean fits = result.getState().isFeasible() && !cutOff(result);
            if (fits) {
                cheapest = Math.min(cheapest, result.getValue());
                enough *= 4;
            } else if (result.getState().isFeasible()) {
                overloading++;
            }
            if ((fits && finished) || seconds >= limit.toSeconds()) {
                return new Outcome(seconds, round, cheapest, fits && finished, overloading);
            }
        }
    }

    private boolean cutOff(Optimisation.Result result) {
        int before = cuts.size();
        for (int r = 0; r < rooms.size(); r++) {
            int first = r * (cases.size() + 1) + 1;
            IntPredicate inside = j -> result.doubleValue(first + j) > 0.5;
            double[] cut = tangent(inside);
            if (IntStream.range(0, cut.length)
                            .filter(inside)
                            .mapToDouble(j -> cut[j])
                            .sum()
                    > rooms.get(r).minutes() + 1e-6) {
                cuts.add(cut);
            }
        }
        return cuts.size() > before;
    }

    private double[] tangent(IntPredicate inside) {
        double[] variance = IntStream.range(0, cases.size())
                .mapToDouble(j -> inside.test(j) ? Math.pow(cases.get(j).sd(), 2) : 0)
                .toArray();
        double sd = Math.sqrt(Arrays.stream(variance).sum());
        return IntStream.range(0, cases.size())
                .mapToDouble(j -> cases.get(j).mean() + (sd > 0 ? margin * variance[j] / sd : 0))
                .toArray();
    }

    private ExpressionsBasedModel model(long millis, long enoughMillis) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        model.options.time_abort = millis;
        model.options.time_suffice = enoughMillis;
        model.options.integer(IntegerStrategy.DEFAULT.withParallelism(() -> 1));
        List<Expression> once =
                cases.stream().map(surgery -> model.addExpression().level(1)).toList();
        for (Room room : rooms) {
            Variable open = model.addVariable().binary().weight(room.openCost());
            List<Expression> fits = cuts.stream()
                    .map(cut -> model.addExpression().upper(0).set(open, -room.minutes()))
                    .toList();
            for (int j = 0; j < cases.size(); j++) {
                Variable inside =
                        model.addVariable().binary().weight(cases.get(j).costs().getOrDefault(room.id(), 0.0));
                once.get(j).set(inside, 1);
                model.addExpression().upper(0).set(inside, 1).set(open, -1);
                for (int c = 0; c < cuts.size(); c++) {
                    fits.get(c).set(inside, cuts.get(c)[j]);
                }
            }
        }
        return model;
    }
}
