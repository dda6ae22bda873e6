package dev.headroom.streams.topology;

import dev.headroom.planning.event.Topic;
import org.jspecify.annotations.Nullable;

/** A value on its way out of a processor: to a topic or, with none, on to its site's task. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and a copy would cost a pass over every record.
record Outgoing(@Nullable Topic topic, byte @Nullable [] value) {}
