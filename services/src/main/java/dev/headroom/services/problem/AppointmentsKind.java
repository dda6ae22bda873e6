package dev.headroom.services.problem;

import dev.headroom.model.Deadline;
import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.Costs;
import dev.headroom.model.clinic.Schedule;
import dev.headroom.model.clinic.WorkScenarios;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.planning.clinic.AppointmentPlanner;
import dev.headroom.planning.json.ClinicFields;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.LimitChoice;
import dev.headroom.planning.json.ModelChoice;
import java.io.IOException;

/** Reads {@code appointments} problems, of every model. */
final class AppointmentsKind implements ProblemKind {
    private final AppointmentPlanner planner = new AppointmentPlanner();

    @Override
    public Problem read(Fields fields, ProblemSource source) {
        AppointmentProblem problem = new AppointmentProblem(
                fields.number("horizon"),
                fields.objects("appointments", AppointmentsKind::appointment),
                model(fields),
                fields.object("costs", ClinicFields::costs, Costs.DEFAULT),
                CorrelationFields.read(fields),
                fields.has("scenarios") ? WorkScenarios.of(fields.matrix("scenarios")) : WorkScenarios.NONE,
                fields.optionalObject("overtimeRisk", ClinicFields::overtimeRisk),
                fields.flag("freeOrder", false),
                fields.flag("extremal", false));
        return new Problem() {
            @Override
            public ProblemResult solve(Deadline deadline) {
                return planner.plan(problem, deadline)
                        .either(schedule -> result(problem, schedule), ProblemResult::refused);
            }

            @Override
            public void exportSdpa(Appendable out) throws IOException {
                AppointmentPlanner.exportSdpa(problem, out);
            }
        };
    }

    private static AppointmentModel model(Fields problem) {
        ModelChoice choice = problem.object(
                "model",
                model -> ModelChoice.forAppointments(model).readAs(model.has("type") ? model.text("type") : "moments"),
                ModelChoice.UNSET);
        return LimitChoice.on(
                choice.appointmentModel("moments", Ambiguity.NONE, AppointmentModel.Balanced.DEFAULT_ROBUSTNESS),
                LimitChoice.read(problem).stream().map(LimitChoice::limit).toList());
    }

    private static Appointment appointment(Fields fields) {
        return new Appointment(
                        fields.optionalId("id"),
                        fields.optionalNumber("mean"),
                        fields.optionalNumber("sd"),
                        fields.number("showProbability", 1),
                        fields.optionalNumber("pinnedStart"),
                        fields.optionalNumber("min"),
                        fields.optionalNumber("max"),
                        ValueFields.numbers(fields, "samples"),
                        fields.optionalNumber("waitingCost"))
                .withWindow(fields.optionalNumber("earliest"), fields.optionalNumber("latest"))
                .withAbsentWaitingCost(fields.optionalNumber("absentWaitingCost"))
                .withIdleCost(fields.optionalNumber("idleCost"));
    }

    private static ProblemResult result(AppointmentProblem problem, Schedule schedule) {
        ProblemResult result = ProblemResult.of(
                schedule.status(), schedule.message(), schedule.objective(), schedule.gap(), schedule.solve());
        if (!schedule.status().hasPlan()) {
            return result;
        }
        if (problem.model() instanceof AppointmentModel.Range range && range.coverage() != null) {
            result.with(
                    "maxConsecutiveNoShows",
                    range.longestRun(schedule.order().stream()
                            .map(problem.appointments()::get)
                            .toList()));
        }
        return result.with("starts", schedule.starts())
                .with("order", problem.freeOrder() ? schedule.order() : null)
                .with("worstCaseCost", schedule.worstCase())
                .with("extremal", problem.extremal() ? schedule.extremal() : null);
    }
}
