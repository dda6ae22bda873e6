package dev.headroom.services.view;

/** Where and when an output was written. Once partitions have been added, one key's records may lie on several. */
public record Written(int partition, long timestamp) {
    boolean follows(Written earlier) {
        return partition == earlier.partition || timestamp >= earlier.timestamp;
    }
}
