package dev.headroom.services.demo;

import dev.headroom.planning.json.Json;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.broker.EventSender;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.services.view.OutputFollower;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the story on a thread of its own, through Kafka like any other client. */
final class Feed implements AutoCloseable {

    private static final Duration STOPPING = Duration.ofSeconds(5);

    private final EventSender sender;
    private final OutputFollower follower;
    private final Thread thread;
    private volatile boolean closing;
    private volatile @Nullable RuntimeException failure;

    /** The feed takes over {@code sender}. */
    Feed(EventSender sender, KafkaSettings kafka, Settings settings, PrintWriter out) {
        this.sender = sender;
        Simulation simulation = Simulation.of(settings);
        Published published = new Published();
        follower = new OutputFollower(kafka, Published.TOPICS, (output, written) -> published.accept(output));
        Story story = new Story(simulation, this::send, published, new Narrator(simulation, published, out));
        thread = new Thread(() -> tell(story), "headroom-demo");
        thread.setDaemon(true);
        follower.start();
        thread.start();
    }

    /** Returns when the time is up, if there is a limit, and throws whatever ended the story early. */
    void await(@Nullable Duration limit) throws InterruptedException {
        thread.join(limit == null ? 0 : limit.toMillis());
        RuntimeException thrown = failure;
        if (thrown != null) {
            throw thrown;
        }
    }

    @Override
    public void close() {
        closing = true;
        thread.interrupt();
        try {
            thread.join(STOPPING.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        follower.close();
        sender.close();
    }

    private void tell(Story story) {
        try {
            story.tell();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException thrown) {
            if (!closing) {
                failure = thrown;
            }
        }
    }

    private void send(List<Event> events) {
        events.forEach(event -> sender.send(event.topic(), Event.KEY, Json.bytes(event.value())));
        sender.flush();
    }
}
