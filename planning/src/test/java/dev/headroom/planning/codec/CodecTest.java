package dev.headroom.planning.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class CodecTest {
    private static final long YEAR_1 = -62_135_700_000_000L;
    private static final long YEAR_10000 = 253_402_400_000_000L;

    @Property(tries = 200, seed = "1")
    void whatIsWrittenIsReadBack(@ForAll long[] wholes, @ForAll double number, @ForAll byte[] bytes) {
        Decoder in = new Decoder(new Encoder()
                .wholes(wholes)
                .number(number)
                .bytes(bytes)
                .text("é😀")
                .toBytes());

        assertThat(in.wholes()).isEqualTo(wholes);
        assertThat(in.number()).isEqualTo(number);
        assertThat(in.bytes()).isEqualTo(bytes);
        assertThat(in.text()).isEqualTo("é😀");
    }

    @Property(tries = 200, seed = "2")
    void keysSortInTimeOrder(
            @ForAll @LongRange(min = YEAR_1, max = YEAR_10000) long first,
            @ForAll @LongRange(min = YEAR_1, max = YEAR_10000) long second) {
        String key = Keys.time(Instant.ofEpochMilli(first));

        assertThat(Integer.signum(key.compareTo(Keys.time(Instant.ofEpochMilli(second)))))
                .isEqualTo(Long.compare(first, second));
        assertThat(Keys.timeOf(key).toEpochMilli()).isEqualTo(first);
    }

    @Test
    void anOlderFormIsReadAsSuchAndANewerOneIsRefusedNotMisread() {
        Codec<Long> older = new Codec<>(1, (seconds, out) -> out.whole(seconds), (in, version) -> in.whole());
        Codec<Long> newer =
                new Codec<>(2, (millis, out) -> out.whole(millis), (in, v) -> in.whole() * (v == 1 ? 1000 : 1));

        assertThat(newer.decode(older.encode(3L))).isEqualTo(3000);
        assertThatThrownBy(() -> older.decode(newer.encode(3L))).hasMessageContaining("format 2");
    }
}
