package dev.headroom.services.problem;

import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.text.Text;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** Reads a problem of any kind. Each problem that one instance reads starts from the last solution of its kind. */
public final class ProblemSolver {
    static final int MOST_BYTES = 32 << 20;

    private static final Map<String, Supplier<ProblemKind>> KINDS = new LinkedHashMap<>();

    static {
        KINDS.put("appointments", AppointmentsKind::new);
        KINDS.put("rooms", RoomsKind::new);
        KINDS.put("project", BoundKinds::project);
        KINDS.put("assignment", BoundKinds::assignment);
        KINDS.put("stock", BoundKinds::stock);
        KINDS.put("persistency", BoundKinds::persistency);
        KINDS.put("dispatch", DispatchKind::new);
        KINDS.put("dispatch-day", DayKind::new);
    }

    private final Map<String, ProblemKind> kinds = new HashMap<>();

    ProblemSolver() {}

    /**
     * Solves a problem that holds all its data, from cold. No path in it is ever read. Safe to call from many threads.
     *
     * @throws InvalidInputException when the problem cannot be used
     */
    public static ProblemResult solveInline(byte[] problem, Deadline deadline) {
        if (problem.length > MOST_BYTES) {
            throw new InvalidInputException("the input", "is over " + MOST_BYTES + " bytes; give a smaller problem");
        }
        return new ProblemSolver()
                .read(Text.decode(problem), ProblemSource.INLINE)
                .solve(deadline);
    }

    Problem read(String text, ProblemSource source) {
        return Fields.strictly(JsonText.parse(text), problem -> {
            String kind = problem.choice("kind", List.copyOf(KINDS.keySet()));
            problem.ignore("expected");
            return kinds.computeIfAbsent(
                            kind,
                            name -> Objects.requireNonNull(KINDS.get(name)).get())
                    .read(problem, source);
        });
    }
}
