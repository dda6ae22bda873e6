package dev.headroom.planning.event;

import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.codec.Encoder;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Orders the versions of one input.
 *
 * @param micros its {@code updatedAt}, or else its record's timestamp
 * @param sequence settles ties between records without {@code updatedAt}, which a fast producer stamps alike
 */
public record Stamp(long micros, long sequence) implements Comparable<Stamp> {

    /** How far the clocks of well-kept machines may differ. */
    public static final Duration SKEW = Duration.ofMinutes(1);

    /** No partition gets this far, and every time since 2006 in microseconds is past it. */
    private static final long LAST_OFFSET = 1L << 50;

    public static Stamp of(Instant updatedAt) {
        return new Stamp(updatedAt.getEpochSecond() * 1_000_000 + updatedAt.getNano() / 1_000, 0);
    }

    /** For a version whose {@code updatedAt} lies well in the future. Two such still keep the order that they claim. */
    public static Stamp early(long arrivalMicros, Instant updatedAt) {
        return new Stamp(arrivalMicros, of(updatedAt).micros);
    }

    public static Stamp read(Decoder in) {
        return new Stamp(in.whole(), in.whole());
    }

    /** The {@code updatedAt} of an {@link #early} version; null for any other. */
    public @Nullable Instant claimed() {
        return sequence > LAST_OFFSET ? Instant.ofEpochMilli(sequence / 1000) : null;
    }

    public void write(Encoder out) {
        out.whole(micros).whole(sequence);
    }

    /** Whether this version replaces a stored one. One that was stamped by a clock since put back does not block it. */
    public boolean supersedes(Stamp stored, Instant now) {
        return isAfter(stored.notAfter(now));
    }

    /** This stamp or, if it lies in the future, one of a moment ago. */
    public Stamp notAfter(Instant now) {
        return micros > 1000 * (now.toEpochMilli() + SKEW.toMillis()) ? of(now.minus(SKEW)) : this;
    }

    public boolean isAfter(Stamp other) {
        return compareTo(other) > 0;
    }

    @Override
    public int compareTo(Stamp other) {
        boolean bothEarly = sequence > LAST_OFFSET && other.sequence > LAST_OFFSET;
        return micros != other.micros && !bothEarly
                ? Long.compare(micros, other.micros)
                : Long.compare(sequence, other.sequence);
    }
}
