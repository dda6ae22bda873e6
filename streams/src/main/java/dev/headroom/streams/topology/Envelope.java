package dev.headroom.streams.topology;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;

/** What precedes an event on an internal topic. The origin's topic tells whose event follows. */
record Envelope(Origin origin, Stamp stamp) {
    static final Codec<Envelope> CODEC = new Codec<>(
            1,
            (envelope, out) -> {
                Origin origin = envelope.origin;
                out.text(origin.topic().name()).whole(origin.partition()).whole(origin.offset());
                envelope.stamp.write(out);
            },
            (in, version) ->
                    new Envelope(new Origin(Topic.valueOf(in.text()), in.count(), in.whole()), Stamp.read(in)));
}
