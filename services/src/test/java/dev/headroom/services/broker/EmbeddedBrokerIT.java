package dev.headroom.services.broker;

import static dev.headroom.services.testing.KafkaTopic.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerIT {
    private static final TopicPartition PLANS = new TopicPartition("plans", 0);
    private static final String WRITER = "writer";

    /** Long enough for a restarted broker to take up its transactions before its old session ends. */
    private static final Map<String, String> SESSION =
            Map.of("broker.session.timeout.ms", "4000", "broker.heartbeat.interval.ms", "500");

    @Test
    void aCommitThatAKillCutShortIsFinishedAfterTheRestart(@TempDir Path folder) throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0, SESSION);
                Admin admin = admin(broker);
                KafkaProducer<String, String> producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", broker.bootstrapServers(), "transactional.id", WRITER),
                        new StringSerializer(),
                        new StringSerializer())) {
            admin.createTopics(List.of(new NewTopic(PLANS.topic(), 1, (short) 1)))
                    .all()
                    .get();
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(PLANS.topic(), "committed")).get();
            producer.commitTransaction();
            awaitCompleteCommit(admin);
        }
        // The decision to commit stays. Its marker and the note of its completion were never written.
        dropLastBatch(folder.resolve(PLANS.toString()));
        dropLastBatch(folder.resolve("__transaction_state-0"));
        Files.deleteIfExists(folder.resolve(".kafka_cleanshutdown"));

        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0, SESSION);
                Admin admin = admin(broker);
                KafkaConsumer<String, String> consumer = new KafkaConsumer<>(
                        Map.of("bootstrap.servers", broker.bootstrapServers(), "isolation.level", "read_committed"),
                        new StringDeserializer(),
                        new StringDeserializer())) {
            awaitCompleteCommit(admin);
            consumer.assign(List.of(PLANS));
            consumer.seek(PLANS, 0);

            assertThat(consumer.poll(Duration.ofSeconds(30)))
                    .extracting(ConsumerRecord::value)
                    .containsExactly("committed");
        }
    }

    private static Admin admin(EmbeddedBroker broker) {
        return Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()));
    }

    private static void awaitCompleteCommit(Admin admin) {
        await().atMost(PATIENCE)
                .ignoreExceptions()
                .until(
                        () -> admin.describeTransactions(List.of(WRITER))
                                .description(WRITER)
                                .get()
                                .state(),
                        TransactionState.COMPLETE_COMMIT::equals);
    }

    /** A batch is its offset, its length and that many bytes. What Kafka derives from the log goes too. */
    private static void dropLastBatch(Path partition) throws IOException {
        Path segment = partition.resolve("0".repeat(20) + ".log");
        ByteBuffer log = ByteBuffer.wrap(Files.readAllBytes(segment));
        int last = 0;
        for (int at = 0; at < log.limit(); at += Long.BYTES + Integer.BYTES + log.getInt(at + Long.BYTES)) {
            last = at;
        }
        Files.write(segment, Arrays.copyOf(log.array(), last));
        try (Stream<Path> files = Files.list(partition)) {
            for (Path derived : files.filter(file -> file.toString().matches(".*(index|snapshot)"))
                    .toList()) {
                Files.delete(derived);
            }
        }
    }
}
