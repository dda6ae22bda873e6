package dev.headroom.model.clinic.search;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.AppointmentModel.Balanced;
import dev.headroom.model.clinic.AppointmentModel.Covariance;
import dev.headroom.model.clinic.AppointmentModel.Marginals;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.AppointmentModel.Scenarios;
import dev.headroom.model.clinic.AppointmentProblem;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Refuses a problem that lacks what its model reads, or that asks for what its model cannot express. */
public final class ModelNeeds {
    private static final int MOST_NONNEGATIVE = 40;
    private static final int MOST_WITH_COVARIANCE = 30;

    private ModelNeeds() {}

    public static void check(AppointmentProblem problem) {
        AppointmentModel model = problem.model();
        boolean hasMoments = model instanceof Moments || model instanceof Balanced;
        refuseIf(problem.overtimeRisk() != null && !hasMoments, "overtimeRisk", model, "moments or balanced");
        refuseIf(problem.extremal() && !hasMoments, "extremal", model, "moments or balanced");
        refuseIf(
                problem.costs().waitingOnlyIfPresent() && !(model instanceof Range || model instanceof Scenarios),
                "costs.waitingOnlyIfPresent",
                model,
                "range or scenarios");
        if (isNonnegative(model) && problem.extremal()) {
            throw new InvalidInputException("extremal", "cannot be used with model.nonnegative; leave one of them out");
        }
        tooLarge(model, problem.appointments().size()).ifPresent(complaint -> {
            throw new InvalidInputException("appointments", complaint);
        });
        if ((model instanceof Scenarios || model instanceof Balanced)
                && problem.scenarios().count() == 0) {
            throw new InvalidInputException(
                    "scenarios", null, "the " + model.type() + " model needs rows of work, such as [[12, 0, 18]]");
        }
        for (int i = 0; i < problem.appointments().size(); i++) {
            try {
                check(problem.appointments().get(i), model);
            } catch (InvalidInputException e) {
                throw e.within("appointments[" + i + "]");
            }
        }
        if (model instanceof Range range && range.maxConsecutiveNoShows() != null) {
            checkRuns(problem.appointments(), range.maxConsecutiveNoShows());
        }
    }

    /** Says of a list of appointments that it is past the model's size, if it is. */
    public static Optional<String> tooLarge(AppointmentModel model, int appointments) {
        String size = "has " + appointments + " entries, and ";
        if (model instanceof Covariance && appointments > MOST_WITH_COVARIANCE) {
            return Optional.of(size + "the covariance model takes at most " + MOST_WITH_COVARIANCE
                    + "; use chain or moments, or split the shift");
        }
        return isNonnegative(model) && appointments > MOST_NONNEGATIVE
                ? Optional.of(size + "model.nonnegative takes at most " + MOST_NONNEGATIVE
                        + "; leave it out, or split the shift")
                : Optional.empty();
    }

    private static boolean isNonnegative(AppointmentModel model) {
        return (model instanceof Balanced balanced ? balanced.moments() : model) instanceof Moments moments
                && moments.nonnegative();
    }

    private static void refuseIf(boolean refused, String field, AppointmentModel model, String able) {
        if (refused) {
            throw new InvalidInputException(
                    field, "cannot be used with the " + model.type() + " model; use " + able + ", or leave it out");
        }
    }

    private static void check(Appointment appointment, AppointmentModel model) {
        refuseIf(
                appointment.absentWaitingCost() != null && !(model instanceof Range),
                "absentWaitingCost",
                model,
                "range");
        refuseIf(appointment.idleCost() != null && !(model instanceof Range), "idleCost", model, "range");
        if (model instanceof Marginals) {
            given("samples", appointment.samples().isEmpty() ? null : 1.0, model);
        } else if (model instanceof Range) {
            double mean = given("mean", appointment.mean(), model);
            double min = given("min", appointment.min(), model);
            double max = given("max", appointment.max(), model);
            if (mean < min || mean > max) {
                throw new InvalidInputException("mean", mean, "give a mean from min to max, " + min + " to " + max);
            }
        } else if (!(model instanceof Scenarios)) {
            given("mean", appointment.mean(), model);
            given("sd", appointment.sd(), model);
        }
    }

    private static double given(String field, @Nullable Double value, AppointmentModel model) {
        if (value == null) {
            throw new InvalidInputException(field, null, "the " + model.type() + " model needs it, in minutes");
        }
        return value;
    }

    /** Someone comes in every run of one more than the limit, so the show rates there must sum to at least 1. */
    private static void checkRuns(List<Appointment> appointments, int limit) {
        for (int first = 0; first < appointments.size() - limit; first++) {
            double shows = 0;
            for (int i = first; i <= first + limit; i++) {
                shows += appointments.get(i).showProbability();
            }
            if (shows < 1 - 1e-12) {
                throw new InvalidInputException(
                        "model.maxConsecutiveNoShows",
                        limit,
                        String.format(
                                Locale.ROOT,
                                "then the showProbability of appointments %d to %d must sum to at least 1, not %.4g;"
                                        + " raise the limit or those show rates",
                                first,
                                first + limit,
                                shows));
            }
        }
    }
}
