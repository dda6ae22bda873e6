package dev.headroom.planning.codec;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Reads what an {@link Encoder} wrote. */
public final class Decoder {
    private final ByteBuffer buffer;

    public Decoder(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes);
    }

    public long whole() {
        long bits = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = buffer.get();
            bits |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return (bits >>> 1) ^ -(bits & 1);
            }
        }
    }

    /** A {@link #whole} that fits an int. */
    public int count() {
        return Math.toIntExact(whole());
    }

    public long[] wholes() {
        long[] values = new long[count()];
        for (int i = 0; i < values.length; i++) {
            values[i] = whole();
        }
        return values;
    }

    public boolean flag() {
        return whole() != 0;
    }

    public double number() {
        return buffer.getDouble();
    }

    public double[] numbers() {
        double[] values = new double[count()];
        for (int i = 0; i < values.length; i++) {
            values[i] = number();
        }
        return values;
    }

    public Instant instant() {
        return Instant.ofEpochMilli(whole());
    }

    public String text() {
        int length = count();
        int from = buffer.position();
        buffer.position(from + length);
        return new String(buffer.array(), from, length, StandardCharsets.UTF_8);
    }

    public byte[] bytes() {
        byte[] value = new byte[count()];
        buffer.get(value);
        return value;
    }

    public <T> List<T> list(Supplier<T> reader) {
        int size = count();
        List<T> values = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            values.add(reader.get());
        }
        return values;
    }

    public Map<String, Double> numbersByName() {
        Map<String, Double> values = new TreeMap<>();
        for (int left = count(); left > 0; left--) {
            values.put(text(), number());
        }
        return values;
    }
}
