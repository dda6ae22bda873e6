package dev.headroom.planning.plan;

import java.time.Instant;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A plan that is worth publishing, ready but for its number and time.
 *
 * @param plan what is kept of it, for judging the next
 * @param message what is published
 */
public record Revision<P>(
        String reason, PlanStatus status, Function<PlanHeader, P> plan, BiFunction<PlanHeader, P, Object> message) {
    /** For a plan that is kept as it is published. */
    public static <P> Revision<P> of(String reason, PlanStatus status, Function<PlanHeader, P> plan) {
        return new Revision<>(reason, status, plan, (header, kept) -> kept);
    }

    /** What is published, where this is a plan's first revision. */
    public Object first(Instant publishedAt) {
        PlanHeader header = new PlanHeader(1, reason, publishedAt, status);
        return message.apply(header, plan.apply(header));
    }
}
