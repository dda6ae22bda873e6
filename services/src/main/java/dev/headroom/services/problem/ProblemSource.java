package dev.headroom.services.problem;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.text.Text;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Where a problem came from, and so which other files it may name. */
interface ProblemSource {
    /** A problem that came over the network must not make us read anything. */
    ProblemSource INLINE = (field, path) -> {
        throw new InvalidInputException(field, path, "no file is read here, so give its text inline as matpower");
    };

    /** The decoded text of the file that {@code field} names. */
    String text(String field, String path);

    static ProblemSource beside(Path problemFile) {
        return (field, path) -> {
            try {
                return Text.read(problemFile.resolveSibling(path), ProblemSolver.MOST_BYTES);
            } catch (InvalidPathException e) {
                throw new InvalidInputException(field, path, "give a path relative to the problem file");
            } catch (InvalidInputException e) {
                throw new InvalidInputException(field, path, String.valueOf(e.getMessage()));
            }
        };
    }
}
