package dev.headroom.services.files.series;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.pass.MappedTable;
import dev.headroom.services.files.pass.Row;
import dev.headroom.services.files.table.KnownLayout;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The interval of a row, from its start, from its end or from its number in the day. */
public final class SeriesTimes {
    private static final Pattern ENDS = Pattern.compile(
            "(?i)\\bend of (each |the |their )?(interval|period|hour)|\\b(interval|period|hour)[ -]ending\\b(?! \\d)");

    private enum Given {
        START,
        PERIOD,
        END,
        DATE
    }

    private final MappedTable table;
    private final String startField;
    private final Given given;
    private final Periods periods;
    private final @Nullable Duration flagged;
    private @Nullable Duration step;

    SeriesTimes(MappedTable table, String startField) {
        this.table = table;
        this.startField = startField;
        periods = new Periods(table);
        Double minutes = table.options().intervalMinutes();
        flagged = minutes == null
                ? null
                : Duration.ofMillis(Math.round(60_000 * Require.between("--interval", minutes, 0.001, 1440)));
        // Beside an end, a date that has a time of day is the start.
        boolean datesAreStarts = table.columns().sampled("date").stream().anyMatch(text -> text.contains(":"))
                && !Periods.endsHours(table.columns().header("end"));
        given = table.has(startField)
                ? Given.START
                : table.has("period") ? Given.PERIOD : table.has("end") && !datesAreStarts ? Given.END : Given.DATE;
        boolean titleSaysEnds = table.columns().heading().titles().stream().anyMatch(ENDS.asPredicate());
        if (titleSaysEnds
                && given == Given.START
                && !table.has("end")
                && !table.options().mapping().columns().containsKey(startField)
                && table.columns().layout() == null) {
            String header = table.columns().header(startField);
            throw new InvalidInputException(
                    "the title",
                    "says that times end their intervals; add --column " + FileReport.quote("end=" + header)
                            + ", or if they start them --column " + FileReport.quote(startField + "=" + header));
        }
    }

    public OffsetDateTime start(Row row) {
        return switch (given) {
            case START -> row.time(startField);
            case DATE -> row.time("date");
            case PERIOD -> periods.start(row, length(row));
            case END -> row.ending().minus(length(row));
        };
    }

    /** The end that the row, the layout or a flag gives, if any does. */
    public @Nullable OffsetDateTime end(Row row, OffsetDateTime start) {
        OffsetDateTime end = given == Given.END ? null : row.end(start);
        if (end != null) {
            return end;
        }
        if (given == Given.END || given == Given.PERIOD) {
            return start.plus(length(row));
        }
        Duration length = flagged != null || !row.has("period")
                ? flagged
                : periods.length(row).orElse(null);
        return length == null ? null : start.plus(length);
    }

    /** The shortest step between starts, which is taken as the length of an interval that has no end. */
    public static Optional<Duration> step(Stream<Instant> starts) {
        List<Instant> sorted = starts.distinct().sorted().toList();
        return IntStream.range(1, sorted.size())
                .mapToObj(i -> Duration.between(sorted.get(i - 1), sorted.get(i)))
                .min(Comparator.naturalOrder());
    }

    private Duration length(Row row) {
        Duration own = given == Given.END ? row.duration() : null;
        KnownLayout layout = table.columns().layout();
        Duration known = own != null ? own : flagged != null ? flagged : layout != null ? layout.interval() : null;
        if (known != null) {
            return known;
        }
        if (given == Given.PERIOD) {
            return periods.length(row)
                    .orElseThrow(() -> new InvalidInputException(
                            "period", "has no known length, as the file holds no whole day; add --interval MINUTES"));
        }
        if (step == null) {
            step = stepBetweenEnds();
            row.note("column " + FileReport.quote(table.columns().header("end"))
                    + " ends each interval, which is taken to last " + FileReport.count(step.toMinutes(), "minute")
                    + "; for another length add --interval MINUTES");
        }
        return step;
    }

    private Duration stepBetweenEnds() {
        Optional<Duration> shortest = table.survey().stepBetweenEnds();
        if (Periods.endsHours(table.columns().header("end"))) {
            return shortest.filter(each -> each.toHours() == 0).orElse(Duration.ofHours(1));
        }
        return shortest.orElseThrow(() -> new InvalidInputException(
                "start", null, "the file gives only an end, and no step between two; add --interval MINUTES"));
    }
}
