package dev.headroom.model.surgery.pricing.scenarios;

import dev.headroom.model.surgery.pricing.RunningLoad;
import java.util.Arrays;

/** A room's total on each day, in ticks. */
final class ScenarioTotals implements RunningLoad {
    private final ScenarioTable table;
    private final int overruns;
    /** By day: the ticks that are left, which are negative on a day that runs over. */
    private final int[] left;

    ScenarioTotals(ScenarioDurations durations, double capacity) {
        table = durations.table;
        overruns = durations.overruns;
        left = new int[table.days];
        Arrays.fill(left, table.ticksIn(capacity));
    }

    /**
     * The true excess would take a sort. This is the mean overtime of the days that run over, times the share of them
     * that are too many, which for a normal total is close to it.
     */
    @Override
    public double excessAfter(int joining, int leaving) {
        int[] more = joining == NONE ? table.noTicks : table.ticks[joining];
        int[] less = leaving == NONE ? table.noTicks : table.ticks[leaving];
        int over = 0;
        long overtime = 0;
        for (int day = 0; day < left.length; day++) {
            int spare = left[day] - more[day] + less[day];
            over += spare >>> 31;
            overtime -= spare & (spare >> 31);
        }
        return over <= overruns ? 0 : overtime / table.ticksPerMinute / over * (over - overruns) / over;
    }

    @Override
    public void change(int j, int sign) {
        int[] ticks = table.ticks[j];
        for (int day = 0; day < left.length; day++) {
            left[day] -= sign * ticks[day];
        }
    }
}
