package dev.headroom.services.view;

import dev.headroom.planning.event.Topic;
import org.jspecify.annotations.Nullable;

/** A committed record of an output topic. {@code json} is null when the key has been deleted. */
public record Output(Topic topic, String key, @Nullable String json) {}
