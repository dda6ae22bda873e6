package dev.headroom.model.clinic;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.uncertainty.Correlation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One provider's appointments, to be given start times. The first starts at 0, or at its {@code earliest}, and all
 * start by the horizon. Whether the model has what it needs is checked when the problem is solved.
 *
 * @param freeOrder lets the solver reorder the appointments that are not pinned
 * @param extremal asks for the distribution that reaches the worst case of the moments
 */
public record AppointmentProblem(
        double horizon,
        List<Appointment> appointments,
        AppointmentModel model,
        Costs costs,
        List<Correlation> correlations,
        WorkScenarios scenarios,
        @Nullable OvertimeRisk overtimeRisk,
        boolean freeOrder,
        boolean extremal) {

    public static final int MOST_APPOINTMENTS = 400;

    public AppointmentProblem {
        Require.nonnegative("horizon", horizon);
        Require.count("appointments", appointments.size(), 1, MOST_APPOINTMENTS);
        appointments = List.copyOf(appointments);
        correlations = List.copyOf(correlations);
        Correlation.check(correlations, appointments.size());
        checkPins(appointments, horizon);
        checkWindows(appointments, horizon);
        if (scenarios.count() > 0 && scenarios.rows[0].length != appointments.size()) {
            throw new InvalidInputException(
                    "scenarios[0]",
                    "has " + scenarios.rows[0].length + " entries; give " + appointments.size()
                            + ", one for each appointment");
        }
    }

    public static AppointmentProblem of(double horizon, List<Appointment> appointments, AppointmentModel model) {
        return new AppointmentProblem(
                horizon, appointments, model, Costs.DEFAULT, List.of(), WorkScenarios.NONE, null, false, false);
    }

    public AppointmentProblem withHorizon(double horizon) {
        return new AppointmentProblem(
                horizon, appointments, model, costs, correlations, scenarios, overtimeRisk, freeOrder, extremal);
    }

    public AppointmentProblem withAppointments(List<Appointment> appointments) {
        return new AppointmentProblem(
                horizon, appointments, model, costs, correlations, scenarios, overtimeRisk, freeOrder, extremal);
    }

    public AppointmentProblem withModel(AppointmentModel model) {
        return new AppointmentProblem(
                horizon, appointments, model, costs, correlations, scenarios, overtimeRisk, freeOrder, extremal);
    }

    public AppointmentProblem withCosts(Costs costs) {
        return new AppointmentProblem(
                horizon, appointments, model, costs, correlations, scenarios, overtimeRisk, freeOrder, extremal);
    }

    public AppointmentProblem withCorrelations(List<Correlation> correlations) {
        return new AppointmentProblem(
                horizon, appointments, model, costs, correlations, scenarios, overtimeRisk, freeOrder, extremal);
    }

    public AppointmentProblem withScenarios(WorkScenarios scenarios) {
        return new AppointmentProblem(
                horizon, appointments, model, costs, correlations, scenarios, overtimeRisk, freeOrder, extremal);
    }

    public AppointmentProblem withOvertimeRisk(@Nullable OvertimeRisk overtimeRisk) {
        return new AppointmentProblem(
                horizon, appointments, model, costs, correlations, scenarios, overtimeRisk, freeOrder, extremal);
    }

    public AppointmentProblem withFreeOrder(boolean freeOrder) {
        return new AppointmentProblem(
                horizon, appointments, model, costs, correlations, scenarios, overtimeRisk, freeOrder, extremal);
    }

    public AppointmentProblem withExtremal(boolean extremal) {
        return new AppointmentProblem(
                horizon, appointments, model, costs, correlations, scenarios, overtimeRisk, freeOrder, extremal);
    }

    /** The problem of costing the given starts. */
    public AppointmentProblem pinnedAt(List<Double> starts) {
        List<Appointment> pinned = new ArrayList<>();
        for (int i = 0; i < appointments.size(); i++) {
            pinned.add(appointments.get(i).withPinnedStart(starts.get(i)));
        }
        return withAppointments(pinned);
    }

    /** The same appointments seen in the given, fixed order. Correlations and scenarios move with them. */
    public AppointmentProblem inOrder(List<Integer> order) {
        int n = appointments.size();
        int[] place = new int[n];
        double[][] rows = new double[scenarios.count()][n];
        for (int i = 0; i < n; i++) {
            place[order.get(i)] = i;
            for (int k = 0; k < rows.length; k++) {
                rows[k][i] = scenarios.rows[k][order.get(i)];
            }
        }
        return new AppointmentProblem(
                horizon,
                order.stream().map(appointments::get).toList(),
                model,
                costs,
                correlations.stream()
                        .map(c -> new Correlation(place[c.i()], place[c.j()], c.r()))
                        .toList(),
                WorkScenarios.of(rows),
                overtimeRisk,
                false,
                extremal);
    }

    private static void checkPins(List<Appointment> appointments, double horizon) {
        double earliest = 0;
        double first =
                Math.max(0, Objects.requireNonNullElse(appointments.get(0).earliest(), 0.0));
        for (int i = 0; i < appointments.size(); i++) {
            Double pin = appointments.get(i).pinnedStart();
            if (pin == null) {
                continue;
            }
            String fix = null;
            if (i == 0 && pin != first) {
                fix = first == 0
                        ? "the first appointment starts at 0, so give 0 or leave it out"
                        : "the first appointment starts at its earliest, so give " + first + " or leave it out";
            } else if (pin > horizon) {
                fix = "give a start no later than the horizon, " + horizon;
            } else if (pin < earliest) {
                fix = "pins must keep the order of the appointments, so give " + earliest + " or more";
            }
            if (fix != null) {
                throw new InvalidInputException("appointments[" + i + "].pinnedStart", pin, fix);
            }
            earliest = pin;
        }
    }

    private static void checkWindows(List<Appointment> appointments, double horizon) {
        double soonest = 0;
        int cause = 0;
        for (int i = 0; i < appointments.size(); i++) {
            Appointment own = appointments.get(i);
            Double earliest = own.earliest();
            if (earliest != null && earliest > horizon) {
                throw new InvalidInputException(
                        "appointments[" + i + "].earliest",
                        earliest,
                        "give a start no later than the horizon, " + horizon);
            }
            for (Double from : Arrays.asList(earliest, own.pinnedStart())) {
                if (from != null && from > soonest) {
                    soonest = from;
                    cause = i;
                }
            }
            boolean pinned = own.pinnedStart() != null && own.pinnedStart() < soonest;
            Double until = pinned ? own.pinnedStart() : own.latest();
            if (until != null && until < soonest) {
                throw new InvalidInputException(
                        "appointments[" + i + "]." + (pinned ? "pinnedStart" : "latest"),
                        until,
                        "appointments[" + cause + "] cannot start before " + soonest
                                + ", so the windows cannot all hold; widen one, or change the order");
            }
        }
    }
}
