package dev.headroom.streams.topology;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Decoder;
import java.util.ArrayList;
import java.util.List;

/** Events of one site in one internal record. Version 1 was a lone {@link Envelope} with its event; version 2 is a list of those. */
final class SiteBatch {
    private static final Codec<List<byte[]>> CODEC =
            new Codec<>(2, (events, out) -> out.list(events, out::bytes), (in, version) -> in.list(in::bytes));

    private final List<byte[]> events = new ArrayList<>();
    private int bytes;

    static List<byte[]> eventsOf(byte[] record) {
        return new Decoder(record).count() == 1 ? List.of(record) : CODEC.decode(record);
    }

    void add(byte[] event) {
        events.add(event);
        bytes += event.length;
    }

    int bytes() {
        return bytes;
    }

    byte[] toRecord() {
        return CODEC.encode(events);
    }
}
