package dev.headroom.services.files.cell;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.RepeatedHour;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Places local times on the nights when the clocks change. */
final class ClockChanges {
    private final FileOptions options;
    private final Supplier<Survey> survey;
    private final Consumer<String> notes;

    // For each series and night, its last time in the first of the two hours; the greatest time once it is in the
    // second.
    private final Map<String, LocalDateTime> firstHour = new HashMap<>();

    // Some files flag the whole summer, and ERCOT flags only the repeated hour. Any other summer row tells which.
    private @Nullable Boolean flagMarksSummer;

    /** A cell's time before it has an offset. {@code later} is its own mark, if it has one. */
    record Local(
            String field,
            String text,
            LocalDateTime time,
            ZoneId zone,
            @Nullable Boolean later,
            TimeContext context) {}

    ClockChanges(FileOptions options, Supplier<Survey> survey, Consumer<String> notes) {
        this.options = options;
        this.survey = survey;
        this.notes = notes;
    }

    OffsetDateTime start(Local local) {
        ZoneOffsetTransition change = local.zone.getRules().getTransition(local.time);
        if (change == null) {
            return plain(local);
        }
        if (change.isGap()) {
            throw new InvalidInputException(
                    local.field,
                    local.text,
                    "that time does not exist in " + local.zone
                            + ", as the clocks went forward for daylight saving; if the file"
                            + " keeps standard time all year, add --zone " + change.getOffsetBefore());
        }
        return on(change, local, isLater(local, isStillInFirstHour(local)));
    }

    /** An end whose start is known is the first such time after that start. */
    OffsetDateTime endAfter(OffsetDateTime start, Local local) {
        ZoneOffsetTransition change = changeAtEnd(local);
        if (change == null || change.isGap()) {
            return aroundGap(change, local);
        }
        if (local.later != null) {
            return on(change, local, local.later);
        }
        if (!local.context.strict() && options.repeatedHour() != RepeatedHour.SEQUENCE) {
            // A visit or a shift may well last through both hours.
            return start(local);
        }
        boolean endsBothHours = local.time.equals(change.getDateTimeBefore())
                && start.toInstant().isBefore(change.getInstant().plus(change.getDuration()));
        return on(change, local, endsBothHours || !on(change, local, false).isAfter(start));
    }

    /** A stamp that ends an interval. The instant of the change may be written by either clock. */
    OffsetDateTime ending(Local local) {
        ZoneOffsetTransition change = changeAtEnd(local);
        if (change == null || change.isGap()) {
            return aroundGap(change, local);
        }
        boolean stillFirst = isStillInFirstHour(local);
        if (stillFirst && local.later == null && local.time.equals(change.getDateTimeAfter())) {
            flagMarksSummer = local.context.dstFlag();
            return on(change, local, false);
        }
        return on(
                change,
                local,
                isLater(local, stillFirst)
                        || (!stillFirst
                                && local.time.equals(change.getDateTimeBefore())
                                && local.context.dstFlag() != null));
    }

    private OffsetDateTime aroundGap(@Nullable ZoneOffsetTransition gap, Local local) {
        return gap != null && local.time.equals(gap.getDateTimeBefore()) ? on(gap, local, false) : start(local);
    }

    private static @Nullable ZoneOffsetTransition changeAtEnd(Local local) {
        ZoneOffsetTransition change = local.zone.getRules().getTransition(local.time);
        return change != null ? change : local.zone.getRules().getTransition(local.time.minusNanos(1));
    }

    private OffsetDateTime plain(Local local) {
        ZonedDateTime time = local.time.atZone(local.zone);
        // A second before, so that the hour which ends as summer time begins tells nothing.
        if (local.context.dstFlag() != null
                && local.zone.getRules().isDaylightSavings(time.toInstant().minusSeconds(1))) {
            flagMarksSummer = local.context.dstFlag();
        }
        return time.toOffsetDateTime();
    }

    private static OffsetDateTime on(ZoneOffsetTransition change, Local local, boolean later) {
        return local.time.atOffset(later ? change.getOffsetAfter() : change.getOffsetBefore());
    }

    private boolean isLater(Local local, boolean stillFirst) {
        if (local.later != null) {
            return local.later;
        }
        Boolean flag = local.context.dstFlag();
        if (flag != null) {
            boolean summer = Objects.requireNonNullElse(
                    flagMarksSummer, local.context.column().flagMarksSummer());
            notes.accept("in the hour that comes twice, the rows whose DST flag is set are the "
                    + (summer ? "earlier" : "later"));
            return flag != summer;
        }
        RepeatedHour rule = local.context.column().inOrder() ? RepeatedHour.SEQUENCE : options.repeatedHour();
        if (rule == null && survey.get().marksRepeats()) {
            return false;
        }
        if (rule == null) {
            throw new InvalidInputException(
                    local.field,
                    local.text,
                    "it is ambiguous, as it came twice in " + local.zone + " when daylight saving ended;"
                            + " add --repeated-hour earlier, later or sequence");
        }
        return rule == RepeatedHour.SEQUENCE ? !stillFirst : rule == RepeatedHour.LATER;
    }

    private boolean isStillInFirstHour(Local local) {
        String key = local.context.series() + '\n' + local.field + local.time.toLocalDate();
        LocalDateTime last = firstHour.getOrDefault(key, LocalDateTime.MIN);
        boolean first = local.time.isAfter(last) || (local.time.equals(last) && !local.context.strict());
        firstHour.put(key, first ? local.time : LocalDateTime.MAX);
        return first;
    }
}
