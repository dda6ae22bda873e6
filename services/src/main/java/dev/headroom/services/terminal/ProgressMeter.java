package dev.headroom.services.terminal;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Shows how far a command has come. A thread of its own does the writing, so the seconds run on through one long solve.
 * Any thread may count.
 */
public final class ProgressMeter implements AutoCloseable {
    /** A line that wraps cannot be rewritten. */
    private static final int MOST_COLUMNS = 79;

    private final PrintWriter err;
    private final boolean rewrites;
    private final long began = System.nanoTime();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "progress");
        thread.setDaemon(true);
        return thread;
    });
    private String task = "";
    private String units = "";
    private long total;
    private long done;
    private String shown = "";
    private String logged = "";
    private boolean due;
    private boolean closed;

    /** It writes nothing until {@link #showAfter}. With {@code rewrites} it keeps to one line, and erases it at the end. */
    ProgressMeter(PrintWriter err, boolean rewrites) {
        this.err = err;
        this.rewrites = rewrites;
    }

    synchronized void showAfter(Duration quiet, Duration between) {
        due = quiet.isZero();
        var unused = timer.scheduleWithFixedDelay(
                this::show, (due ? between : quiet).toMillis(), between.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Starts a step that has nothing to count. */
    public void begin(String task) {
        begin(task, 0, "");
    }

    /** Starts a step of {@code total} {@code units}, each of which is counted by {@link #advance}. */
    public synchronized void begin(String task, long total, String units) {
        this.task = task.replaceAll("\\p{Cc}", "?");
        this.total = total;
        this.units = units;
        done = 0;
    }

    public synchronized void advance() {
        done++;
    }

    /** Lets other output through on a clean line. */
    public synchronized void aside(Runnable printing) {
        erase();
        printing.run();
    }

    /** A log that has had progress gets the last count too. */
    @Override
    public synchronized void close() {
        if (due && !rewrites) {
            show();
        }
        erase();
        closed = true;
        timer.shutdownNow();
    }

    private synchronized void show() {
        if (closed || task.isEmpty()) {
            return;
        }
        due = true;
        String figures = (total > 0 ? ": " + done + " of " + total + " " + units : "") + " ("
                + Duration.ofNanos(System.nanoTime() - began).toSeconds() + " s)";
        if (rewrites) {
            String line = task.substring(0, Math.min(task.length(), MOST_COLUMNS - figures.length())) + figures;
            err.print("\r" + line + " ".repeat(Math.max(0, shown.length() - line.length())));
            shown = line;
        } else if (!logged.equals(task + figures)) {
            logged = task + figures;
            err.println(logged);
        }
        err.flush();
    }

    private void erase() {
        if (!shown.isEmpty()) {
            err.print("\r" + " ".repeat(shown.length()) + "\r");
            err.flush();
            shown = "";
        }
    }
}
