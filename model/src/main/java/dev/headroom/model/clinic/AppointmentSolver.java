package dev.headroom.model.clinic;

import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.budget.Budget;
import dev.headroom.model.clinic.moments.CovarianceProgram;
import dev.headroom.model.clinic.moments.GraphCache;
import dev.headroom.model.clinic.paths.PathRows;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.clinic.search.FixedOrderSolver;
import dev.headroom.model.clinic.search.Formulation;
import dev.headroom.model.clinic.search.LateStart;
import dev.headroom.model.clinic.search.ModelNeeds;
import dev.headroom.model.clinic.search.OrderSearch;
import dev.headroom.model.conic.program.Program;
import dev.headroom.model.conic.program.SdpaFormat;
import java.io.IOException;

/**
 * Solves appointment problems, each starting from the one before. Keep one for each shift to re-solve it warm, and make
 * a new one to solve cold. It is not thread-safe.
 */
public final class AppointmentSolver {
    private final FixedOrderSolver solver = new FixedOrderSolver(Proof::new);

    public Schedule solve(AppointmentProblem problem) {
        return solve(problem, Deadline.none());
    }

    /**
     * Returns the best schedule, or the best found by the deadline.
     *
     * @throws InvalidInputException when the problem lacks what its model reads, or its moments cannot all hold
     */
    public Schedule solve(AppointmentProblem problem, Deadline deadline) {
        Budget budget = new Budget(deadline);
        ModelNeeds.check(problem);
        return problem.freeOrder() ? new OrderSearch(problem, solver, budget).run() : solver.solve(problem, budget);
    }

    /**
     * Writes the problem, in the order given, as a semidefinite program whose optimum is the objective, or minus the
     * objective under the covariance model.
     */
    public static void exportSdpa(AppointmentProblem problem, Appendable out) throws IOException {
        ModelNeeds.check(problem);
        LateStart late = LateStart.of(problem);
        ScaledProblem day = new ScaledProblem(late.fromZero());
        Program program = problem.model() instanceof AppointmentModel.Covariance covariance
                ? new CovarianceProgram(day, covariance).programPlus(late.idleCost())
                : new Formulation(day, new GraphCache(), PathRows.MOST_COMPACT).programPlus(late.idleCost());
        SdpaFormat.write(program, day.costUnit(), out);
    }

    /** An estimate of the memory that this solver keeps between solves. */
    public long retainedBytes() {
        return solver.retainedBytes();
    }
}
