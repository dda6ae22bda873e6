package dev.headroom.model.clinic.program;

import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel.Marginals;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.AppointmentModel.Scenarios;
import dev.headroom.model.clinic.AppointmentProblem;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A problem's horizon, prices, pins and windows in the solver's units: time in typical standard deviations, and prices in typical
 * prices. So the solver sees the same numbers whatever units the problem uses.
 */
public final class ScaledProblem {
    public static final int MOST_SCENARIO_VALUES = 500_000;

    public final AppointmentProblem problem;

    /** The scenarios, in minutes. */
    public final double[][] scenarios;

    /** The price of a minute of waiting for each appointment, as the problem gives it. */
    public final double[] waitingCosts;

    public final int n;
    public final double timeUnit;
    public final double priceUnit;
    public final double[] waiting;
    public final double idle;
    public final double overtime;

    /** By appointment: the price of its waiting when it does not come, and of the idle time after it. */
    public final double[] waitingIfAbsent;

    public final double[] idleAfter;

    /** The bounds that pins and windows put on each start; entry n is the horizon. They are equal where a start is fixed. */
    public final double[] earliest;

    public final double[] latest;

    private final double[] earliestMinutes;
    private final double[] latestMinutes;

    public ScaledProblem(AppointmentProblem problem) {
        this.problem = problem;
        n = problem.appointments().size();
        scenarios = new double[problem.scenarios().count()][];
        Arrays.setAll(scenarios, problem.scenarios()::row);
        waitingCosts = problem.appointments().stream()
                .mapToDouble(appointment -> Objects.requireNonNullElse(
                        appointment.waitingCost(), problem.costs().waiting()))
                .toArray();
        double spread = 0;
        for (int i = 0; i < n; i++) {
            spread += spread(i) / n;
        }
        timeUnit = positiveOrOne(Math.max(spread, 1e-2 * problem.horizon() / n));
        waiting = waitingCosts.clone();
        waiting[0] = 0;
        waitingIfAbsent = new double[n];
        idleAfter = new double[n];
        double total = problem.costs().overtime();
        double dearestIdle = 0;
        for (int i = 0; i < n; i++) {
            Appointment own = problem.appointments().get(i);
            waitingIfAbsent[i] = i == 0
                    ? 0
                    : Objects.requireNonNullElse(
                            own.absentWaitingCost(), problem.costs().waitingOnlyIfPresent() ? 0 : waiting[i]);
            idleAfter[i] =
                    Objects.requireNonNullElse(own.idleCost(), problem.costs().idle());
            total += Math.max(waiting[i], waitingIfAbsent[i]);
            dearestIdle = Math.max(dearestIdle, idleAfter[i]);
        }
        priceUnit = positiveOrOne((total + dearestIdle) / n);
        Arrays.setAll(waitingIfAbsent, i -> waitingIfAbsent[i] / priceUnit);
        Arrays.setAll(idleAfter, i -> idleAfter[i] / priceUnit);
        idle = problem.costs().idle() / priceUnit;
        overtime = problem.costs().overtime() / priceUnit;
        earliestMinutes = new double[n + 1];
        latestMinutes = new double[n + 1];
        earliestMinutes[n] = problem.horizon();
        latestMinutes[n] = problem.horizon();
        for (int i = 1; i < n; i++) {
            waiting[i] /= priceUnit;
            Appointment own = problem.appointments().get(i);
            earliestMinutes[i] = Math.max(earliestMinutes[i - 1], first(own.pinnedStart(), own.earliest(), 0));
        }
        for (int i = n - 1; i > 0; i--) {
            Appointment own = problem.appointments().get(i);
            latestMinutes[i] =
                    Math.min(latestMinutes[i + 1], first(own.pinnedStart(), own.latest(), problem.horizon()));
        }
        earliest = Arrays.stream(earliestMinutes)
                .map(minutes -> minutes / timeUnit)
                .toArray();
        latest = Arrays.stream(latestMinutes).map(minutes -> minutes / timeUnit).toArray();
    }

