package dev.headroom.streams;

import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.clinic.ClinicDomain;
import dev.headroom.streams.ehr.EhrDomain;
import dev.headroom.streams.grid.GridDomain;
import dev.headroom.streams.store.BoundedMemory;
import dev.headroom.streams.surgery.SurgeryDomain;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Environment;
import dev.headroom.streams.topology.Host;
import dev.headroom.streams.topology.Wiring;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyDescription;
import org.apache.kafka.streams.state.Stores;

/** The whole of Headroom's stream processing, ready for a {@code KafkaStreams}. */
public final class Pipeline {
    private Pipeline() {}

    /** Every topic of {@link Topic} must exist before it starts. */
    public static Topology topology(Settings settings, MeterRegistry meters, Clock clock, Host host) {
        Environment environment = new Environment(settings, meters, clock, host);
        return Wiring.of(domains(environment), environment, Stores::persistentKeyValueStore);
    }

    /** The names of the topology's stores that have a changelog, in order. */
    public static List<String> loggedStores(Topology topology) {
        return topology.describe().subtopologies().stream()
                .flatMap(part -> part.nodes().stream())
                .filter(TopologyDescription.Processor.class::isInstance)
                .flatMap(node -> ((TopologyDescription.Processor) node).stores().stream())
                .filter(store -> !store.endsWith(Wiring.OUTBOX))
                .distinct()
                .sorted()
                .toList();
    }

    /** The order numbers the topology's nodes and tasks, so it stays as released. */
    static List<Domain<?>> domains(Environment environment) {
        ClinicDomain clinics = new ClinicDomain(environment);
        return List.of(
                clinics,
                new SurgeryDomain(environment, clinics::estimates, clinics::visits),
                new EhrDomain(environment, clinics::schedules),
                new GridDomain(environment));
    }

    /** The Streams properties that the topology is built for; the caller adds its servers, ids and state folder. */
    public static Map<String, Object> properties(Settings settings) {
        Map<String, Object> properties = new HashMap<>();
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 100);
        // Ticks run between polls, so a quiet topic must not keep the thread waiting.
        properties.put(StreamsConfig.POLL_MS_CONFIG, 20);
        // No step depends on the order of partitions, so none need wait for another's records.
        properties.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        properties.put(StreamsConfig.consumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 100);
        // A new instance copies state before it takes sites over. By default it copies two tasks every ten minutes.
        properties.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
        properties.put(StreamsConfig.MAX_WARMUP_REPLICAS_CONFIG, Math.max(2, settings.partitions()));
        properties.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, BoundedMemory.class);
        properties.put(BoundedMemory.MEGABYTES, settings.limits().storeMegabytes());
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 128 << 10);
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.BUFFER_MEMORY_CONFIG), 64L << 20);
        properties.put(
                StreamsConfig.producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG), Topic.LARGEST_RECORD_BYTES);
        properties.put(
                StreamsConfig.topicPrefix(TopicConfig.MAX_MESSAGE_BYTES_CONFIG),
                Integer.toString(Topic.LARGEST_RECORD_BYTES));
        return properties;
    }
}
