package dev.headroom.streams.clinic;

import dev.headroom.planning.clinic.PublishedSchedule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Tells a task's other domains of each schedule, inside the transaction that publishes it. */
public final class ScheduleFeed {
    private final List<Consumer<PublishedSchedule>> subscribers = new ArrayList<>();

    ScheduleFeed() {}

    public void subscribe(Consumer<PublishedSchedule> subscriber) {
        subscribers.add(subscriber);
    }

    void tell(PublishedSchedule schedule) {
        subscribers.forEach(subscriber -> subscriber.accept(schedule));
    }
}
