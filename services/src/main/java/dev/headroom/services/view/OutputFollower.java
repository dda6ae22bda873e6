package dev.headroom.services.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.planning.event.Topic;
import dev.headroom.services.config.KafkaSettings;
import java.util.Collection;
import java.util.function.BiConsumer;

/** Follows output topics, and hands on their records as text. */
public final class OutputFollower extends TopicFollower {
    public OutputFollower(KafkaSettings kafka, Collection<Topic> topics, BiConsumer<Output, Written> sink) {
        super(
                kafka,
                topics.stream().map(kafka.topics()::of).toList(),
                record -> sink.accept(
                        new Output(
                                kafka.topics().topic(record.topic()).orElseThrow(),
                                record.key(),
                                record.value() == null ? null : new String(record.value(), UTF_8)),
                        new Written(record.partition(), record.timestamp())));
    }
}
