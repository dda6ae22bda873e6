package dev.headroom.planning.event;

import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.codec.Encoder;
import java.time.Instant;

/**
 * Orders the versions of one input.
 *
 * @param micros its {@code updatedAt}, or else its record's timestamp
 * @param sequence settles ties between records without {@code updatedAt}, which a fast producer stamps alike
 */
public record Stamp(long micros, long sequence) implements Comparable<Stamp> {

    public static Stamp of(Instant updatedAt) {
        return new Stamp(updatedAt.getEpochSecond() * 1_000_000 + updatedAt.getNano() / 1_000, 0);
    }

    public static Stamp read(Decoder in) {
        return new Stamp(in.whole(), in.whole());
    }

    public void write(Encoder out) {
        out.whole(micros).whole(sequence);
    }

    public boolean isAfter(Stamp other) {
        return compareTo(other) > 0;
    }

    @Override
    public int compareTo(Stamp other) {
        return micros != other.micros ? Long.compare(micros, other.micros) : Long.compare(sequence, other.sequence);
    }
}
