package dev.headroom.services.files.cell;

import dev.headroom.services.files.DateOrder;
import dev.headroom.services.files.DecimalMark;
import dev.headroom.services.files.stated.PowerUnit;
import dev.headroom.services.files.table.Cell;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.Line;
import dev.headroom.services.files.table.Vocabulary;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a whole file shows of its own conventions. It takes a second pass, so it is made only when a cell needs it. */
public final class Survey {
    private static final Set<String> NUMBERS =
            Set.of("mw", "duration", "bookedMinutes", "showProbability", "loadScale");
    private static final int MOST_DAYS = 100_000;

    /** The numbered periods of one day. */
    public static final class Day {
        private final BitSet numbers = new BitSet();
        private boolean lastComesEarly;

        public boolean has(int number) {
            return number >= 0 && numbers.get(number);
        }

        public int last() {
            return numbers.length() - 1;
        }

        /** Whether hour 25 stands right before hour 3, and so is the extra hour and not the day's last. */
        public boolean hasExtraHourInside() {
            return lastComesEarly;
        }
    }

    private final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
    private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
    private final Set<String> columnsWithNumbers = new HashSet<>();
    private final Set<String> columnsWithText = new HashSet<>();
    private final Map<String, Day> days = new HashMap<>();
    private final NavigableSet<Long> endSeconds = new TreeSet<>();
    private final boolean wide;
    private String previousEnd = "";
    private int previousPeriod;
    private boolean periodsStartAgain;
    private boolean marksRepeats;

    /** @param wide whether columns that are no field may be points */
    public Survey(boolean wide) {
        this.wide = wide;
    }

    /** A row's date as it is written, in one cell or in three. */
    public static String dateText(Function<String, Cell> cells) {
        return cells.apply("year").isEmpty()
                ? cells.apply("date").text()
                : Stream.of("year", "month", "day")
                        .map(field -> cells.apply(field).text())
                        .collect(Collectors.joining("-"));
    }

    public void row(Columns columns, Line line) {
        Function<String, Cell> cells = field -> columns.cell(line, field);
        for (String field : Vocabulary.TIMES) {
            DateOrder order =
                    columns.has(field) ? Dates.orderShownBy(cells.apply(field).text()) : null;
            if (order != null) {
                orders.add(order);
            }
        }
        NUMBERS.forEach(field -> number(field, cells.apply(field)));
        if (wide && !columns.has("point")) {
            columns.others()
                    .keySet()
                    .forEach(position -> number(columns.heading().name(position), line.cell(position)));
        }
        PeriodLabel period =
                columns.has("period") ? PeriodLabel.of(cells.apply("period").text()) : null;
        if (period != null && days.size() < MOST_DAYS) {
            period(days.computeIfAbsent(dateText(cells), date -> new Day()), period);
        }
        if (wide && !columns.has("start") && !columns.has("time")) {
            end(cells.apply("end").text());
        }
    }

    @Nullable
    DateOrder dateOrder() {
        return orders.size() == 1 ? orders.iterator().next() : null;
    }

    public @Nullable DecimalMark decimalMark() {
        return marks.size() == 1 ? marks.iterator().next() : null;
    }

    /** Whether a column holds words other than those for a gap, and never a number. */
    public boolean hasOnlyTextIn(String header) {
        return columnsWithText.contains(header) && !columnsWithNumbers.contains(header);
    }

    /** By their dates as written. */
    public Map<String, Day> days() {
        return days;
    }

    /** Whether a day of numbered periods has been seen to end. */
    public boolean periodsStartAgain() {
        return periodsStartAgain;
    }

    /** Whether the second of the two autumn hours has a mark, so that one with none is the first. */
    boolean marksRepeats() {
        return marksRepeats;
    }

    /** The shortest step between the times of day at which intervals end. */
    public Optional<Duration> stepBetweenEnds() {
        return endSeconds.stream()
                .filter(second -> endSeconds.size() > 1)
                .map(second ->
                        Objects.requireNonNullElse(endSeconds.higher(second), endSeconds.first() + 86_400) - second)
                .min(Comparator.naturalOrder())
                .map(Duration::ofSeconds);
    }

    private void period(Day day, PeriodLabel label) {
        periodsStartAgain |= label.number() < previousPeriod;
        marksRepeats |= label.later() != null;
        day.lastComesEarly |= previousPeriod == 25 && label.number() == 3 && day.has(25);
        day.numbers.set(label.number());
        previousPeriod = label.number();
    }

    private void end(String text) {
        if (text.equals(previousEnd)) {
            return;
        }
        previousEnd = text;
        try {
            WrittenTime end = WrittenTime.of(text);
            marksRepeats |= end.later() != null;
            if (end.sinceMidnight() != null) {
                endSeconds.add(end.sinceMidnight().toSeconds() % 86_400);
            }
        } catch (DateTimeException e) {
            // The main pass reports it.
        }
    }

    private void number(String column, Cell cell) {
        Set<DecimalMark> possible = cell.isEmpty()
                ? Set.of()
                : Numbers.marks(PowerUnit.split(cell.text()).number());
        if (!possible.isEmpty()) {
            columnsWithNumbers.add(column);
        } else if (!Words.isGap(cell.text())) {
            columnsWithText.add(column);
        }
        if (possible.size() == 1 && !cell.typed()) {
            marks.addAll(possible);
        }
    }
}
