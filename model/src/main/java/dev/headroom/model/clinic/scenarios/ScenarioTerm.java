package dev.headroom.model.clinic.scenarios;

import dev.headroom.model.bounds.Bound;
import dev.headroom.model.clinic.program.CostTerm;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.clinic.program.SchedulePart;
import dev.headroom.model.clinic.program.StartVariables;
import dev.headroom.model.clinic.proof.Multipliers;
import dev.headroom.model.clinic.proof.Slopes;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.ProgramBuilder;
import java.util.ArrayList;
import java.util.List;

/**
 * The expected cost over weighted days. On each day an appointment begins no sooner than its start, and no sooner than
 * the one before ends. Those rows have two terms each, and days meet only in the starts, so the factor stays sparse.
 */
public final class ScenarioTerm implements CostTerm {
    private final ScaledProblem day;
    private final WeightedDays days;
    private final double weight;

    /** By day, the rows that keep each appointment after the one before. Their duals are the slopes. */
    private final List<List<Constraint>> inTurn = new ArrayList<>();

    public ScenarioTerm(
            ProgramBuilder builder, ScaledProblem day, WeightedDays days, StartVariables starts, double weight) {
        this.day = day;
        this.days = days;
        this.weight = weight;
        boolean anyFree = false;
        for (int i = 1; i < day.n; i++) {
            anyFree |= !day.isFixed(i);
        }
        if (!anyFree) {
            builder.minimise(Affine.constant(weight * expectedCost(day.earliest)));
        } else if (weight > 0) {
            for (int k = 0; k < days.work.length; k++) {
                builder.section(SchedulePart.SCENARIO.of(k));
                builder.minimise(addDay(builder, starts, days.work[k]).times(weight * days.weights[k]));
            }
        }
    }

    /** Adds one day's rows and returns its cost. Entry n stands for the end, whose wait is the overtime. */
    private Affine addDay(ProgramBuilder builder, StartVariables starts, double[] minutes) {
        int last = day.n;
        while (last > 0 && price(last, minutes) == 0) {
            last--;
        }
        Affine cost = Affine.constant(day.idle * day.latest[day.n]);
        Affine row = Affine.constant(0);
        // A begin is measured from the work done before it, so its variable is the idle time so far.
        double done = 0;
        int idleBefore = -1;
        List<Constraint> rows = new ArrayList<>(last);
        inTurn.add(rows);
        for (int i = 1; i <= last; i++) {
            done += minutes[i - 1] / day.timeUnit;
            int idleSoFar = builder.variable();
            row.clear();
            builder.nonnegative(row.plus(done).plus(1, idleSoFar).plus(-1, starts.start(i)));
            cost.plus(price(i, minutes), row);
            row.clear();
            rows.add(builder.nonnegative(row.plus(1, idleSoFar).plus(i > 1 ? -1 : 0, idleBefore)));
            idleBefore = idleSoFar;
        }
        return cost.plus(-day.idle * done);
    }

    /** Idle time is the horizon plus the overtime less the work, so its price joins the overtime's. */
    private double price(int i, double[] minutes) {
        if (i == day.n) {
            return day.overtime + day.idle;
        }
        return minutes[i] == 0 && day.problem.costs().waitingOnlyIfPresent() ? 0 : day.waiting[i];
    }

    @Override
    public Bound bound(Solution solution, double[] starts) {
        return new Bound(expectedCost(starts), Multipliers.NONE);
    }

    /** None where no start is free, as the days then have no rows. */
    public Slopes slopes(Solution solution) {
        List<double[]> ys = new ArrayList<>();
        for (int k = 0; k < inTurn.size(); k++) {
            double[] y = new double[day.n];
            for (int i = 0; i < inTurn.get(k).size(); i++) {
                y[i] = solution.dual(inTurn.get(k).get(i)) / (weight * days.weights[k]) - day.idle;
            }
            ys.add(y);
        }
        return ys.isEmpty() ? Slopes.NONE : new Slopes(days.weights, ys);
    }

    private double expectedCost(double[] starts) {
        return days.expectedCost(day, day.minutes(starts)) / day.costUnit();
    }
}
