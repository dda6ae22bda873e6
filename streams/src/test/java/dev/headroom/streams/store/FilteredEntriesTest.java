package dev.headroom.streams.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.junit.jupiter.api.Test;

class FilteredEntriesTest {
    private static final byte[] VALUE = {2};

    private final NavigableMap<Bytes, byte[]> stored = new TreeMap<>();
    private int lookUps;

    private final RecordLayout store = new RecordLayout() {
        @Override
        public byte[] get(Bytes key) {
            lookUps++;
            return stored.get(key);
        }

        @Override
        public void write(List<KeyValue<Bytes, byte[]>> changes) {
            changes.forEach(change -> stored.put(change.key, change.value));
        }

        @Override
        public void scan(Bytes first, Bytes last, boolean backwards, BiPredicate<Bytes, byte[]> visitor) {
            for (Map.Entry<Bytes, byte[]> entry :
                    stored.subMap(first, true, last, true).entrySet()) {
                if (!visitor.test(entry.getKey(), entry.getValue())) {
                    return;
                }
            }
        }
    };

    @Test
    void itMissesNoKeyWhileItLearnsAndThenSparesNearlyEveryNewOne() {
        int earlier = 200_000;
        IntStream.range(0, earlier).forEach(n -> stored.put(key(n), VALUE));
        RecordLayout filtered = new FilteredEntries(store, earlier);
        Random random = new Random(1);
        int count = earlier;
        for (int before = -1; lookUps != before; ) {
            filtered.tick();
            filtered.write(List.of(KeyValue.pair(key(count++), VALUE)));
            assertThat(filtered.get(key(random.nextInt(count)))).isNotNull();
            before = lookUps;
            assertThat(filtered.get(key(-count))).isNull();
        }
        assertThat(stored.keySet()).allMatch(key -> filtered.get(key) != null);

        lookUps = 0;
        IntStream.range(1, 10_000)
                .forEach(n -> assertThat(filtered.get(key(-n))).isNull());
        assertThat(lookUps).isLessThan(400);
    }

    private static Bytes key(int n) {
        return Bytes.wrap(("é\0v" + n).getBytes(StandardCharsets.UTF_8));
    }
}
