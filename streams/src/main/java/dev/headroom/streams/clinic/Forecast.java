package dev.headroom.streams.clinic;

import dev.headroom.model.clinic.RealisedCost;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** What to expect of given starts, averaged over the simulated days. */
record Forecast(double cost, List<Double> waits, double idle, double overtime) {

    static Forecast of(ShiftModel plan, double[] starts) {
        double[][] days = plan.days();
        double[] fromFirst = Arrays.stream(starts).map(start -> start - starts[0]).toArray();
        double[] waits = new double[starts.length];
        double waiting = 0;
        double idle = starts[0];
        double overtime = 0;
        for (double[] work : days) {
            RealisedCost day = RealisedCost.of(plan.costs, plan.horizon() - starts[0], fromFirst, work);
            for (int i = 0; i < starts.length; i++) {
                double wait = day.waits().get(i) / days.length;
                waits[i] += wait;
                if (work[i] > 0 || !plan.costs.waitingOnlyIfPresent()) {
                    waiting += wait * Objects.requireNonNullElse(plan.order.get(i).waitingCost(), plan.costs.waiting());
                }
            }
            idle += day.idle() / days.length;
            overtime += day.overtime() / days.length;
        }
        double cost = waiting + plan.costs.idle() * idle + plan.costs.overtime() * overtime;
        return new Forecast(cost, Arrays.stream(waits).boxed().toList(), idle, overtime);
    }

    double meanWait() {
        return waits.stream().mapToDouble(wait -> wait).average().orElse(0);
    }
}
