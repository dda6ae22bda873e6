package dev.headroom.planning.ehr.terms;

import static java.util.Objects.requireNonNull;

import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Span;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the notice of a block, which may last for weeks where a span has one day. */
public final class BlockedTime {
    private BlockedTime() {}

    /** The block that is given has the true end as its {@code until}. */
    public static Notice.Slot slot(
            String id, @Nullable String schedule, Instant start, Notice.Block block, Set<Guess> guesses) {
        Instant end = requireNonNull(block.until());
        Instant latest = start.plus(Notice.Block.LONGEST);
        if (end.isAfter(latest)) {
            guesses.add(Guess.LIMIT);
            end = latest;
        }
        Instant dayEnd = start.plus(Duration.ofDays(1));
        boolean longer = end.isAfter(dayEnd);
        return new Notice.Slot(
                id,
                false,
                schedule,
                new Span(start, longer ? dayEnd : end),
                false,
                longer || schedule == null
                        ? new Notice.Block(block.providers(), longer ? end : null, block.lifted(), block.statedAt())
                        : null);
    }
}
