package dev.headroom.planning.ehr;

import java.util.Comparator;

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
}
