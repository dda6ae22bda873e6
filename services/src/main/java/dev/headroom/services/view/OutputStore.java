package dev.headroom.services.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.planning.event.Topic;
import dev.headroom.services.UnavailableException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteOptions;

/**
 * The last value of every output key, on disk so that years of plans take no heap. It is emptied at each start and
 * filled again from Kafka, so it has no format to keep and needs no log.
 */
final class OutputStore implements AutoCloseable {
    static final int VERSIONS_KEPT = 20;

    private static final long WRITE_BUFFER_BYTES = 16 << 20;

    static {
        RocksDB.loadLibrary();
    }

    private final Options options = new Options().setCreateIfMissing(true).setWriteBufferSize(WRITE_BUFFER_BYTES);
    private final WriteOptions unlogged = new WriteOptions().setDisableWAL(true);
    private final Path folder;
    private final RocksDB database;
    private boolean closed;

    private interface Access<T> {
        T run() throws RocksDBException;
    }

    OutputStore(Path folder) {
        this.folder = folder;
        options.setAvoidFlushDuringShutdown(true).setMaxOpenFiles(64).setKeepLogFileNum(1);
        try {
            RocksDB.destroyDB(folder.toString(), options);
            database = RocksDB.open(options, folder.toString());
        } catch (RocksDBException e) {
            throw unusable(folder, e);
        }
    }

    void put(Output output) {
        byte[] id = id(output.topic(), output.key());
        String json = output.json();
        whileOpen(() -> {
            if (json == null) {
                database.delete(unlogged, id);
            } else {
                database.put(unlogged, id, json.getBytes(UTF_8));
            }
            return true;
        });
    }

    @Nullable
    String get(Topic topic, String key) {
        byte[] value = this.<byte @Nullable []>whileOpen(() -> database.get(id(topic, key)));
        return value == null ? null : new String(value, UTF_8);
    }

    /** Keeps a value among its key's last {@link #VERSIONS_KEPT}, which lie in a ring. A deletion takes them all. */
    void putVersion(Output output) {
        Topic topic = output.topic();
        String key = output.key();
        String json = output.json();
        whileOpen(() -> {
            long count = versionCount(topic, key);
            if (json == null) {
                for (long version = 0; version < Math.min(count, VERSIONS_KEPT); version++) {
                    database.delete(unlogged, versionId(topic, key, version));
                }
                database.delete(unlogged, countId(topic, key));
            } else {
                database.put(unlogged, versionId(topic, key, count), json.getBytes(UTF_8));
                database.put(
                        unlogged,
                        countId(topic, key),
                        ByteBuffer.allocate(Long.BYTES).putLong(count + 1).array());
            }
            return true;
        });
    }

    /** The oldest first. Each is read as the stream reaches it, so one that was replaced meanwhile may be missing or newer. */
    Stream<String> versions(Topic topic, String key) {
        long count = whileOpen(() -> versionCount(topic, key));
        return LongStream.range(Math.max(0, count - VERSIONS_KEPT), count)
                .mapToObj(version -> whileOpen(() -> Optional.ofNullable(database.get(versionId(topic, key, version)))))
                .flatMap(Optional::stream)
                .map(value -> new String(value, UTF_8));
    }

    /** Notes where a key's record lay, unless a later one has been read from another partition. */
    boolean advance(Topic topic, String key, Written written) {
        byte[] id = ("written " + topic + " " + key).getBytes(UTF_8);
        return whileOpen(() -> {
            byte[] stored = database.get(id);
            ByteBuffer before = stored == null ? null : ByteBuffer.wrap(stored);
            if (before != null && !written.follows(new Written(before.getInt(), before.getLong()))) {
                return false;
            }
            database.put(
                    unlogged,
                    id,
                    ByteBuffer.allocate(Integer.BYTES + Long.BYTES)
                            .putInt(written.partition())
                            .putLong(written.timestamp())
                            .array());
            return true;
        });
    }

    /** Up to {@code most} records whose keys start with {@code prefix}, in key order, from {@code prefix + from} on. */
    List<Output> scan(Topic topic, String prefix, String from, int most) {
        return whileOpen(() -> {
            try (RocksIterator rows = database.newIterator()) {
                rows.seek(id(topic, prefix + from));
                return read(rows, topic, prefix, most);
            }
        });
    }

    /** The last record whose key starts with {@code prefix} and sorts no later than {@code prefix + before}. */
    Optional<Output> last(Topic topic, String prefix, String before) {
        return whileOpen(() -> {
            try (RocksIterator rows = database.newIterator()) {
                rows.seekForPrev(id(topic, prefix + before));
                return read(rows, topic, prefix, 1).stream().findFirst();
            }
        });
    }

    @Override
    public synchronized void close() {
        closed = true;
        database.close();
        unlogged.close();
        options.close();
    }

    /** Native code would crash the process on a closed database, so a late request is turned away here. */
    private synchronized <T extends @Nullable Object> T whileOpen(Access<T> access) {
        if (closed) {
            throw new UnavailableException("the service is stopping");
        }
        try {
            return access.run();
        } catch (RocksDBException e) {
            throw unusable(folder, e);
        }
    }

    private static List<Output> read(RocksIterator rows, Topic topic, String prefix, int most) {
        List<Output> found = new ArrayList<>();
        for (; rows.isValid() && found.size() < most; rows.next()) {
            String id = new String(rows.key(), UTF_8);
            if (!id.startsWith(topic + " " + prefix)) {
                break;
            }
            found.add(new Output(topic, id.substring(topic.name().length() + 1), new String(rows.value(), UTF_8)));
        }
        return found;
    }

    private long versionCount(Topic topic, String key) throws RocksDBException {
        byte[] stored = database.get(countId(topic, key));
        return stored == null ? 0 : ByteBuffer.wrap(stored).getLong();
    }

    private static byte[] countId(Topic topic, String key) {
        return ("versions " + topic + " " + key).getBytes(UTF_8);
    }

    private static byte[] versionId(Topic topic, String key, long version) {
        return ("version " + version % VERSIONS_KEPT + " " + topic + " " + key).getBytes(UTF_8);
    }

    private static byte[] id(Topic topic, String key) {
        return (topic + " " + key).getBytes(UTF_8);
    }

    private static UnavailableException unusable(Path folder, RocksDBException cause) {
        return new UnavailableException("cannot use " + folder + ": " + cause.getMessage(), cause);
    }
}
