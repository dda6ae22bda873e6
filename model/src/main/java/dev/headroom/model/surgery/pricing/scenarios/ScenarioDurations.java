package dev.headroom.model.surgery.pricing.scenarios;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.surgery.pricing.Durations;
import dev.headroom.model.surgery.pricing.Knapsack;
import dev.headroom.model.surgery.pricing.RunningLoad;
import java.util.Arrays;

/** A room that may run over on some of the days. A set's load is its longest total once that many are set aside. */
public final class ScenarioDurations implements Durations {
    final ScenarioTable table;
    /** On how many days the room may run over. */
    final int overruns;

    private final double[] alone;
    private final double margin;

    public ScenarioDurations(ScenarioTable table, int overruns) {
        this.table = table;
        this.overruns = overruns;
        alone = new double[table.count];
        double above = 0;
        double sd = 0;
        for (int j = 0; j < table.count; j++) {
            alone[j] = load(new int[] {j});
            above += alone[j] - table.mean[j];
            sd += Math.sqrt(table.variance[j]);
        }
        margin = above > 0 && sd > 0 ? above / sd : 0;
    }

    /** The most days that are within this share. A share such as 0.29 of 100 is 29, though the product falls short. */
    public static int overrunsAt(double risk, int days) {
        return Math.min(days - 1, (int) (risk * days + 1e-9));
    }

    @Override
    public double mean(int j) {
        return table.mean[j];
    }

    @Override
    public double variance(int j) {
        return table.variance[j];
    }

    @Override
    public double margin() {
        return margin;
    }

    @Override
    public double relief(int j) {
        return 0;
    }

    @Override
    public double leastLoad(int j) {
        return alone[j];
    }

    @Override
    public double load(int[] cases) {
        double[] totals = ScenarioTable.totals(table.minutes, cases, table.days);
        Arrays.sort(totals);
        return totals[table.days - 1 - overruns];
    }

    @Override
    public boolean fits(int[] cases, double capacity) {
        return daysOver(cases, capacity) <= overruns;
    }

    @Override
    public double overtimeRisk(int[] cases, double capacity) {
        return (double) daysOver(cases, capacity) / table.days;
    }

    @Override
    public RunningLoad runningLoad(double capacity) {
        return new ScenarioTotals(this, capacity);
    }

    @Override
    public Knapsack knapsack(Budget budget) {
        return new ScenarioKnapsack(this, budget);
    }

    /**
     * Weights whose sum over any set is at most its load. Of any m days, a set is within its load on all but
     * {@code overruns}, and so is its average over those; and there each case averages at least what it does on its own
     * shortest. The longest m days are taken, with the m that gives the most weight.
     */
    double[] weights() {
        double[] best = new double[table.count];
        int days = overruns;
        while (days < table.days) {
            days = Math.min(table.days, 2 * days + 1);
            double[] weights = new double[table.count];
            for (int j = 0; j < table.count; j++) {
                double[] sorted = Arrays.copyOf(table.minutes[j], days);
                Arrays.sort(sorted);
                weights[j] = Arrays.stream(sorted, 0, days - overruns).sum() / (days - overruns);
            }
            best = Arrays.stream(weights).sum() > Arrays.stream(best).sum() ? weights : best;
        }
        return best;
    }

    private int daysOver(int[] cases, double capacity) {
        int over = 0;
        for (double total : ScenarioTable.totals(table.minutes, cases, table.days)) {
            over += total > capacity ? 1 : 0;
        }
        return over;
    }
}
