package dev.headroom.services.files.pass;

import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.Remark;
import dev.headroom.services.files.cell.Numbers;
import dev.headroom.services.files.cell.Words;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.Line;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the rows that replace earlier ones of the same identity, and the column that tells them apart. */
public final class Repeats {
    private static final int SHOWN = 5;

    // An entry's content is a hash of the event in the high half, its day below that, and one bit for "was replaced".
    private static final long REPLACED = 1;
    private static final long DAY = 0xFFFF_FFFEL;

    /** What one file's rows replaced. */
    private static final class Found {
        final List<String> places = new ArrayList<>();
        final Set<String> columns = new LinkedHashSet<>();
        long replaced;
        long identities;
        long onOtherDays;
    }

    private record Pair(long earlier, long later) {}

    private final String noun;
    private final Remark exact;
    private final SeenEvents seen;
    private final List<Pair> unexplained = new ArrayList<>();
    private Found found = new Found();
    private String idHeader = "";
    private String pointHeader = "";
    private long linesBefore;
    private long lastLine;

    /** {@code noun} is what a row gives: a visit, a booking or a value. */
    public Repeats(String noun) {
        this.noun = noun;
        exact = new Remark(noun, "given again with no change");
        seen = new SeenEvents(SeenEvents.MOST);
    }

    /** Enters a point's value, whose identity holds its time. */
    public void addValue(Row row, String identity, int content) {
        pointHeader = row.table().columns().header("point");
        add(row, identity, content, 0);
    }

    /** Enters an event that is known by the field {@code idField}. */
    public void addEvent(Row row, String idField, String identity, int content, LocalDate day) {
        idHeader = row.table().columns().header(idField);
        add(row, identity, content, day.toEpochDay());
    }

    private void add(Row row, String identity, int content, long day) {
        long line = row.line().number();
        lastLine = linesBefore + line;
        long key = SeenEvents.hash(identity);
        long now = ((long) content << 32) | ((day << 1) & DAY);
        SeenEvents.Entry before = seen.get(key);
        if (before != null && (before.content() & ~REPLACED) == now) {
            row.tally(exact, null);
            return;
        }
        seen.put(key, before == null ? now : now | REPLACED, (int) lastLine);
        if (before == null) {
            return;
        }
        found.replaced++;
        found.identities += (before.content() & REPLACED) == 0 ? 1 : 0;
        found.onOtherDays += (before.content() & DAY) != (now & DAY) ? 1 : 0;
        long earlier = before.line() - linesBefore;
        if (found.places.size() < SHOWN) {
            found.places.add((earlier > 0 ? "line " + earlier : "an earlier file") + " by line "
                    + row.table().report().line(line));
            unexplained.add(new Pair(earlier, line));
        }
    }

    void nextFile() {
        linesBefore = lastLine;
        unexplained.clear();
    }

    /** The earlier rows were not kept, so the few that are shown are read again. */
    void explain(TableFile file) {
        Set<Long> wanted = unexplained.stream()
                .filter(pair -> pair.earlier > 0)
                .flatMap(pair -> Stream.of(pair.earlier, pair.later))
                .collect(Collectors.toSet());
        if (wanted.isEmpty()) {
            return;
        }
        Map<Long, Map<String, String>> rows = new HashMap<>();
        file.readAgain((columns, line) -> {
            if (wanted.contains(line.number())) {
                rows.put(line.number(), otherCells(columns, line));
            }
        });
        for (Pair pair : unexplained) {
            Map<String, String> later = rows.getOrDefault(pair.later, Map.of());
            rows.getOrDefault(pair.earlier, Map.of()).forEach((header, text) -> {
                if (!text.equals(later.getOrDefault(header, text))) {
                    found.columns.add(header);
                }
            });
        }
    }

    /** The numbers of a wide series are its values, and so explain nothing. */
    private Map<String, String> otherCells(Columns columns, Line line) {
        boolean wide = isOfValues() && !columns.has("mw");
        Map<String, String> cells = new LinkedHashMap<>();
        columns.heading()
                .positions()
                .filter(i -> columns.fields().values().stream()
                        .noneMatch(source -> source.positions().contains(i)))
                .filter(i -> !wide
                        || (Numbers.marks(line.cell(i).text()).isEmpty()
                                && !Words.isGap(line.cell(i).text())))
                .forEach(i -> cells.put(columns.heading().name(i), line.cell(i).text()));
        return cells;
    }

    void say(FileReport report) {
        if (found.replaced > 0) {
            String count = FileReport.count(found.replaced, noun);
            String places = " (" + String.join(", ", found.places)
                    + (found.replaced > found.places.size() ? " and more)" : ")");
            report.note(
                    isOfValues()
                            ? count
                                    + (found.replaced == 1
                                            ? " was replaced by a different one"
                                            : " were replaced by different ones")
                                    + " of the same point and time" + places + valueFix()
                            : (found.replaced + found.identities) + " rows hold "
                                    + FileReport.count(found.identities, "id")
                                    + (found.onOtherDays > 0 ? " on different days" : "") + ", so " + count
                                    + " will be replaced" + places + idFix());
        }
        if (seen.takeForgetting()) {
            report.note("repeats are looked for among " + SeenEvents.MOST + " " + noun
                    + "s at a time, so some that lie far apart may not be counted");
        }
        found = new Found();
    }

    private boolean isOfValues() {
        return noun.equals("value");
    }

    private String valueFix() {
        if (found.columns.isEmpty()) {
            return "; the later one holds";
        }
        String column = found.columns.iterator().next();
        return apart() + ", so choose rows with --where \"" + column + "=VALUE\""
                + (pointHeader.isEmpty()
                        ? ""
                        : ", or make points of both with --column \"point=" + pointHeader + "+" + column + "\"");
    }

    private String idFix() {
        if (idHeader.isEmpty()) {
            return apart() + "; if they are different " + noun + "s, name their ids with --column id=HEADER";
        }
        return apart() + "; if column " + FileReport.quote(idHeader) + " is not the " + noun
                + "'s own id but, say, the patient's, ignore it with --leave " + FileReport.quote(idHeader)
                + " or add --column " + FileReport.quote("patient=" + idHeader);
    }

    private String apart() {
        return found.columns.isEmpty()
                ? ""
                : "; the rows differ in " + (found.columns.size() == 1 ? "column " : "columns ")
                        + FileReport.quote(found.columns);
    }
}
