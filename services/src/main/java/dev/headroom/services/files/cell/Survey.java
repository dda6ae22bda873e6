package dev.headroom.services.files.cell;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.DateOrder;
import dev.headroom.services.files.DecimalMark;
import dev.headroom.services.files.table.Cell;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.Line;
import dev.headroom.services.files.table.LineHandler;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a whole file shows of its own conventions. It takes a second pass, so it is made only when a cell needs it. */
public final class Survey implements LineHandler {
    private static final Set<String> TIMES = Set.of("start", "end", "time", "date");
    private static final Set<String> NUMBERS =
            Set.of("mw", "duration", "bookedMinutes", "showProbability", "loadScale");
    private static final Set<Integer> PERIODS_A_DAY = Set.of(24, 48, 96, 144, 288, 1440);
    private static final Pattern PERIOD = Pattern.compile("\\d{1,4}");

    private final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
    private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
    private final Set<String> columnsWithNumbers = new HashSet<>();
    private final boolean wide;
    private int lastPeriod;
    private int previousPeriod;
    private boolean periodsStartAgain;

    /** @param wide whether columns that are no field may be points */
    public Survey(boolean wide) {
        this.wide = wide;
    }

    @Override
    public void row(Columns columns, Line line) {
        for (String field : TIMES) {
            DateOrder order = Dates.orderShownBy(columns.cell(line, field).text());
            if (order != null) {
                orders.add(order);
            }
        }
        NUMBERS.forEach(field -> number(field, columns.cell(line, field)));
        if (wide && !columns.positions().containsKey("point")) {
            columns.others().forEach((position, name) -> number(name, line.cell(position)));
        }
        String period = columns.cell(line, "period").text();
        if (PERIOD.matcher(period).matches()) {
            periodsStartAgain |= Integer.parseInt(period) < previousPeriod;
            previousPeriod = Integer.parseInt(period);
            lastPeriod = Math.max(lastPeriod, previousPeriod);
        }
    }

    @Override
    public void unreadable(long line, InvalidInputException fault) {
        // The main pass reports it.
    }

    @Nullable
    DateOrder dateOrder() {
        return orders.size() == 1 ? orders.iterator().next() : null;
    }

    @Nullable
    public DecimalMark decimalMark() {
        return marks.size() == 1 ? marks.iterator().next() : null;
    }

    public boolean hasNumbersIn(String column) {
        return columnsWithNumbers.contains(column);
    }

    /** The length of a numbered period, known once a whole day of them has been seen to end. */
    @Nullable
    public Duration period() {
        return periodsStartAgain && PERIODS_A_DAY.contains(lastPeriod)
                ? Duration.ofDays(1).dividedBy(lastPeriod)
                : null;
    }

    private void number(String column, Cell cell) {
        Set<DecimalMark> possible = cell.isEmpty() ? Set.of() : Numbers.marks(cell.text());
        if (!possible.isEmpty()) {
            columnsWithNumbers.add(column);
        }
        if (possible.size() == 1 && !cell.typed()) {
            marks.addAll(possible);
        }
    }
}
