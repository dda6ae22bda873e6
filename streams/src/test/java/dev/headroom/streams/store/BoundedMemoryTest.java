package dev.headroom.streams.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.headroom.planning.settings.Configured;
import dev.headroom.streams.Pipeline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteOptions;

class BoundedMemoryTest {
    private static final int STORES = 40;
    private static final long BUDGET = 16 << 20;

    @Test
    void manyStoresShareOneCacheThatBoundsTheirWriteBuffersToo(@TempDir Path folder) throws RocksDBException {
        Map<String, Object> properties = Pipeline.properties(Configured.settings("{'limits': {'storeMegabytes': 16}}"));
        assertThat(properties).containsEntry(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, BoundedMemory.class);
        RocksDB.loadLibrary();
        List<RocksDB> stores = new ArrayList<>();
        try (WriteOptions unlogged = new WriteOptions().setDisableWAL(true)) {
            for (int i = 0; i < STORES; i++) {
                try (Options options = new Options().setCreateIfMissing(true)) {
                    new BoundedMemory()
                            .setConfig("s" + i, options.setTableFormatConfig(new BlockBasedTableConfig()), properties);
                    stores.add(RocksDB.open(options, folder.resolve("s" + i).toString()));
                }
            }
            // Each store gets less than its own buffer would hold, and together they get twice the budget.
            Random random = new Random(1);
            byte[] key = new byte[16];
            for (int i = 0; i < 2 * BUDGET / 4096; i++) {
                random.nextBytes(key);
                stores.get(i % STORES).put(unlogged, key, new byte[4096]);
            }

            // Flushes run in the background, and it is a write that starts the next one.
            await().atMost(Duration.ofMinutes(1)).until(() -> {
                for (RocksDB store : stores) {
                    store.put(unlogged, key, key);
                }
                return writeBuffers(stores) <= BUDGET;
            });
            for (RocksDB store : stores) {
                assertThat(store.getLongProperty("rocksdb.block-cache-capacity"))
                        .isEqualTo(BUDGET);
            }
        } finally {
            stores.forEach(RocksDB::close);
        }
    }

    private static long writeBuffers(List<RocksDB> stores) throws RocksDBException {
        long bytes = 0;
        for (RocksDB store : stores) {
            bytes += store.getLongProperty("rocksdb.size-all-mem-tables");
        }
        return bytes;
    }
}
