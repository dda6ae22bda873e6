package dev.headroom.streams.store;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/** Gives all of a process's RocksDB stores one block cache, which their write buffers are charged to as well. */
public final class BoundedMemory implements RocksDBConfigSetter {
    /** The Streams property that holds the cache's size. */
    public static final String MEGABYTES = "headroom.store.megabytes";

    private static final Map<Long, Budget> BUDGETS = new ConcurrentHashMap<>();

    private record Budget(Cache cache, WriteBufferManager writeBuffers) {
        static Budget of(long bytes) {
            Cache cache = new LRUCache(bytes, -1, false, 0.2);
            return new Budget(cache, new WriteBufferManager(bytes / 4 * 3, cache));
        }
    }

    @Override
    public void setConfig(String storeName, Options options, Map<String, Object> configs) {
        long bytes = Long.parseLong(String.valueOf(configs.get(MEGABYTES))) << 20;
        Budget budget = BUDGETS.computeIfAbsent(bytes, Budget::of);
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(budget.cache())
                .setCacheIndexAndFilterBlocks(true)
                .setCacheIndexAndFilterBlocksWithHighPriority(true)
                .setPinL0FilterAndIndexBlocksInCache(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(budget.writeBuffers());
        // Only the store being written is flushed when the budget runs out, so idle stores must not be able to fill it:
        // the busy one would then write a file for every few records.
        options.setWriteBufferSize(bytes / 32);
        // Each store that has been written to holds a whole block, and there are many small stores.
        options.setArenaBlockSize(128 << 10);
        // Only the task's own thread writes.
        options.setAllowConcurrentMemtableWrite(false);
        // Nearly every visit looks up an id that is not there.
        options.setMemtablePrefixBloomSizeRatio(0.02);
        options.setMemtableWholeKeyFiltering(true);
    }

    @Override
    public void close(String storeName, Options options) {
        // The budget outlives every store.
    }
}
