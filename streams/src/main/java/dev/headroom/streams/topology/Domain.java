package dev.headroom.streams.topology;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import dev.headroom.streams.store.TableSpec;
import java.time.Instant;
import java.util.List;

/**
 * One line of work, such as clinics or grids: which topics it reads, what it keeps and what it does. Its events are
 * parsed where they arrive, and handled in the one task that owns their site.
 *
 * @param <E> its events
 */
public interface Domain<E> {

    /** Domains of the same kind of site share tasks, and so can read each other's state. */
    enum Sites {
        CLINICS,
        GRIDS
    }

    Sites sites();

    List<Topic> inputs();

    /**
     * The events in a record that is neither empty nor oversized; none for a record that is skipped. Called from
     * several threads.
     *
     * @throws dev.headroom.model.InvalidInputException to reject the record
     */
    List<Parsed<E>> parse(Topic topic, byte[] value, Instant now);

    /** The form of an event on its way to its site's task. */
    Codec<E> codec();

    /** What a rejection shows of an event that its site's task refuses. */
    default Object payload(String site, E event) {
        return event;
    }

    List<TableSpec<?>> tables();

    /** Called when a task comes to this instance, with its tables restored. It may read them but not yet publish. */
    Handler<E> open(Task task);

    /** A domain's part of one task. Only that task's stream thread calls it. */
    interface Handler<E> {
        /**
         * Takes one event. Versions of an input come in any order: keep the one with the latest stamp.
         *
         * @throws dev.headroom.model.InvalidInputException to reject it, which is cheapest before anything is written
         */
        void handle(String site, E event, Stamp stamp, Origin origin);

        /** Called every {@link Task#TICK} of the wall clock, with or without input. Do a bounded amount of work. */
        default void tick(Instant now) {}
    }
}
