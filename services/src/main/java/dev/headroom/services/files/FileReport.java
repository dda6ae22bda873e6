package dev.headroom.services.files;

import dev.headroom.model.InvalidInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells the person at the terminal how one file is going: progress, notes, and bad rows by line. */
public final class FileReport {
    private static final int SHOWN_PER_CAUSE = 10;
    private static final int MOST_CAUSES = 200;
    private static final int MOST_RUNS = 1000;
    private static final int MOST_NAMED = 20;
    private static final int LONGEST_QUOTE = 80;
    private static final int FIRST_PROGRESS = 10_000;
    private static final int ROWS_BETWEEN_PROGRESS = 50_000;

    /** The rows that failed for one reason. Past the first few, only their lines are kept, as runs. */
    private static final class Cause {
        long rows;
        int shown;
        final List<long[]> runs = new ArrayList<>();
    }

    public interface Pass {
        void run() throws IOException;
    }

    private final InputFile file;
    private final PrintWriter err;
    private final PrintWriter notesOut;
    private final Map<String, Cause> causes = new LinkedHashMap<>();
    private final Set<String> notes = new HashSet<>();
    private final Map<Remark, Occurrences> tallies = new LinkedHashMap<>();
    private String member = "";
    private long rows;
    private long badRows;

    public FileReport(InputFile file, PrintWriter err) {
        this(file, err, err);
    }

    /** With what is no fault written apart. */
    public FileReport(InputFile file, PrintWriter err, PrintWriter notesOut) {
        this.file = file;
        this.err = err;
        this.notesOut = notesOut;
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
            say(notesOut, ": " + note);
        }
    }

    /** Counts something, to be said when the file ends. The detail is quoted, so it must be no patient's. */
    public void tally(Remark remark, long line, @Nullable String detail) {
        tallies.computeIfAbsent(remark, key -> new Occurrences()).add(() -> line(line), detail);
    }

    public void tally(Remark remark, long line) {
        tally(remark, line, null);
    }

    /** Says in which file of an archive the next lines are. */
    public void enter(String name) {
        member = name;
    }

    /** A file of an archive that cannot be read. The others still are. */
    public void badMember(InvalidInputException fault) {
        badRows++;
        say(", " + member + ": " + fault.getMessage());
    }

    public void badRow(long line, InvalidInputException fault) {
        badRow(line, fault, SHOWN_PER_CAUSE);
    }

    /** A row that needs a column which is not there. That is said once, however many rows need it. */
    public void lacksColumn(long line, InvalidInputException fault) {
        badRow(line, fault, 1);
    }

    private void badRow(long line, InvalidInputException fault, int mostShown) {
        badRows++;
        String message = String.valueOf(fault.getMessage());
        String kind = causes.size() < MOST_CAUSES ? message.replaceAll("\".*\"|\\d+", "") : "";
        Cause cause = causes.computeIfAbsent(kind, key -> new Cause());
        List<long[]> runs = cause.runs;
        if (++cause.rows <= mostShown) {
            cause.shown++;
            say(", line " + line(line) + ": " + message);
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
        return file.name() + ", line " + line(line);
    }

    /** A line's number, with its file if that is in an archive. */
    public String line(long line) {
        return member.isEmpty() ? String.valueOf(line) : line + " of " + member;
    }

    public static String quote(String text) {
        return '"' + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + '"';
    }

    public static String quote(Collection<String> names) {
        return names.stream().limit(MOST_NAMED).map(FileReport::quote).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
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
            tallies.forEach((remark, tally) ->
                    say(notesOut, ": " + tally.sentence(remark.noun(), remark.what(), remark.fix())));
        }
    }

    private void listTheRest() {
        for (Cause cause : causes.values()) {
            if (!cause.runs.isEmpty()) {
                String lines = cause.runs.stream()
                        .map(run -> run[0] == run[1] ? String.valueOf(run[0]) : run[0] + "-" + run[1])
                        .collect(Collectors.joining(", "));
                say(": " + (cause.rows - cause.shown) + " more like that, on lines " + lines
                        + (member.isEmpty() ? "" : " of its files")
                        + (cause.runs.size() == MOST_RUNS ? " and later" : ""));
            }
        }
    }

    private void say(String text) {
        say(err, text);
    }

    private void say(PrintWriter out, String text) {
        out.println((file.name() + text).replaceAll("\\p{Cc}", "?"));
    }
}
