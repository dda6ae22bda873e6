package dev.headroom.streams;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Environment;
import dev.headroom.streams.topology.Wiring;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.awaitility.Awaitility;

/** Runs a topology without a broker, on a clock that the test moves. Solves run on their real threads. Every
 * output, and every event that is taken, is held to its JSON Schema. */
public final class Driver implements AutoCloseable {
    /** A Monday. */
    public static final Instant START = Instant.parse("2026-03-02T12:00:00Z");

    private static final Duration STEP = Duration.ofMillis(250);

    private static final Duration LONGEST_STEP = Duration.ofHours(12);

    private final TestClock clock = new TestClock(START);
    private final Function<Environment, List<Domain<?>>> domains;
    private final Map<Topic, List<KeyValue<String, JsonNode>>> outputs = new EnumMap<>(Topic.class);
    private final String applicationId = "test-" + UUID.randomUUID();
    private boolean usesRealRecords;
    private boolean faultsExpected;
    private MeterRegistry meters;
    private TopologyTestDriver driver;

    public Driver() {
        this(Settings.DEFAULT);
    }

    public Driver(Settings settings) {
        this(settings, Pipeline::domains);
    }

    public Driver(Settings settings, Function<Environment, List<Domain<?>>> domains) {
        this.domains = domains;
        open(settings);
    }

    public Instant now() {
        return clock.instant();
    }

    public MeterRegistry meters() {
        return meters;
    }

    /** Sends bytes or text as they are, null as null, and anything else as JSON. */
    public void send(Topic topic, Object value) {
        send(topic, value, now());
    }

    public void send(Topic topic, Object value, Instant timestamp) {
        byte[] bytes = value == null || value instanceof byte[]
                ? (byte[]) value
                : value instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : Json.bytes(value);
        Counter rejections = meters.counter("headroom.rejections", "topic", topic.topicName());
        double rejected = rejections.count();
        driver.createInputTopic(topic.topicName(), new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(null, bytes, timestamp);
        // A large network is judged later, on another thread.
        boolean taken = rejections.count() == rejected
                && !(topic == Topic.NETWORKS && bytes != null && bytes.length >= 64 << 10);
        if (usesRealRecords && taken && value instanceof ObjectNode event && !topic.holdsPatientDetail()) {
            assertThat(RecordSchemas.faults(topic, event))
                    .as("an event that was taken, against its schema")
                    .isEmpty();
        }
    }

    /** Puts a record on the topic by which events reach the tasks of "clinics" or "grids". */
    public void sendInternal(String sites, String site, byte[] value) {
        driver.createInputTopic(
                        applicationId + "-" + sites + "-repartition", new StringSerializer(), new ByteArraySerializer())
                .pipeInput(site, value);
    }

    /** What has gone to the tasks of "clinics" or "grids" since the last call. */
    public List<KeyValue<String, byte[]>> internal(String sites) {
        return driver.createOutputTopic(
                        applicationId + "-" + sites + "-repartition",
                        new StringDeserializer(),
                        new ByteArrayDeserializer())
                .readKeyValuesToList();
    }

    /** Lets time pass, with a tick after it and after every 12 hours of it. */
    public void advance(Duration time) {
        Duration left = time;
        for (; left.compareTo(LONGEST_STEP) > 0; left = left.minus(LONGEST_STEP)) {
            jump(LONGEST_STEP);
        }
        jump(left);
    }

    /** Sets the clock forward or back at once, and ticks. */
    public void jump(Duration time) {
        clock.advance(time);
        driver.advanceWallClockTime(time.isNegative() ? STEP : time);
    }

    /** Ticks until no plan is stale and nothing has been published for a few seconds of the test's clock. */
    public void settle() {
        for (int quiet = 0; quiet < 10; ) {
            advance(STEP);
            if (stalePlans() > 0) {
                until(() -> stalePlans() == 0);
            }
            quiet = drain() ? 0 : quiet + 1;
        }
    }

    public void until(BooleanSupplier done) {
        Awaitility.await()
                .atMost(Duration.ofMinutes(2))
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> {
                    advance(STEP);
                    return done.getAsBoolean();
                });
    }

    /** Ticks until the latest value of a key is as wanted, and returns it. */
    public JsonNode await(Topic topic, String key, Predicate<JsonNode> wanted) {
        until(() -> latest(topic).containsKey(key) && wanted.test(latest(topic).get(key)));
        return latest(topic).get(key);
    }

    /** Every value published so far, in order, less deletions. */
    public List<JsonNode> values(Topic topic) {
        return records(topic).stream()
                .filter(r -> r.value != null)
                .map(r -> r.value)
                .toList();
    }

