package dev.headroom.planning.ehr.ledger;

import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.settings.WorkingHours;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** When a provider works: as the EHR's slots say on a day that has any, and otherwise as configured. */
final class Hours {
    /** Slots may end a minute early, or leave time to turn the room around; a longer gap is a break. */
    private static final Duration LONGEST_GAP = Duration.ofMinutes(10);

    /** A slot as its provider's calendar holds it. */
    record Slot(String id, boolean open, Span span) {}

    private Hours() {}

    /** The shifts that start on a UTC day, given the slots from the day before it to the day after. */
    static List<Span> on(LocalDate day, List<Slot> slots, List<WorkingHours> weekly, ZoneId zone) {
        List<Span> given = slots.stream().map(Slot::span).toList();
        List<Span> spans = new ArrayList<>(runs(slots));
        for (LocalDate date : day.minusDays(1).datesUntil(day.plusDays(2)).toList()) {
            for (WorkingHours hours : weekly) {
                Span span = span(hours, date, zone);
                if (span != null && given.stream().noneMatch(slot -> overrides(slot, span, date, zone))) {
                    spans.add(span);
                }
            }
        }
        spans.removeIf(
                span -> !LocalDate.ofInstant(span.start(), ZoneOffset.UTC).equals(day));
        spans.sort(Comparator.comparing(Span::start));
        return spans;
    }

    private static boolean overrides(Span slot, Span configured, LocalDate date, ZoneId zone) {
        return LocalDate.ofInstant(slot.start(), zone).equals(date)
                || slot.contains(configured.start())
                || configured.contains(slot.start());
    }

    /** Each end is placed by the clock, so a shift across a change of daylight saving is an hour longer or shorter. */
    private static @Nullable Span span(WorkingHours hours, LocalDate date, ZoneId zone) {
        LocalDate lastDay = hours.end().isAfter(hours.start()) ? date : date.plusDays(1);
        Instant start = date.atTime(hours.start()).atZone(zone).toInstant();
        Instant end = lastDay.atTime(hours.end()).atZone(zone).toInstant();
        return hours.days().contains(date.getDayOfWeek()) && end.isAfter(start) ? new Span(start, end) : null;
    }

    private static List<Span> runs(List<Slot> slots) {
        List<Span> blocked = spans(slots, false);
        List<Span> runs = new ArrayList<>();
        List<Span> run = new ArrayList<>();
        Instant end = Instant.MIN;
        for (Span slot : spans(slots, true)) {
            Instant gapStart = end;
            boolean gapBlocked = slot.start().isAfter(end)
                    && blocked.stream()
                            .anyMatch(block -> block.start().isBefore(slot.start())
                                    && block.end().isAfter(gapStart));
            if (!run.isEmpty() && (gapBlocked || slot.start().isAfter(end.plus(LONGEST_GAP)))) {
                runs.addAll(joined(run));
                run.clear();
            }
            run.add(slot);
            end = slot.end().isAfter(end) ? slot.end() : end;
        }
        runs.addAll(joined(run));
        return runs;
    }

    /** Slots that go on round the clock make one shift for each day. */
    private static List<Span> joined(List<Span> run) {
        if (run.isEmpty()) {
            return List.of();
        }
        Instant start = run.get(0).start();
        Instant end = run.stream().map(Span::end).max(Comparator.naturalOrder()).orElseThrow();
        if (end.isBefore(start.plus(Duration.ofDays(1)))) {
            return List.of(new Span(start, end));
        }
        List<Span> days = new ArrayList<>();
        for (Instant from = start; from.isBefore(end); ) {
            Instant midnight = from.truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(1));
            days.add(new Span(from, midnight.isBefore(end) ? midnight : end));
            from = midnight;
        }
        return days;
    }

    private static List<Span> spans(List<Slot> slots, boolean open) {
        return slots.stream()
                .filter(slot -> slot.open() == open)
                .map(Slot::span)
                .sorted(Comparator.comparing(Span::start))
                .toList();
    }
}
