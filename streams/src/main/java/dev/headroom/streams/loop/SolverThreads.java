package dev.headroom.streams.loop;

import dev.headroom.model.Deadline;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/**
 * An instance's threads for one kind of plan, on which sites take turns. When every thread is held by a long solve, a
 * site that has none running gets one of a few spare threads, so it does not wait for another's time limit.
 */
final class SolverThreads {
    private static final int SPARE = 3;
    private static final Duration LONG_SOLVE = Duration.ofSeconds(1);

    final int count;
    private final Executor pool;
    private final Map<String, Queue<Solve<?>>> waiting = new LinkedHashMap<>();

    /** Each solve under way, and when it becomes a long one. */
    private final Map<Solve<?>, Deadline> running = new HashMap<>();

    SolverThreads(String kind, int count) {
        this.count = count;
        // Each loop bounds what it queues and cancels it on closing, and idle threads end, so nothing needs shutting.
        pool = Executors.newCachedThreadPool(work -> {
            Thread thread = new Thread(work, "headroom-solver-" + kind);
            thread.setDaemon(true);
            return thread;
        });
    }

    synchronized void add(Solve<?> solve) {
        waiting.computeIfAbsent(solve.site, site -> new PriorityQueue<>()).add(solve);
        startWhatMay();
    }

    synchronized void remove(Solve<?> solve) {
        waiting.computeIfPresent(solve.site, (site, line) -> {
            line.remove(solve);
            return line.isEmpty() ? null : line;
        });
    }

    /** Also called as time passes, which makes solves long. */
    synchronized void startWhatMay() {
        while (!waiting.isEmpty() && running.size() < count + SPARE) {
            Solve<?> next = waiting.values().stream()
                    .map(Queue::element)
                    .min(Comparator.<Solve<?>>comparingLong(this::runningBeside)
                            .thenComparing(solve -> !solve.isPressing()))
                    .orElseThrow();
            boolean spare = runningBeside(next) == 0
                    && running.values().stream()
                                    .filter(brief -> !brief.passed())
                                    .count()
                            < count;
            if (running.size() >= count && !spare) {
                return;
            }
            Queue<Solve<?>> line = Objects.requireNonNull(waiting.remove(next.site));
            line.remove();
            if (!line.isEmpty()) {
                waiting.put(next.site, line);
            }
            running.put(next, Deadline.after(LONG_SOLVE));
            pool.execute(() -> {
                try {
                    next.run();
                } finally {
                    finished(next);
                }
            });
        }
    }

    private long runningBeside(Solve<?> solve) {
        return running.keySet().stream()
                .filter(other -> other.site.equals(solve.site))
                .count();
    }

    private synchronized void finished(Solve<?> solve) {
        running.remove(solve);
        // A site that has just had a turn goes behind those that came meanwhile.
        Queue<Solve<?>> line = waiting.remove(solve.site);
        if (line != null) {
            waiting.put(solve.site, line);
        }
        startWhatMay();
    }
}
