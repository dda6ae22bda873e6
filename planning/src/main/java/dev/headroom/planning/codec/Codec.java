package dev.headroom.planning.codec;

import java.util.function.BiConsumer;

/**
 * The stored form of a value: a version, then its fields. To change a form, raise the version and have the reader go on
 * reading the older ones.
 */
public record Codec<T>(int version, BiConsumer<T, Encoder> writer, Reader<T> reader) {

    /** Reads the fields of a value that was written at {@code version}. */
    public interface Reader<T> {
        T read(Decoder in, int version);
    }

    public byte[] encode(T value) {
        Encoder out = new Encoder();
        write(value, out);
        return out.toBytes();
    }

    public T decode(byte[] bytes) {
        return read(new Decoder(bytes));
    }

    public void write(T value, Encoder out) {
        writer.accept(value, out.whole(version));
    }

    public T read(Decoder in) {
        int found = in.count();
        if (found < 1 || found > version) {
            throw new LaterFormatException(found, version);
        }
        return reader.read(in, found);
    }
}
