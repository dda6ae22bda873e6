package dev.headroom.services.problem;

import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import java.io.IOException;

/** A problem that has been read. */
interface Problem {

    ProblemResult solve(Deadline deadline);

    default void exportSdpa(Appendable out) throws IOException {
        throw new InvalidInputException(
                "--export-sdpa", "writes only appointments problems; leave it out for this kind");
    }
}
