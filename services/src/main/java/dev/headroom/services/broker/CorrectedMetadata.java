package dev.headroom.services.broker;

import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.network.ListenerName;
import org.apache.kafka.metadata.KRaftMetadataCache;
import org.apache.kafka.server.common.KRaftVersion;

/**
 * A broker's metadata, in which a partition with no leader still exists. Kafka 4.3 and 4.4 give it the answer of a deleted
 * one. The transaction coordinator then skips its markers and calls the transaction complete, and whoever reads that
 * partition waits for ever. A broker that restarts after a kill in mid-commit has just such markers and partitions.
 */
final class CorrectedMetadata extends KRaftMetadataCache {
    CorrectedMetadata(int broker, Supplier<KRaftVersion> kraftVersion) {
        super(broker, kraftVersion);
    }

    @Override
    public Optional<Node> getPartitionLeaderEndpoint(String topic, int partition, ListenerName listener) {
        return super.getPartitionLeaderEndpoint(topic, partition, listener)
                .or(() ->
                        contains(new TopicPartition(topic, partition)) ? Optional.of(Node.noNode()) : Optional.empty());
    }
}
