package dev.headroom.streams.topology;

import dev.headroom.planning.codec.Codec;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The wall clock, less any jump forward that has not yet lasted a day. Whatever cannot be undone goes by this clock, so
 * a jump that is put right deletes nothing. It is stored, as a machine may also start with the wrong date; a long stop
 * looks the same, and only delays deletions.
 */
final class SteadyClock {
    private static final Duration LONGEST_STEP = Duration.ofHours(12);
    private static final Duration PROBATION = Duration.ofDays(1);
    private static final Duration BETWEEN_SAVES = Duration.ofMinutes(30);
    private static final String KEY = "clock";

    /** {@code jumpedTo} equals {@code believed} unless a jump is on probation. */
    record State(Instant believed, Instant jumpedTo) {}

    static final Codec<State> CODEC = new Codec<>(
            1,
            (state, out) -> out.instant(state.believed).instant(state.jumpedTo),
            (in, version) -> new State(in.instant(), in.instant()));

    private final Table<State> table;
    private State state;
    private @Nullable State saved;

    SteadyClock(Table<State> table, Instant now) {
        this.table = table;
        saved = table.get(KEY);
        state = saved == null ? new State(now, now) : saved;
    }

    static TableSpec<State> table(String sites) {
        return new TableSpec<>(sites + "-clock", CODEC);
    }

    Instant at(Instant now) {
        return now.isAfter(state.believed.plus(LONGEST_STEP)) ? state.believed : now;
    }

    void tick(Instant now) {
        Duration sinceJump = Duration.between(state.jumpedTo, now);
        boolean sameJump = !state.jumpedTo.equals(state.believed)
                && !sinceJump.isNegative()
                && sinceJump.compareTo(PROBATION.multipliedBy(2)) <= 0;
        if (at(now).equals(now) || (sameJump && sinceJump.compareTo(PROBATION) >= 0)) {
            state = new State(now, now);
        } else if (!sameJump) {
            state = new State(state.believed, now);
        }
        if (saved == null || isFar(saved.believed, state.believed) || isFar(saved.jumpedTo, state.jumpedTo)) {
            table.put(KEY, state);
            saved = state;
        }
    }

    private static boolean isFar(Instant one, Instant other) {
        return Duration.between(one, other).abs().compareTo(BETWEEN_SAVES) > 0;
    }
}
