package dev.headroom.model.clinic.search;

import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.ExtremalScenario;
import dev.headroom.model.clinic.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A problem whose first appointment may not start at 0, as the same problem on a clock that starts with it. No first start
 * is better than the earliest, and the time before it is idle.
 */
public record LateStart(AppointmentProblem problem, double origin) {
    public static LateStart of(AppointmentProblem problem) {
        return new LateStart(
                problem,
                Math.max(
                        0,
                        Objects.requireNonNullElse(problem.appointments().get(0).earliest(), 0.0)));
    }

    public double idleCost() {
        return problem.costs().idle() * origin;
    }

    public AppointmentProblem fromZero() {
        return origin == 0
                ? problem
                : problem.withAppointments(problem.appointments().stream()
                                .map(own -> own.withPinnedStart(sooner(own.pinnedStart()))
                                        .withWindow(sooner(own.earliest()), sooner(own.latest())))
                                .toList())
                        .withHorizon(problem.horizon() - origin)
                        .withModel(sooner(problem.model()));
    }

    /** A schedule of {@link #fromZero}, on the problem's own clock. */
    Schedule back(Schedule found) {
        if (origin == 0 || !found.status().hasPlan()) {
            return found;
        }
        List<Double> starts = new ArrayList<>();
        for (int i = 0; i < found.starts().size(); i++) {
            starts.add(found.starts().get(i) + origin);
        }
        keepBounds(starts);
        Double worstCase = found.worstCase();
        return new Schedule(
                found.status(),
                found.message(),
                found.objective() + idleCost(),
                found.gap(),
                starts,
                found.order(),
                worstCase == null ? null : worstCase + idleCost(),
                found.extremal().stream()
                        .map(day -> new ExtremalScenario(day.probability(), day.work(), day.cost() + idleCost()))
                        .toList(),
                found.proof(),
                found.solve());
    }

    /** Taking the origin off and adding it again can change a last digit. */
    private void keepBounds(List<Double> starts) {
        double least = origin;
        for (int i = 0; i < starts.size(); i++) {
            Appointment own = problem.appointments().get(i);
            least = Math.max(
                    least,
                    Objects.requireNonNullElse(own.pinnedStart() == null ? own.earliest() : own.pinnedStart(), least));
            least = Math.max(least, starts.get(i));
            starts.set(i, least);
        }
        double most = problem.horizon();
        for (int i = starts.size() - 1; i >= 0; i--) {
            Appointment own = problem.appointments().get(i);
            most = Math.min(
                    most,
                    Objects.requireNonNullElse(own.pinnedStart() == null ? own.latest() : own.pinnedStart(), most));
            most = Math.min(most, starts.get(i));
            starts.set(i, most);
        }
    }

    private AppointmentModel sooner(AppointmentModel model) {
        return model instanceof Range range
                ? range.withLimits(range.limits().stream()
                        .map(limit -> limit.withMax(limit.max() - limit.costs().idle() * origin))
                        .toList())
                : model;
    }

    private @Nullable Double sooner(@Nullable Double minutes) {
        return minutes == null ? null : minutes - origin;
    }
}
