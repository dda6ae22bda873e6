package dev.headroom.services.demo;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import java.time.Instant;

/** A simulated input, and the moment at which its source would report it. */
record Event(Instant due, Topic topic, ObjectNode value) {
    /** Each topic gets one key, so that a correction cannot overtake what it corrects. */
    static final String KEY = "simulated";

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** Whether it falls due after {@code from} and by {@code to}. */
    boolean dueBetween(Instant from, Instant to) {
        return due.isAfter(from) && !due.isAfter(to);
    }
}
