package dev.headroom.services.files.pass;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.DateOrder;
import dev.headroom.services.files.DurationUnit;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.NamePatterns;
import dev.headroom.services.files.Remark;
import dev.headroom.services.files.cell.DurationText;
import dev.headroom.services.files.cell.Numbers;
import dev.headroom.services.files.cell.Survey;
import dev.headroom.services.files.cell.TimeContext;
import dev.headroom.services.files.stated.StatedZone;
import dev.headroom.services.files.stated.TimeLabel;
import dev.headroom.services.files.table.Cell;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.Heading;
import dev.headroom.services.files.table.KnownLayout;
import dev.headroom.services.files.table.Line;
import dev.headroom.services.files.table.Vocabulary;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns under one header, as the user's flags complete them. */
public final class MappedTable {
    private static final Remark UNNAMED = new Remark(
            "cell", "under no header, and not read", "such a column is named as in --column FIELD=\"column 1\"");

    final TableFile file;

    private final Columns columns;
    private final List<Integer> unnamed;
    private final @Nullable DurationUnit durationUnit;
    private final Map<String, TimeContext.Column> clocks = new HashMap<>();

    MappedTable(TableFile file, Columns columns) {
        this.file = file;
        this.columns = columns;
        Heading heading = columns.heading();
        NamePatterns left = options().mapping().left();
        unnamed = heading.positions()
                .filter(i -> Vocabulary.key(heading.names().get(i)).isEmpty() && !left.matches(heading.name(i)))
                .filter(i ->
                        !columns.others().containsKey(i) && !fieldPositions().contains(i))
                .boxed()
                .toList();
        durationUnit = findDurationUnit();
    }

    public Columns columns() {
        return columns;
    }

    public FileOptions options() {
        return file.options;
    }

    public FileReport report() {
        return file.report;
    }

    public Survey survey() {
        return file.survey();
    }

    public boolean isJson() {
        return columns.heading().form() == Heading.Form.JSON;
    }

    public boolean has(String field) {
        return columns.has(field) || isSet(field);
    }

    /** Whether {@code --set} gives the field. */
    public boolean isSet(String field) {
        return file.substitutions.sets(field);
    }

    public List<String> lacking(String... fields) {
        return Stream.of(fields).filter(field -> !has(field)).collect(Collectors.toCollection(ArrayList::new));
    }

    /** The date, if it has no column and the first rows give that field only times of day. */
    public List<String> lackingDateFor(String field) {
        List<String> times = columns.sampled(field);
        boolean clocks = !times.isEmpty()
                && times.stream().allMatch(text -> text.matches("(?i)\\d{1,2}:\\d\\d(:\\d\\d)?( ?[ap]m)?"));
        return clocks && !isSet(field) && !has("year") ? lacking("date") : List.of();
    }

    /** What {@code --value} makes of a word. */
    public String meaning(String field, String word) {
        return file.substitutions.meaning(field, Cell.of(word)).text();
    }

    /** The user's own headers for points, by the points' names. */
    public Map<String, String> renamedPoints() {
        Map<String, String> points = new LinkedHashMap<>(file.vocabulary.mapped());
        points.keySet().removeAll(file.vocabulary.fields());
        return points;
    }

    /** Names the columns that are no field, are not among {@code alsoRead}, and that no flag speaks of. */
    public void sayUnread(Collection<Integer> alsoRead) {
        Heading heading = columns.heading();
        NamePatterns left = options().mapping().left();
        Set<Integer> known = new HashSet<>(alsoRead);
        known.addAll(fieldPositions());
        RowFilter.conditions(this).forEach(condition -> known.add(heading.first(condition.header())));
        List<String> unread = heading.positions()
                .filter(i -> !known.contains(i) && !unnamed.contains(i))
                .mapToObj(heading::name)
                .filter(name -> !left.matches(name))
                .toList();
        if (!unread.isEmpty()) {
            report().note(FileReport.count(unread.size(), "column") + " not read: " + FileReport.quote(unread)
                    + "; to use one add --column FIELD=HEADER");
        }
        List<String> strays = left.unmatched(
                Stream.concat(heading.positions().mapToObj(heading::name), columns.others().values().stream())
                        .toList());
        if (!strays.isEmpty() && !isJson() && !has("point")) {
            report().note("--leave fits no column with " + FileReport.quote(strays));
        }
        columns.fields().keySet().stream()
                .filter(this::isSet)
                .sorted()
                .forEach(field -> report().note("--set " + field + " takes the place of column "
                        + FileReport.quote(columns.header(field))));
    }

    /** In a series, a number under no header may be a point's that has slipped. A first column is a data frame's index. */
    void checkUnnamed(Line line, boolean series) {
        for (int position : unnamed) {
            Cell cell = line.cell(position);
            if (series && position > 0 && !Numbers.marks(cell.text()).isEmpty()) {
                throw new InvalidInputException(
                        "the row",
                        "has a number under an empty header; name that column, or add --leave \""
                                + columns.heading().name(position) + "\"");
            }
            if (!cell.isEmpty()) {
                report().tally(UNNAMED, line.number(), columns.heading().name(position));
            }
        }
    }

    @Nullable
    DurationUnit durationUnit() {
        return durationUnit;
    }

    private @Nullable DurationUnit findDurationUnit() {
        DurationUnit stated = Stream.of(columns.unit("duration"), columns.header("duration"))
                .map(DurationText::unitIn)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        DurationUnit flagged = options().durationUnit();
        if (flagged != null && stated != null && flagged != stated) {
            report().note("durations are read as --duration-unit says, though the header names "
                    + stated.name().toLowerCase(Locale.ROOT));
        }
        return flagged != null ? flagged : stated;
    }

    /** What the headers, the row of units, the titles or the layout say of a field's times. */
    TimeContext.Column clock(String field) {
        return clocks.computeIfAbsent(field, this::findClock);
    }

    private TimeContext.Column findClock(String field) {
        boolean flagMarksSummer = Vocabulary.key(columns.header("dstFlag")).matches("(is)?dst");
        KnownLayout layout = columns.layout();
        if (layout != null) {
            return new TimeContext.Column(StatedZone.of(layout.zone()), "", layout.dateOrder(), true, false);
        }
        // An end or a time of day with no zone of its own has that of the start or the date.
        List<String> labels = Stream.of(field, "start", "time", "date", "period", "end")
                .flatMap(each -> Stream.of(columns.header(each), columns.unit(each)))
                .filter(label -> !label.isEmpty())
                .toList();
        DateOrder order = labels.stream()
                .map(label -> TimeLabel.of(label).dateOrder())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        for (String label : labels) {
            StatedZone zone = Optional.ofNullable(StatedZone.known(label))
                    .orElse(TimeLabel.of(label).zone());
            if (zone != null) {
                return new TimeContext.Column(
                        zone, "the header " + FileReport.quote(label), order, false, flagMarksSummer);
            }
        }
        StatedZone titled = columns.heading().titles().stream()
                .map(StatedZone::inTitle)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        return new TimeContext.Column(titled, "a title", order, false, flagMarksSummer);
    }

    private Set<Integer> fieldPositions() {
        return columns.fields().values().stream()
                .flatMap(source -> source.positions().stream())
                .collect(Collectors.toSet());
    }
}
