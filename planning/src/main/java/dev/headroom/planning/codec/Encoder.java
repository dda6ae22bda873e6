package dev.headroom.planning.codec;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;

/** Writes a compact binary value, which a {@link Decoder} reads back in the same order. */
public final class Encoder {
    private static final int LONGEST_WHOLE = 10;

    private byte[] buffer = new byte[96];
    private int size;

    /** Zigzag, then seven bits to a byte: small numbers of either sign are short. */
    public Encoder whole(long value) {
        reserve(LONGEST_WHOLE);
        size = put(value, buffer, size);
        return this;
    }

    public Encoder wholes(long[] values) {
        reserve(LONGEST_WHOLE * (1 + values.length));
        int end = put(values.length, buffer, size);
        for (long value : values) {
            end = put(value, buffer, end);
        }
        size = end;
        return this;
    }

    public Encoder flag(boolean value) {
        return whole(value ? 1 : 0);
    }

    public Encoder number(double value) {
        reserve(Double.BYTES);
        long bits = Double.doubleToLongBits(value);
        for (int shift = 56; shift >= 0; shift -= 8) {
            buffer[size++] = (byte) (bits >>> shift);
        }
        return this;
    }

    public Encoder numbers(double[] values) {
        whole(values.length);
        for (double value : values) {
            number(value);
        }
        return this;
    }

    /** To the millisecond. */
    public Encoder instant(Instant value) {
        return whole(value.toEpochMilli());
    }

    public Encoder text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    public Encoder bytes(byte[] value) {
        whole(value.length);
        reserve(value.length);
        System.arraycopy(value, 0, buffer, size, value.length);
        size += value.length;
        return this;
    }

    public <T> Encoder list(Collection<T> values, Consumer<T> writer) {
        whole(values.size());
        values.forEach(writer);
        return this;
    }

    public Encoder numbersByName(Map<String, Double> values) {
        return list(values.entrySet(), entry -> text(entry.getKey()).number(entry.getValue()));
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer, size);
    }

    private static int put(long value, byte[] buffer, int from) {
        int at = from;
        long rest = (value << 1) ^ (value >> 63);
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            buffer[at++] = (byte) (rest | 0x80);
        }
        buffer[at] = (byte) rest;
        return at + 1;
    }

    private void reserve(int more) {
        if (size + more > buffer.length) {
            buffer = Arrays.copyOf(buffer, Math.max(size + more, 2 * buffer.length));
        }
    }
}