    private static double first(@Nullable Double pin, @Nullable Double edge, double open) {
        return pin != null ? pin : edge != null ? edge : open;
    }

    public static boolean hasWindow(Appointment appointment) {
        return appointment.earliest() != null || appointment.latest() != null;
    }

    /** Roughly the standard deviation of appointment i's work, from whatever its model reads. */
    public double spread(int i) {
        Appointment appointment = problem.appointments().get(i);
        if (problem.model() instanceof Scenarios || problem.model() instanceof Marginals) {
            DoubleSummaryStatistics work = problem.model() instanceof Scenarios
                    ? Arrays.stream(scenarios).mapToDouble(row -> row[i]).summaryStatistics()
                    : appointment.samples().stream().mapToDouble(x -> x).summaryStatistics();
            return Math.max((work.getMax() - work.getMin()) / 4, work.getAverage() / 100);
        }
        double mean = value(appointment.mean());
        double sd = problem.model() instanceof Range
                ? (value(appointment.max()) - value(appointment.min())) / 4
                : value(appointment.sd());
        return Math.max(Math.sqrt(variance(mean, sd, appointment.showProbability())), mean / 100);
    }

    /** A field that is known to be present. */
    public static double value(@Nullable Double field) {
        return Objects.requireNonNull(field);
    }

    private static double positiveOrOne(double value) {
        return value > 1e-100 ? value : 1;
    }

    public double costUnit() {
        return timeUnit * priceUnit;
    }

    public boolean isFixed(int i) {
        return latest[i] - earliest[i] <= 1e-12 * latest[n];
    }

    /** What a minute more of appointment i's work costs when everyone after it is waiting: its largest y. */
    public double[] steepest() {
        double[] steepest = new double[n];
        steepest[n - 1] = overtime;
        for (int i = n - 2; i >= 0; i--) {
            steepest[i] = steepest[i + 1] + waiting[i + 1];
        }
        return steepest;
    }

    /** Turns numbers that are positive where an appointment runs late into the y of that path, in place. */
    public void followLateness(double[] y) {
        double carried = overtime;
        for (int i = n - 1; i >= 0; i--) {
            y[i] = y[i] > 0 ? carried : -idle;
            carried = y[i] + waiting[i];
        }
    }

    /**
     * The most of {@code y'slots} over all starts. Each moment of the shift goes to the dearest slot that can hold it, since
     * slot i can hold just the time from the earliest of start i to the latest of the next.
     */
    public double mostThatSlotsSave(double[] y) {
        double saved = 0;
        int low = 0;
        int high = 0;
        for (double now = 0; now < latest[n]; ) {
            while (latest[low + 1] <= now) {
                low++;
            }
            while (high + 1 < n && earliest[high + 1] <= now) {
                high++;
            }
            double until = Math.min(latest[low + 1], earliest[high + 1]);
            saved += (until - now) * Arrays.stream(y, low, high + 1).max().orElseThrow();
            now = until;
        }
        return saved;
    }

    /** Removes the rounding error by which starts can leave their order or their bounds. */
    public void clamp(double[] starts) {
        for (int i = 0; i <= n; i++) {
            double least = i == 0 ? 0 : Math.max(earliest[i], starts[i - 1]);
            starts[i] = isFixed(i) || !(starts[i] > least) ? least : Math.min(starts[i], latest[i]);
        }
    }

    /** The n starts in minutes, with pins and windows kept exactly as given. */
    public double[] minutes(double[] starts) {
        double[] minutes = new double[n];
        for (int i = 1; i < n; i++) {
            double least = Math.max(minutes[i - 1], earliestMinutes[i]);
            minutes[i] = Math.min(Math.max(least, starts[i] * timeUnit), latestMinutes[i]);
        }
        return minutes;
    }

    /** Of the work, which is the duration for someone who comes and 0 otherwise. */
    public static double variance(double mean, double sd, double showProbability) {
        return showProbability * (sd * sd + (1 - showProbability) * mean * mean);
    }
}
