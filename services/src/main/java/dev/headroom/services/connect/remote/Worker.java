package dev.headroom.services.connect.remote;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that repeats one step until it is closed. A step that fails is logged, and tried again after a pause. */
public final class Worker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(10);

    private final Thread thread;
    private final Duration pause;
    private volatile boolean closing;

    /** {@code last} runs on the same thread when it ends. */
    public Worker(String name, Duration pause, Runnable step, Runnable last) {
        this.pause = pause;
        thread = new Thread(() -> run(step, last), "headroom-" + name);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        closing = true;
        thread.interrupt();
        try {
            thread.join(STOP_PATIENCE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Runnable step, Runnable last) {
        Backoff backoff = new Backoff(Duration.ofSeconds(1), Duration.ofMinutes(1));
        while (!closing) {
            Duration wait = pause;
            try {
                step.run();
                backoff.succeeded(Duration.ZERO);
            } catch (RuntimeException failure) {
                wait = backoff.failed(Duration.ZERO);
                if (!closing) {
                    LOG.warn(
                            "{} failed, and will try again: {}",
                            Thread.currentThread().getName(),
                            failure.toString());
                }
            }
            if (!closing) {
                LockSupport.parkNanos(wait.toNanos());
            }
        }
        boolean unusedInterrupt = Thread.interrupted();
        last.run();
    }
}
