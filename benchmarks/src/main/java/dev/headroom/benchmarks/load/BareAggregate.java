package dev.headroom.benchmarks.load;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.streams.Pipeline;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Materialized;

/**
 * The peer: parse JSON and keep a count and two sums by key, as JSON, with Headroom's own Streams settings. It trusts
 * the producer's keys, so it has no re-keying step, and it keeps no event.
 */
final class BareAggregate implements AutoCloseable {
    static final String INPUT = "bare.input";
    private static final String OUTPUT = "bare.output";

    private final KafkaStreams streams;
    private final KafkaConsumer<String, String> results;
    private final Map<String, Long> counts = new HashMap<>();

    BareAggregate(KafkaSettings kafka, Path state) throws InterruptedException, ExecutionException {
        try (Admin admin = Admin.create(kafka.admin())) {
            admin.createTopics(List.of(
                            new NewTopic(INPUT, kafka.partitions(), (short) 1), new NewTopic(OUTPUT, 1, (short) 1)))
                    .all()
                    .get();
        }
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream(INPUT, Consumed.with(Serdes.String(), Serdes.ByteArray()))
                .groupByKey()
                .aggregate(
                        () -> "[0,0,0]",
                        (key, event, sums) -> add(event, sums),
                        Materialized.with(Serdes.String(), Serdes.String()))
                .toStream()
                .to(OUTPUT);
        Map<String, Object> settings = kafka.streams(Pipeline.properties(Settings.DEFAULT));
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, "bare");
        settings.put(StreamsConfig.STATE_DIR_CONFIG, state.toString());
        streams = new KafkaStreams(builder.build(), new StreamsConfig(settings));
        streams.start();
        results = new KafkaConsumer<>(kafka.consumer(), new StringDeserializer(), new StringDeserializer());
        results.assign(List.of(new TopicPartition(OUTPUT, 0)));
    }

    /** How many events the committed results account for. */
    long counted() {
        results.poll(Duration.ZERO)
                .forEach(sums -> counts.put(
                        sums.key(), JsonText.parse(sums.value()).get(0).asLong()));
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    @Override
    public void close() {
        results.close();
        streams.close();
    }

    private static String add(byte[] bytes, String before) {
        JsonNode event = JsonText.parse(bytes);
        double value = event.has("mw")
                ? event.get("mw").asDouble()
                : Duration.between(
                                Instant.parse(event.get("start").asText()),
                                Instant.parse(event.get("end").asText()))
                        .toSeconds();
        JsonNode sums = JsonText.parse(before);
        return "[" + (sums.get(0).asLong() + 1) + "," + (sums.get(1).asDouble() + value) + ","
                + (sums.get(2).asDouble() + value * value) + "]";
    }
}
