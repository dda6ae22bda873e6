package dev.headroom.streams.loop;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.plan.Cause;
import java.time.Instant;

/**
 * The stored note that a plan is stale. It is cleared in the transaction that publishes the plan, so a crash leaves it.
 *
 * @param due when the plan's period starts
 * @param since when the plan went stale
 * @param failures how many rounds of solving have failed since its inputs last changed
 */
record Mark(Instant due, Instant since, Cause cause, int failures) {
    static final Codec<Mark> CODEC = new Codec<>(
            1,
            (mark, out) -> out.instant(mark.due)
                    .instant(mark.since)
                    .flag(mark.cause.inputChanged())
                    .text(mark.cause.reason())
                    .whole(mark.failures),
            (in, version) -> new Mark(in.instant(), in.instant(), new Cause(in.flag(), in.text()), in.count()));

    /** Someone is waiting for the answer to a changed input, so it goes ahead of routine work. */
    boolean urgent() {
        return cause.inputChanged() && failures == 0;
    }

    boolean isClosedAt(Instant now) {
        return !due.isAfter(now);
    }
}
