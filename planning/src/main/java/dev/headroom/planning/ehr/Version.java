package dev.headroom.planning.ehr;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Orders the versions of one resource: by the EHR's count, then by its clock, then by when they reached Kafka. */
public record Version(long count, long changedMicros, long receivedMicros, long sequence) {
    private static final Comparator<Version> BY_TIME = Comparator.comparingLong(Version::changedMicros)
            .thenComparingLong(Version::receivedMicros)
            .thenComparingLong(Version::sequence);

    /** Versions in one record can tie, and then the one that stands later in it wins. */
    public boolean replaces(Version other) {
        if (count > 0 && other.count > 0 && count != other.count) {
            return count > other.count;
        }
        return BY_TIME.compare(this, other) >= 0;
    }

    /**
     * This version as a deletion that the EHR did not date: just after the one that it finds. Dated by its arrival, it would
     * outrank the versions that follow it.
     */
    public Version justAfter(@Nullable Version kept) {
        if (kept == null) {
            return new Version(count, 0, receivedMicros, sequence);
        }
        boolean dated = kept.changedMicros != kept.receivedMicros;
        return dated
                ? new Version(count > 0 ? count : kept.count, kept.changedMicros + 1, receivedMicros, sequence)
                : this;
    }
}
