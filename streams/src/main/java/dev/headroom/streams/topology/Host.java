package dev.headroom.streams.topology;

import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.TopicNames;
import dev.headroom.planning.wire.SchemaSource;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.state.KeyValueStore;

/** What the topology asks of the process that runs it, and tells it. Called from the stream threads. */
public interface Host {
    /** For a topology that runs without a broker. */
    Host NONE = new Host() {};

    /** Called before a task reads its stores, whenever it opens or is revived. Throws unless they match their changelogs. */
    default void requireRestored(TaskId task, Path folder, Map<String, KeyValueStore<byte[], byte[]>> stores) {}

    default TopicNames topics() {
        return TopicNames.PLAIN;
    }

    default SchemaSource schemas() {
        return SchemaSource.NONE;
    }

    default void ticked(TaskId task) {}

    /** Whether the topic would take this record. One that it refused would abort the work of every site. */
    default boolean fits(Topic topic, String key, byte[] value) {
        return true;
    }
}