    /** What the topic would hold once compacted. */
    public Map<String, JsonNode> latest(Topic topic) {
        Map<String, JsonNode> latest = new TreeMap<>();
        records(topic).forEach(record -> latest.compute(record.key, (key, before) -> record.value));
        return latest;
    }

    /** Every table's stored values. */
    public Map<String, List<KeyValue<byte[], byte[]>>> stored() {
        Map<String, List<KeyValue<byte[], byte[]>>> tables = new TreeMap<>();
        for (String name : driver.getAllStateStores().keySet()) {
            KeyValueStore<byte[], byte[]> store = driver.getKeyValueStore(name);
            if (store == null) {
                continue;
            }
            try (var entries = store.all()) {
                entries.forEachRemaining(tables.computeIfAbsent(name, key -> new ArrayList<>())::add);
            }
        }
        return tables;
    }

    /** Tables from a resource whose lines are a name, a key and a value, the last two in hexadecimal. */
    public static Map<String, List<KeyValue<byte[], byte[]>>> frozen(Class<?> beside, String resource)
            throws IOException {
        Map<String, List<KeyValue<byte[], byte[]>>> tables = new HashMap<>();
        try (InputStream in = beside.getResourceAsStream(resource)) {
            new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .map(line -> line.split(" ", 3))
                    .forEach(row -> tables.computeIfAbsent(row[0], name -> new ArrayList<>())
                            .add(KeyValue.pair(
                                    HexFormat.of().parseHex(row[1]),
                                    HexFormat.of().parseHex(row[2]))));
        }
        return tables;
    }

    /** As after a crash: what was stored is kept, and all that was in memory is lost, solves under way included. */
    public void restart(Settings settings) {
        restart(settings, stored());
    }

    public void restart(Settings settings, Map<String, List<KeyValue<byte[], byte[]>>> tables) {
        drain();
        close();
        open(settings);
        tables.forEach(
                (name, entries) -> driver.<byte[], byte[]>getKeyValueStore(name).putAll(entries));
        Reopening.of(driver);
    }

    /** For a test that provokes a fault of our own. */
    public void expectFaults() {
        faultsExpected = true;
    }

    /** The topology passes over its own faults, so a test would not notice them otherwise. */
    @Override
    public void close() {
        driver.close();
        assertThat(meters.counter("headroom.faults").count() > 0)
                .as("met a fault; see the log")
                .isEqualTo(faultsExpected);
    }

    private void open(Settings settings) {
        meters = new SimpleMeterRegistry();
        Properties properties = new Properties();
        properties.putAll(Pipeline.properties(settings));
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, applicationId);
        Environment environment = new Environment(settings, meters, clock);
        // The test driver flushes every store after each record, which RocksDB would take to the disk.
        List<Domain<?>> opened = domains.apply(environment);
        usesRealRecords = opened.stream()
                .allMatch(domain -> domain.getClass().getSimpleName().endsWith("Domain"));
        Topology topology = Wiring.of(opened, environment, Stores::inMemoryKeyValueStore);
        driver = new TopologyTestDriver(topology, properties, now());
    }

    private long stalePlans() {
        return driver.getAllStateStores().keySet().stream()
                .filter(name -> name.endsWith("-marks") || name.equals("grid-held"))
                .filter(name -> {
                    try (var marks = driver.getKeyValueStore(name).all()) {
                        return marks.hasNext();
                    }
                })
                .count();
    }

    private List<KeyValue<String, JsonNode>> records(Topic topic) {
        drain();
        return outputs.getOrDefault(topic, List.of());
    }

    private boolean drain() {
        boolean any = false;
        for (Topic topic : Topic.values()) {
            if (driver.producedTopicNames().contains(topic.topicName())) {
                var output = driver.createOutputTopic(
                        topic.topicName(), new StringDeserializer(), new ByteArrayDeserializer());
                for (KeyValue<String, byte[]> record : output.readKeyValuesToList()) {
                    JsonNode value = record.value == null
                            ? null
                            : topic == Topic.HL7_REQUESTS
                                    ? TextNode.valueOf(new String(record.value, StandardCharsets.UTF_8))
                                    : JsonText.parse(record.value);
                    if (usesRealRecords && value != null && !topic.isInput()) {
                        assertThat(RecordSchemas.faults(topic, value))
                                .as("%s against its schema", topic)
                                .isEmpty();
                    }
                    outputs.computeIfAbsent(topic, key -> new ArrayList<>()).add(KeyValue.pair(record.key, value));
                    any = true;
                }
            }
        }
        return any;
    }
}
