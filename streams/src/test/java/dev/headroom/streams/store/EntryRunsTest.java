package dev.headroom.streams.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.LaterFormatException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Properties;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntryRunsTest {
    private static final Codec<String> TEXT = new Codec<>(1, (text, out) -> out.text(text), (in, version) -> in.text());
    private static final TableSpec<String> SERIES = new TableSpec<>("series", TEXT, TableSpec.Use.SERIES);

    private final List<RuntimeException> faults = new ArrayList<>();
    private KeyValueStore<byte[], byte[]> store;
    private TaskTables tables;
    private Table<String> table;

    @BeforeEach
    void open(@TempDir Path folder) {
        store = Stores.keyValueStoreBuilder(
                        Stores.persistentKeyValueStore("series"), Serdes.ByteArray(), Serdes.ByteArray())
                .withLoggingDisabled()
                .build();
        store.init(
                new MockProcessorContext<>(new Properties(), new TaskId(0, 0), folder.toFile()).getStateStoreContext(),
                store);
        tables = new TaskTables(name -> store, (fault, name) -> faults.add(fault), 1);
        table = tables.open(SERIES);
    }

    @AfterEach
    void close() {
        store.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void itBehavesAsASortedMapWhateverIsWrittenTogether(int seed) {
        Random random = new Random(seed);
        NavigableMap<String, String> expected = new TreeMap<>();
        for (int call = 0; call < 400; call++) {
            int start = random.nextInt(3000);
            int step = 1 + random.nextInt(random.nextBoolean() ? 2 : 60);
            double deleting = random.nextInt(3) / 2.0;
            boolean undone = random.nextInt(8) == 0;
            NavigableMap<String, String> after = new TreeMap<>(expected);
            tables.writes.begin();
            for (int left = random.nextInt(random.nextBoolean() ? 4 : 300); left >= 0; left--) {
                String key = key(start + left * step);
                if (random.nextDouble() < deleting) {
                    table.delete(key);
                    after.remove(key);
                } else {
                    table.put(key, "v" + call);
                    after.put(key, "v" + call);
                }
            }
            if (undone) {
                tables.writes.discard();
            } else {
                tables.writes.keep();
                expected = after;
            }
            for (int probe = 0; probe < 10; probe++) {
                assertThat(table.get(key(start + probe))).isEqualTo(expected.get(key(start + probe)));
            }
            String one = key(random.nextInt(3000));
            String other = key(random.nextInt(3000));
            NavigableMap<String, String> between =
                    one.compareTo(other) > 0 ? new TreeMap<>() : expected.subMap(one, true, other, true);
            List<Map.Entry<String, String>> seen = new ArrayList<>();
            table.scan(one, other, (key, value) -> seen.add(Map.entry(key, value)));
            assertThat(seen).isEqualTo(List.copyOf(between.entrySet()));
            seen.clear();
            table.scanBackwards(one, other, (key, value) -> seen.add(Map.entry(key, value)) && seen.size() < 150);
            assertThat(seen)
                    .isEqualTo(between.descendingMap().entrySet().stream()
                            .limit(150)
                            .toList());
        }
        assertThat(entries()).isEqualTo(expected);
        expected.keySet().forEach(table::delete);
        assertThat(records()).isEmpty();
        assertThat(faults).isEmpty();
    }

    @Test
    void aBacklogSharesRecordsAndALoneEntryIsStoredAsInAnyTable() {
        IntStream.range(0, 1280).forEach(n -> table.put(key(n), "early"));
        assertThat(records()).hasSize(10);
        table.put(key(1280), "live");
        assertThat(records())
                .hasSize(11)
                .last()
                .extracting(record -> record.value)
                .isEqualTo(TEXT.encode("live"));
    }

    @Test
    void theFirstFormOfARunIsStillRead() {
        store.put("a1".getBytes(UTF_8), HexFormat.of().parseHex("0002040400060202780202320602" + "0279"));
        assertThat(entries()).isEqualTo(Map.of("a1", "x", "a2", "y"));
    }

    @Test
    void aDamagedRunIsReportedAndALaterFormStopsTheReader() {
        table.put("b", "kept");
        store.put("a".getBytes(UTF_8), new byte[] {0, 2, 4, 2});
        assertThat(entries()).isEqualTo(Map.of("b", "kept"));
        assertThat(faults).isNotEmpty();
        store.put("a".getBytes(UTF_8), new byte[] {0, 4});
        assertThatThrownBy(this::entries).isInstanceOf(LaterFormatException.class);
    }

    private Map<String, String> entries() {
        Map<String, String> entries = new TreeMap<>();
        table.scan("", (key, value) -> entries.put(key, value) == null);
        return entries;
    }

    private List<KeyValue<byte[], byte[]>> records() {
        tables.flush();
        List<KeyValue<byte[], byte[]>> records = new ArrayList<>();
        try (var all = store.all()) {
            all.forEachRemaining(records::add);
        }
        return records;
    }

    /** Of unlike lengths, and with bytes above 127. */
    private static String key(int n) {
        return (n < 1500 ? "k" : "é") + (10_000 + n) + "x".repeat(n % 3);
    }
}
