package dev.headroom.planning.clinic;

import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.Costs;
import dev.headroom.model.clinic.RealisedCost;
import dev.headroom.planning.clinic.times.Turn;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** What to expect of given starts, averaged over the simulated days. Work that runs into a break is overtime. */
record ExpectedCosts(
        double cost, List<Double> waits, double idle, double overtime, List<PublishedSchedule.Overrun> overruns) {
    /** Every start of the lineup is fixed. */
    static ExpectedCosts of(Lineup lineup) {
        Costs costs = lineup.plan.costs;
        List<Turn> turns = lineup.turns;
        double[][] days = lineup.days();
        double[] starts = turns.stream()
                .mapToDouble(turn -> turn.window().earliest() - lineup.origin)
                .toArray();
        double[] prices = lineup.prices();
        double[] waits = new double[starts.length];
        double[] intoBreak = new double[starts.length];
        double cost = lineup.fixedCost();
        double idle = lineup.fixedIdle();
        double overtime = lineup.fixedOvertime();
        for (double[] work : days) {
            RealisedCost day = RealisedCost.of(costs, prices, lineup.horizon - lineup.origin, starts, work);
            double[] waited = day.waits();
            cost += (day.cost() + ownPrices(lineup, starts, work, waited)) / days.length;
            idle += day.idle() / days.length;
            overtime += day.overtime() / days.length;
            for (int i = 0; i < waits.length; i++) {
                waits[i] += waited[i] / days.length;
                if (turns.get(i).isBreak()) {
                    double inside = Math.min(waited[i], turns.get(i).breakMinutes());
                    intoBreak[i] += inside / days.length;
                    overtime += inside / days.length;
                    idle += inside / days.length;
                    cost -= Turn.breakPrice(costs) * (waited[i] - inside) / days.length;
                }
            }
        }
        return new ExpectedCosts(
                Math.max(0, cost),
                Arrays.stream(Turn.gather(turns, waits)).boxed().toList(),
                Math.max(0, idle),
                overtime,
                overruns(lineup, intoBreak));
    }

    /** What a day costs more where bookings have their own prices of idle time, or of waiting when they do not come. */
    private static double ownPrices(Lineup lineup, double[] starts, double[] work, double[] waited) {
        Costs costs = lineup.plan.costs;
        double more = 0;
        for (int i = 0; lineup.plan.model instanceof AppointmentModel.Range && i < starts.length; i++) {
            if (lineup.turns.get(i).isBreak()) {
                continue;
            }
            Booking booking = lineup.plan.order.get(lineup.turns.get(i).appointment());
            if (booking.absentWaitingCost() != null && work[i] == 0) {
                double charged = costs.waitingOnlyIfPresent()
                        ? 0
                        : Objects.requireNonNullElse(booking.waitingCost(), costs.waiting());
                more += (booking.absentWaitingCost() - charged) * waited[i];
            }
            if (booking.idleCost() != null) {
                double next = i + 1 < starts.length ? starts[i + 1] : lineup.horizon - lineup.origin;
                more += (booking.idleCost() - costs.idle()) * Math.max(0, next - starts[i] - waited[i] - work[i]);
            }
        }
        return more;
    }

    private static List<PublishedSchedule.Overrun> overruns(Lineup lineup, double[] intoBreak) {
        Shift shift = lineup.plan.shift;
        List<PublishedSchedule.Overrun> overruns = new ArrayList<>();
        if (lineup.origin < 0) {
            overruns.add(new PublishedSchedule.Overrun(shift.at(lineup.origin), -lineup.origin));
        }
        for (int i = 0; i < intoBreak.length; i++) {
            if (intoBreak[i] > 0) {
                overruns.add(new PublishedSchedule.Overrun(
                        shift.at(lineup.turns.get(i).window().earliest()), intoBreak[i]));
            }
        }
        return overruns;
    }

    double meanWait() {
        return waits.stream().mapToDouble(wait -> wait).average().orElse(0);
    }
}
