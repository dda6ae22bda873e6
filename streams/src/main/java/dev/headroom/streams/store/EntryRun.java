package dev.headroom.streams.store;

import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.codec.Encoder;
import dev.headroom.planning.codec.LaterFormatException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;

/**
 * The stored form of entries that follow each other, in one record under the first one's key. A lone entry is stored as it
 * is. Several begin with a 0, which is no value's version.
 */
final class EntryRun {
    private static final int SEVERAL = 0;
    private static final int VERSION = 1;

    private EntryRun() {}

    static KeyValue<Bytes, byte[]> record(List<KeyValue<Bytes, byte[]>> entries) {
        if (entries.size() == 1) {
            return entries.get(0);
        }
        Encoder out = new Encoder().whole(SEVERAL).whole(VERSION).whole(entries.size());
        byte[] before = entries.get(0).key.get();
        for (KeyValue<Bytes, byte[]> entry : entries) {
            byte[] key = entry.key.get();
            int differs = Arrays.mismatch(before, key);
            int shared = differs < 0 ? key.length : differs;
            out.whole(shared).bytes(Arrays.copyOfRange(key, shared, key.length)).bytes(entry.value);
            before = key;
        }
        return KeyValue.pair(entries.get(0).key, out.toBytes());
    }

    static List<KeyValue<Bytes, byte[]>> entries(KeyValue<byte[], byte[]> record) {
        if (record.value.length == 0 || record.value[0] != SEVERAL) {
            return List.of(KeyValue.pair(Bytes.wrap(record.key), record.value));
        }
        Decoder in = new Decoder(record.value);
        in.count();
        int version = in.count();
        if (version != VERSION) {
            throw new LaterFormatException(version, VERSION);
        }
        List<KeyValue<Bytes, byte[]>> entries = new ArrayList<>();
        byte[] key = record.key;
        for (int left = in.count(); left > 0; left--) {
            int shared = in.count();
            byte[] rest = in.bytes();
            key = Arrays.copyOf(key, shared + rest.length);
            System.arraycopy(rest, 0, key, shared, rest.length);
            entries.add(KeyValue.pair(Bytes.wrap(key), in.bytes()));
        }
        return entries;
    }
}
