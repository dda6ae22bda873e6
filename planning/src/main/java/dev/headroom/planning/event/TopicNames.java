package dev.headroom.planning.event;

import dev.headroom.model.InvalidInputException;
import java.util.Optional;

/** The names that one environment's topics have on a cluster which others may share. */
public record TopicNames(String prefix) {
    public static final TopicNames PLAIN = new TopicNames("");

    /** A prefix that ends in a letter or a digit gets a dot after it. */
    public static TopicNames prefixed(String prefix) {
        if (!prefix.matches("([A-Za-z0-9][\\w.-]{0,63})?")) {
            throw new InvalidInputException(
                    "topicPrefix",
                    prefix,
                    "give up to 64 letters, digits, dots, dashes and underscores, such as staging");
        }
        return new TopicNames(prefix.matches(".*[A-Za-z0-9]") ? prefix + "." : prefix);
    }

    public String of(Topic topic) {
        return prefix.isEmpty() ? topic.topicName() : prefix + topic.topicName();
    }

    public Optional<Topic> topic(String name) {
        return name.startsWith(prefix) ? Topic.named(name.substring(prefix.length())) : Optional.empty();
    }
}
