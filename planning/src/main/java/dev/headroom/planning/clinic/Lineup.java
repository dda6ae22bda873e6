package dev.headroom.planning.clinic;

import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.CostLimit;
import dev.headroom.model.clinic.Costs;
import dev.headroom.model.clinic.Schedule;
import dev.headroom.model.clinic.WorkScenarios;
import dev.headroom.model.uncertainty.Correlation;
import dev.headroom.planning.clinic.times.Turn;
import dev.headroom.planning.clinic.times.Window;
import dev.headroom.planning.json.LimitChoice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A shift's appointments and breaks as problems for the solver. A problem's clock starts with the first appointment, and its
 * horizon reaches the last. A told time outside the hours stretches them, and that stretch is overtime.
 */
final class Lineup {
    /** How many equally likely lengths stand for a distribution under {@code marginals}. */
    private static final int MARGINAL_SLICES = 20;

    /** The share of lengths that {@code range} leaves out at each end when it plans. Its worst case puts every visit at an end, so
     * times that were planned for the extremes would be far too wide. */
    private static final double RANGE_TAIL = 0.2;

    final ShiftModel plan;
    final List<Turn> turns;
    final double origin;
    final double horizon;

    private Lineup(ShiftModel plan, List<Window> windows) {
        this.plan = plan;
        turns = Turn.of(windows, plan.hours);
        origin = windows.get(0).earliest();
        horizon = Math.max(
                plan.hours.length(),
                windows.stream().mapToDouble(Window::earliest).max().orElseThrow());
    }

    static Lineup of(ShiftModel plan) {
        return new Lineup(plan, plan.windows());
    }

    static Lineup at(ShiftModel plan, List<Double> starts) {
        return new Lineup(plan, starts.stream().map(Window::at).toList());
    }

    AppointmentProblem toPlan() {
        return toPlan(0);
    }

    /** With each of the shift's limits lowered by a share, which leaves room to round. */
    AppointmentProblem toPlan(double spare) {
        return unlimited()
                .withModel(LimitChoice.on(plan.model, limits(spare)))
                .withOvertimeRisk(plan.shift.overtimeRisk());
    }

    AppointmentProblem unlimited() {
        return problem(plan.model, plan.costs, RANGE_TAIL);
    }

    /** The shift's limits, less what no start can change. */
    private List<CostLimit> limits(double spare) {
        return plan.shift.limits().stream()
                .map(given -> given.limit().withMax((1 - spare) * given.max() - fixedCost(given.costs())))
                .toList();
    }

    /** The problem whose objective, plus the {@link #fixedCost}, is the worst case. */
    AppointmentProblem toBound() {
        // Moments cannot tell who came, and charging everyone's wait keeps this an upper bound.
        Costs costs = plan.costs;
        return problem(
                plan.bound,
                plan.bound instanceof AppointmentModel.Moments
                        ? new Costs(costs.waiting(), costs.idle(), costs.overtime())
                        : costs,
                0);
    }

    /** The appointments' starts in a solved problem, from the shift's start. */
    double[] starts(Schedule solved) {
        return Turn.gather(
                turns,
                solved.starts().stream().mapToDouble(start -> origin + start).toArray());
    }

    double fixedOvertime() {
        return Math.max(0, -origin) + horizon - plan.hours.length();
    }

    /** The working time before the first start, less the breaks, which a problem takes for idle time. */
    double fixedIdle() {
        return plan.hours.workedBy(origin)
                - turns.stream().mapToDouble(Turn::breakMinutes).sum();
    }

    double fixedCost() {
        return fixedCost(plan.costs);
    }

    double fixedCost(Costs costs) {
        return costs.overtime() * fixedOvertime() + costs.idle() * fixedIdle();
    }

    /** By day and turn. */
    double[][] days() {
        return turns.size() == plan.order.size()
                ? plan.days()
                : Arrays.stream(plan.days())
                        .map(work -> Turn.spread(turns, work, pause -> Turn.BREAK_WORK))
                        .toArray(double[][]::new);
    }

    double[] prices() {
        return Turn.spread(turns, plan.waitingCosts(), pause -> Turn.breakPrice(plan.costs));
    }

    private AppointmentProblem problem(AppointmentModel kind, Costs prices, double tail) {
        List<Appointment> appointments = new ArrayList<>();
        double soonest = 0;
        for (Turn turn : turns) {
            Appointment appointment = turn.isBreak() ? pause() : appointment(kind, turn.appointment(), tail);
            double from = turn.window().earliest() - origin;
            soonest = Math.max(soonest, from);
            // Windows that only touch may miss each other in the last digit.
            double until = Math.max(soonest, Math.min(horizon, turn.window().latest()) - origin);
            appointments.add(
                    from >= until
                            ? appointment.withPinnedStart(until)
                            : appointment.withWindow(from > 0 ? from : null, until < horizon - origin ? until : null));
        }
        AppointmentProblem problem =
                AppointmentProblem.of(horizon - origin, appointments, kind).withCosts(prices);
        if (kind instanceof AppointmentModel.Scenarios || kind instanceof AppointmentModel.Balanced) {
            problem = problem.withScenarios(WorkScenarios.of(days()));
        }
        return problem.withCorrelations(correlations());
    }

    private Appointment pause() {
        return Appointment.of(Turn.BREAK_WORK, 0)
                .withRange(Turn.BREAK_WORK, Turn.BREAK_WORK)
                .withSamples(List.of(Turn.BREAK_WORK))
                .withWaitingCost(Turn.breakPrice(plan.costs))
                .asBreak();
    }

    private Appointment appointment(AppointmentModel kind, int i, double tail) {
        double mean = plan.durations.get(i).mean();
        Appointment appointment = Appointment.of(mean, plan.durations.get(i).sd())
                .withId(plan.order.get(i).id())
                .withShowProbability(plan.showProbability(i))
                .withWaitingCost(plan.order.get(i).waitingCost());
        if (kind instanceof AppointmentModel.Range) {
            return appointment
                    .withAbsentWaitingCost(plan.order.get(i).absentWaitingCost())
                    .withIdleCost(plan.order.get(i).idleCost())
                    .withRange(
                            Math.min(mean, plan.shape(i).quantile(tail)),
                            Math.max(mean, plan.shape(i).quantile(1 - tail)));
        }
        if (kind instanceof AppointmentModel.Marginals) {
            return appointment.withSamples(
                    Arrays.stream(plan.shape(i).slices(MARGINAL_SLICES)).boxed().toList());
        }
        return appointment;
    }

    private List<Correlation> correlations() {
        List<Correlation> correlations = new ArrayList<>();
        List<Integer> places = IntStream.range(0, turns.size())
                .filter(i -> !turns.get(i).isBreak())
                .boxed()
                .toList();
        for (int lag = 1; lag <= plan.reach(); lag++) {
            double correlation = plan.correlations().at(lag);
            for (int i = lag; i < places.size(); i++) {
                correlations.add(new Correlation(places.get(i - lag), places.get(i), correlation));
            }
        }
        return correlations;
    }
}
