package dev.headroom.planning.clinic;

import dev.headroom.model.clinic.RealisedCost;
import java.util.Arrays;
import java.util.List;

/** What to expect of given starts, averaged over the simulated days. */
record ExpectedCosts(double cost, List<Double> waits, double idle, double overtime) {

    static ExpectedCosts of(ShiftModel plan, double[] starts) {
        double[][] days = plan.days();
        double[] fromFirst =
                Arrays.stream(starts).map(start -> start - starts[0]).toArray();
        double[] waits = new double[starts.length];
        double[] prices = plan.waitingCosts();
        double idle = starts[0];
        double cost = plan.costs.idle() * idle;
        double overtime = 0;
        for (double[] work : days) {
            RealisedCost day = RealisedCost.of(plan.costs, prices, plan.horizon() - starts[0], fromFirst, work);
            double[] waited = day.waits();
            Arrays.setAll(waits, i -> waits[i] + waited[i] / days.length);
            cost += day.cost() / days.length;
            idle += day.idle() / days.length;
            overtime += day.overtime() / days.length;
        }
        return new ExpectedCosts(cost, Arrays.stream(waits).boxed().toList(), idle, overtime);
    }

    double meanWait() {
        return waits.stream().mapToDouble(wait -> wait).average().orElse(0);
    }
}
