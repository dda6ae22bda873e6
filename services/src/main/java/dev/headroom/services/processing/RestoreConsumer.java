package dev.headroom.services.processing;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets a store resume in the middle of its changelog only if it has read the part before.
 *
 * <p>Kafka Streams 4.4.0 does not always keep to that. After a commit has timed out, {@code RecordCollectorImpl.closeDirty}
 * fails to abort the transaction, and so never clears the offsets that it wrote. The task is wiped and revived. While the
 * lookup of the changelogs' ends times out too, the state updater checkpoints those old offsets into the empty stores, and
 * {@code StoreChangelogReader} then seeks past all that they held.
 */
final class RestoreConsumer extends KafkaConsumer<byte[], byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(RestoreConsumer.class);

    private final RestoreProofs proofs;

    RestoreConsumer(Map<String, Object> settings, RestoreProofs proofs) {
        super(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.proofs = proofs;
    }

    @Override
    public void seek(TopicPartition changelog, long offset) {
        if (proofs.has(changelog)) {
            super.seek(changelog, offset);
        } else {
            LOG.info(
                    "Reading {} from its start, as its store is not known to hold what lies before {}",
                    changelog,
                    offset);
            seekToBeginning(List.of(changelog));
        }
    }

    @Override
    public void seekToBeginning(Collection<TopicPartition> changelogs) {
        changelogs.forEach(proofs::replaying);
        super.seekToBeginning(changelogs);
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        ConsumerRecords<byte[], byte[]> records = super.poll(timeout);
        records.partitions().forEach(proofs::confirm);
        return records;
    }
}
