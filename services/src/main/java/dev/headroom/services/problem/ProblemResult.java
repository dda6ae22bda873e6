package dev.headroom.services.problem;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.plan.Attempt;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The answer to one problem. {@code json.toString()} is its one line of output. */
public record ProblemResult(Status status, ObjectNode json) {

    /** The fields that every kind shares; each adds its own to {@link #json}. With no plan, the figures are null. */
    static ProblemResult of(Status status, @Nullable String message, double objective, double gap, SolveStats solve) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("status", status.name().toLowerCase(Locale.ROOT));
        if (message != null && !message.isEmpty()) {
            json.put("message", message);
        }
        json.put("objective", status.hasPlan() && Double.isFinite(objective) ? objective : null);
        json.put("gap", status.hasPlan() && Double.isFinite(gap) ? gap : null);
        json.putObject("solve")
                .put("millis", solve.millis())
                .put("iterations", solve.iterations())
                .put("warm", solve.warm());
        return new ProblemResult(status, json);
    }

    /** The result in place of a plan that failed its independent check. */
    static ProblemResult refused(Attempt.Failed<?> refusal) {
        return of(Status.FAILED, "the plan failed its check: " + refusal.fault(), 0, 0, refusal.stats());
    }

    /** Adds a field, unless its value is null. */
    ProblemResult with(String field, @Nullable Object value) {
        if (value != null) {
            json.set(field, Json.MAPPER.valueToTree(value));
        }
        return this;
    }

    /** Adds each field of a record. */
    ProblemResult withAll(Record fields) {
        json.setAll(Json.MAPPER.<ObjectNode>valueToTree(fields));
        return this;
    }

    /** What stands in for the result of a problem that could not be read. */
    public static ObjectNode invalid(String message) {
        return JsonNodeFactory.instance.objectNode().put("status", "invalid").put("message", message);
    }
}
