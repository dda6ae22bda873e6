package dev.headroom.services.files;

import dev.headroom.model.InvalidInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells the person at the terminal how one file is going: progress, notes, and bad rows by line. */
public final class FileReport {
    private static final int SHOWN_PER_CAUSE = 10;
    private static final int MOST_CAUSES = 200;
    private static final int MOST_RUNS = 1000;
    private static final int FIRST_PROGRESS = 10_000;
    private static final int ROWS_BETWEEN_PROGRESS = 50_000;

    /** The rows that failed for one reason. Past the first few, only their lines are kept, as runs. */
    private static final class Cause {
        long rows;
        final List<long[]> runs = new ArrayList<>();
    }

    public interface Pass {
        void run() throws IOException;
    }

    private final InputFile file;
    private final PrintWriter err;
    private final Map<String, Cause> causes = new LinkedHashMap<>();
    private final Set<String> notes = new HashSet<>();
    private long rows;
    private long badRows;

    public FileReport(InputFile file, PrintWriter err) {
        this.file = file;
        this.err = err;
    }

    public void rowRead() {
        if (++rows % ROWS_BETWEEN_PROGRESS == 0 || rows == FIRST_PROGRESS) {
            long percent = Math.round(100 * file.shareRead());
            say(": " + rows + " rows read" + (percent > 0 ? " (" + percent + "%)" : ""));
        }
    }

    /** Says something once, however many rows it holds for. */
    public void note(String note) {
        if (notes.size() < MOST_CAUSES && notes.add(note)) {
            say(": " + note);
        }
    }

    public void badRow(long line, InvalidInputException fault) {
        badRows++;
        String message = String.valueOf(fault.getMessage());
        String kind = causes.size() < MOST_CAUSES ? message.replaceAll("\".*\"|\\d+", "") : "";
        Cause cause = causes.computeIfAbsent(kind, key -> new Cause());
        List<long[]> runs = cause.runs;
        if (++cause.rows <= SHOWN_PER_CAUSE) {
            say(", line " + line + ": " + message);
        } else if (!runs.isEmpty() && runs.get(runs.size() - 1)[1] >= line - 1) {
            runs.get(runs.size() - 1)[1] = line;
        } else if (runs.size() < MOST_RUNS) {
            runs.add(new long[] {line, line});
        }
    }

    /** Counts the faults of events that several rows make up, each of which names its place, and shows the first. */
    public void badEvents(List<String> faults) {
        badRows = Math.max(badRows, faults.size());
        faults.stream().limit(SHOWN_PER_CAUSE).forEach(fault -> err.println(fault.replaceAll("\\p{Cc}", "?")));
        if (faults.size() > SHOWN_PER_CAUSE) {
            say(": " + (faults.size() - SHOWN_PER_CAUSE) + " more are left out");
        }
    }

    public long badRows() {
        return badRows;
    }

    public String place(long line) {
        return file.name() + ", line " + line;
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Runs a pass over the file. A fault of the whole file comes out as an {@link InvalidInputException} naming it. */
    public void reading(Pass pass) {
        try {
            pass.run();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(file.name() + ":", String.valueOf(e.getMessage()));
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException(file.name(), "cannot be read to its end; copy or export it again");
        } finally {
            listTheRest();
        }
    }

    private void listTheRest() {
        for (Cause cause : causes.values()) {
            if (!cause.runs.isEmpty()) {
                String lines = cause.runs.stream()
                        .map(run -> run[0] == run[1] ? String.valueOf(run[0]) : run[0] + "-" + run[1])
                        .collect(Collectors.joining(", "));
                say(": " + (cause.rows - SHOWN_PER_CAUSE) + " more like that, on lines " + lines
                        + (cause.runs.size() == MOST_RUNS ? " and later" : ""));
            }
        }
    }

    private void say(String text) {
        err.println((file.name() + text).replaceAll("\\p{Cc}", "?"));
    }
}
