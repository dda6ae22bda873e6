package dev.headroom.services.connect.registry;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.wire.SchemaPendingException;
import dev.headroom.planning.wire.SchemaSource;
import dev.headroom.planning.wire.WireFormats;
import dev.headroom.services.broker.EventSender;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.services.connect.remote.Worker;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * Puts the records of {@link Topic#WAITING} back on their own topics once their schemas can be had. They keep their
 * times, so they take their places among the versions that overtook them, and a repeat counts once.
 */
public final class WaitingRecords implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(500);

    private final SchemaSource schemas;
    private final KafkaConsumer<String, byte[]> consumer;
    private final EventSender sender;
    private final Worker worker;

    public WaitingRecords(KafkaSettings kafka, SchemaSource schemas) {
        this.schemas = schemas;
        sender = new EventSender(kafka);
        consumer = new KafkaConsumer<>(kafka.member("waiting"), new StringDeserializer(), new ByteArrayDeserializer());
        consumer.subscribe(List.of(kafka.topics().of(Topic.WAITING)));
        worker = new Worker("waiting", Duration.ZERO, this::resendSome, consumer::close);
    }

    @Override
    public void close() {
        worker.close();
        sender.close();
    }

    private void resendSome() {
        ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
        Map<TopicPartition, Long> next = new HashMap<>();
        records.partitions()
                .forEach(partition ->
                        next.put(partition, records.records(partition).get(0).offset()));
        try {
            Map<TopicPartition, OffsetAndMetadata> done = new HashMap<>();
            for (TopicPartition partition : records.partitions()) {
                for (ConsumerRecord<String, byte[]> record : records.records(partition)) {
                    if (!resend(record)) {
                        break;
                    }
                    done.put(partition, new OffsetAndMetadata(record.offset() + 1));
                }
            }
            if (!done.isEmpty()) {
                sender.flush();
                consumer.commitSync(done);
                done.forEach((partition, position) -> next.put(partition, position.offset()));
            } else if (!records.isEmpty()) {
                LockSupport.parkNanos(POLL.toNanos());
            }
        } finally {
            next.forEach(consumer::seek);
        }
    }

    private boolean resend(ConsumerRecord<String, byte[]> record) {
        Topic topic =
                Topic.named(String.valueOf(record.key())).filter(Topic::isInput).orElse(null);
        byte[] value = record.value();
        if (topic == null || value == null) {
            return true;
        }
        try {
            // Unwrapped, it can be read by an instance that the registry has not answered.
            byte[] plain = WireFormats.unwrap(value, schemas);
            value = plain.length <= topic.largestValueBytes() ? plain : value;
        } catch (SchemaPendingException e) {
            return false;
        } catch (InvalidInputException e) {
            // It goes back as it is, to be rejected with its reason.
        }
        sender.resend(topic, record.timestamp(), value);
        return true;
    }
}
