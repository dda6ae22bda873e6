package dev.headroom.model.clinic;

import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.conic.SdpaFormat;
import java.io.IOException;

/**
 * Solves appointment problems, each starting from the one before. Keep one for each shift to re-solve it warm, and make
 * a new one to solve cold. It is not thread-safe.
 */
public final class AppointmentSolver {
    private final FixedOrderSolver solver = new FixedOrderSolver();

    public Schedule solve(AppointmentProblem problem) {
        return solve(problem, Deadline.none());
    }

    /**
     * Returns the best schedule, or the best found by the deadline.
     *
     * @throws InvalidInputException when the problem lacks what its model reads, or its moments cannot all hold
     */
    public Schedule solve(AppointmentProblem problem, Deadline deadline) {
        Effort effort = new Effort(deadline);
        ModelNeeds.check(problem);
        return problem.freeOrder() ? new OrderSearch(problem, solver, effort).run() : solver.solve(problem, effort);
    }

    /** Writes the problem, in the order given, as a semidefinite program whose optimum is the objective. */
    public static void exportSdpa(AppointmentProblem problem, Appendable out) throws IOException {
        ModelNeeds.check(problem);
        Day day = new Day(problem);
        SdpaFormat.write(new Formulation(day, new GraphCache(), PathRows.MOST_COMPACT).program(), day.costUnit(), out);
    }

    /** An estimate of the memory that this solver keeps between solves. */
    public long retainedBytes() {
        return solver.retainedBytes();
    }
}
