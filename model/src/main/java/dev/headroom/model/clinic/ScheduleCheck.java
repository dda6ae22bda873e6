package dev.headroom.model.clinic;

import dev.headroom.model.Status;
import dev.headroom.model.clinic.AppointmentModel.Balanced;
import dev.headroom.model.clinic.AppointmentModel.Chain;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.check.DayCosts;
import dev.headroom.model.clinic.check.FloorCheck;
import dev.headroom.model.clinic.check.MomentCheck;
import dev.headroom.model.clinic.check.QuadraticCheck;
import dev.headroom.model.clinic.check.RangeCheck;
import dev.headroom.model.clinic.proof.Certificate;
import dev.headroom.model.uncertainty.Ambiguity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Verifies a schedule without the solver, its programs or its graph: the starts keep their order, pins, windows and horizon, and
 * the costs claimed are those that simulation and the proof give. A schedule that is called optimal must be within 0.01%
 * of a lower bound. That bound is recomputed too, except for the chain, covariance and range models, for nonnegative work and
 * under a limit on overtime, where it is the solver's own.
 */
public final class ScheduleCheck {
    private static final double TOLERANCE = 1e-6;

    /** A bound from rounded duals is looser than the solver's own. */
    private static final double FLOOR_TOLERANCE = 1e-4;

    private ScheduleCheck() {}

    /** Says what is wrong with the schedule, if anything is. */
    public static Optional<String> fault(AppointmentProblem problem, Schedule schedule) {
        if (!schedule.status().hasPlan()) {
            return Optional.of("there is no schedule");
        }
        List<Integer> listed =
                IntStream.range(0, problem.appointments().size()).boxed().toList();
        List<Integer> order = schedule.order();
        if (schedule.starts().size() != listed.size()
                || !order.stream().sorted().toList().equals(listed)) {
            return Optional.of("the schedule does not give each appointment one start");
        }
        for (int i : listed) {
            Double pin = problem.appointments().get(i).pinnedStart();
            if (order.get(i) != i && (pin != null || !problem.freeOrder())) {
                return Optional.of("appointment " + i + " was moved out of its place");
            }
            if (pin != null && !pin.equals(schedule.starts().get(i))) {
                return Optional.of("appointment " + i + " does not start at its pin");
            }
            if (!FloorCheck.allows(
                    problem.appointments().get(i), schedule.starts().get(i))) {
                return Optional.of("appointment " + i + " starts outside its window");
            }
        }
        double[] starts = order.stream().mapToDouble(schedule.starts()::get).toArray();
        double first = Math.max(
                0,
                Objects.requireNonNullElse(
                        problem.appointments().get(order.get(0)).earliest(), 0.0));
        for (int i : listed) {
            double next = i + 1 < starts.length ? starts[i + 1] : problem.horizon();
            if (!(starts[i] <= next) || starts[0] != first) {
                return Optional.of("the starts do not run in order from 0 to the horizon");
            }
        }
        AppointmentProblem seen = order.equals(listed) ? problem : problem.inOrder(order);
        AppointmentProblem fromFirst = first == 0 ? seen : since(first, seen);
        double[] shifted = Arrays.stream(starts).map(start -> start - first).toArray();
        return limitFault(fromFirst, shifted, first, schedule.proof().certificate)
                .or(() -> costFault(fromFirst, shifted, problem.costs().idle() * first, schedule));
    }

    private static Optional<String> limitFault(
            AppointmentProblem problem, double[] starts, double first, Certificate proof) {
        List<CostLimit> limits = problem.model() instanceof Range range ? range.limits() : List.of();
        for (int k = 0; k < limits.size(); k++) {
            CostLimit limit = limits.get(k);
            Costs costs = limit.costs();
            double worst = costs.idle() * first + RangeCheck.worstCost(limit.costing(problem), starts, proof, 1 + k);
            double unit = proof.timeUnit() * (costs.waiting() + costs.idle() + costs.overtime());
            if (!(worst <= limit.max()) && differs(limit.max(), worst, unit)) {
                return Optional.of("limits[" + k + "] does not hold: that cost comes to " + worst);
            }
        }
        return Optional.empty();
    }

    private static AppointmentProblem since(double first, AppointmentProblem problem) {
        UnaryOperator<@Nullable Double> back = time -> time == null ? null : time - first;
        List<Appointment> moved = new ArrayList<>();
        for (Appointment each : problem.appointments()) {
            moved.add(each.withWindow(back.apply(each.earliest()), back.apply(each.latest()))
                    .withPinnedStart(back.apply(each.pinnedStart())));
        }
        return problem.withAppointments(moved).withHorizon(problem.horizon() - first);
    }

    /** The problem and the starts count from the first start, and the idle time before that costs {@code before}. */
    private static Optional<String> costFault(
            AppointmentProblem problem, double[] starts, double before, Schedule schedule) {
        AppointmentModel model = problem.model();
        Certificate proof = schedule.proof().certificate;
        Moments moments = model instanceof Balanced both ? both.moments() : model instanceof Moments m ? m : null;
        Ambiguity ambiguity = moments == null ? Ambiguity.NONE : moments.ambiguity();
        int knownBlock = moments == null ? 0 : moments.blockSize();
        QuadraticCheck quadratics = new QuadraticCheck(problem, starts, proof, ambiguity, knownBlock);
        double worst;
        if (moments != null && moments.nonnegative()) {
            worst = new MomentCheck(problem, starts, proof).worstCost(moments);
        } else if (moments != null || model instanceof Chain) {
            worst = quadratics.worstCost();
        } else if (model instanceof AppointmentModel.Covariance covariance) {
            worst = new MomentCheck(problem, starts, proof).worstCost(covariance);
        } else if (model instanceof Range) {
            worst = RangeCheck.worstCost(problem, starts, proof, 0);
        } else {
            worst = new DayCosts(problem).average(starts);
        }
        double objective = worst;
        if (model instanceof Balanced balanced) {
            double average = new DayCosts(problem).average(starts);
            objective = (1 - balanced.robustness()) * average + balanced.robustness() * worst;
        }
        double unit = proof.timeUnit() * proof.priceUnit();
        if (differs(schedule.objective(), before + objective, unit)) {
            return Optional.of(
                    "the objective is given as " + schedule.objective() + " but comes to " + (before + objective));
        }
        if (schedule.worstCase() != null && differs(schedule.worstCase(), before + worst, unit)) {
            return Optional.of(
                    "the worst case is given as " + schedule.worstCase() + " but comes to " + (before + worst));
        }
        OvertimeRisk risk = problem.overtimeRisk();
        if (risk != null) {
            double finish = quadratics.worstFinish(risk.probability());
            if (!(finish <= (problem.horizon() + risk.minutes()) * (1 + TOLERANCE) + TOLERANCE * proof.timeUnit())) {
                return Optional.of("overtimeRisk does not hold: the worst days end at " + finish + " on average");
            }
        }
        if (schedule.status() == Status.OPTIMAL) {
            double floor = FloorCheck.floor(problem, starts, proof);
            if (!(schedule.gap() <= Status.OPTIMAL_GAP)
                    || objective - floor > FLOOR_TOLERANCE * Math.max(objective, unit)) {
                return Optional.of("the schedule is called optimal at " + objective + ", but its gap is "
                        + schedule.gap() + " and its lower bound comes to " + floor);
            }
        }
        return Optional.empty();
    }

    private static boolean differs(double claimed, double computed, double unit) {
        return !(Math.abs(claimed - computed) <= TOLERANCE * Math.max(Math.abs(claimed), unit));
    }
}
