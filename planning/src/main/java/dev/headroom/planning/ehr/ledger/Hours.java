package dev.headroom.planning.ehr.ledger;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.settings.WorkingHours;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When a provider works: as the EHR's slots say on a day whose hours they tell, and otherwise as configured; never when blocked. */
final class Hours {
    /** Slots may end a minute early, or leave time to turn the room around; a longer gap is a break. */
    static final Duration LONGEST_GAP = Duration.ofMinutes(10);

    /** A busy slot as long as this is a session, unless one booking fills it. */
    private static final Duration SHORTEST_SESSION = Duration.ofHours(2);

    /** A slot as its provider's calendar holds it; see {@link Notice.Slot} and {@link Notice.Block}. */
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    record Slot(
            String id,
            boolean open,
            Span span,
            boolean onlyBusy,
            boolean lifted,
            @Nullable Instant statedAt) {}

    private final List<Slot> slots;
    private final List<Span> booked;
    private final ZoneId zone;

    /** Takes the slots and bookings from the day before to the day after. */
    Hours(List<Slot> slots, List<Span> booked, ZoneId zone) {
        this.slots = slots;
        this.booked = booked;
        this.zone = zone;
    }

    /** The shifts that start on a UTC day. */
    List<Span> on(LocalDate day, List<WorkingHours> weekly, boolean slotsAreHours) {
        List<Span> telling = slots.stream()
                .filter(slot -> slot.open && (slotsAreHours || !slot.onlyBusy || isSession(slot.span)))
                .map(Slot::span)
                .toList();
        List<Span> configured = new ArrayList<>();
        for (LocalDate date : day.minusDays(1).datesUntil(day.plusDays(2)).toList()) {
            for (WorkingHours hours : weekly) {
                Span span = span(hours, date, zone);
                if (span != null && telling.stream().noneMatch(slot -> overrides(slot, span, date, zone))) {
                    configured.add(span);
                }
            }
        }
        List<Span> blocked = blocked();
        List<Span> spans = new ArrayList<>(configured);
        for (Span run : runs(without(without(worked(configured), configured), blocked), blocked)) {
            extend(spans, configured.size(), run);
        }
        return without(spans, blocked).stream()
                .filter(span ->
                        LocalDate.ofInstant(span.start(), ZoneOffset.UTC).equals(day))
                .toList();
    }

    private boolean isSession(Span slot) {
        return slot.length().compareTo(SHORTEST_SESSION) >= 0
                && booked.stream()
                        .noneMatch(booking -> booking.start().equals(slot.start())
                                && !booking.end().plus(LONGEST_GAP).isBefore(slot.end()));
    }

    /** Some servers show only the slots that are still free, so on a day that has any, a booking is working time too. */
    private List<Span> worked(List<Span> configured) {
        List<Span> open = slots.stream().filter(Slot::open).map(Slot::span).toList();
        Set<LocalDate> days = open.stream()
                .map(span -> LocalDate.ofInstant(span.start(), zone))
                .collect(Collectors.toSet());
        Stream<Span> outside = booked.stream()
                .filter(booking -> days.contains(LocalDate.ofInstant(booking.start(), zone))
                        && Stream.concat(open.stream(), configured.stream())
                                .noneMatch(span -> span.contains(booking.start())));
        return Stream.concat(open.stream(), outside).toList();
    }

    /** Each block, less what has been opened since. */
    private List<Span> blocked() {
        return slots.stream()
                .filter(slot -> !slot.open && !slot.lifted)
                .flatMap(block -> {
                    List<Span> opened = slots.stream()
                            .filter(slot -> slot.lifted
                                    && (slot.statedAt == null
                                            || block.statedAt == null
                                            || !slot.statedAt.isBefore(block.statedAt)))
                            .map(Slot::span)
                            .toList();
                    return without(List.of(block.span), opened).stream();
                })
                .toList();
    }

    /** Joins a run to the one among the first {@code count} spans that it touches, or else adds it. */
    private static void extend(List<Span> spans, int count, Span run) {
        for (int i = 0; i < count; i++) {
            Span hours = spans.get(i);
            Instant start = Collections.min(List.of(hours.start(), run.start()));
            Instant end = Collections.max(List.of(hours.end(), run.end()));
            Duration whole = Duration.between(start, end);
            if (whole.toDays() == 0
                    && whole.compareTo(hours.length().plus(run.length()).plus(LONGEST_GAP)) <= 0) {
                spans.set(i, new Span(start, end));
                return;
            }
        }
        spans.add(run);
    }

    /** What is left, in the order of its starts. */
    private static List<Span> without(List<Span> spans, List<Span> holes) {
        List<Span> rest = new ArrayList<>();
        List<Span> inOrder =
                holes.stream().sorted(Comparator.comparing(Span::start)).toList();
        for (Span span : spans) {
            Instant from = span.start();
            for (Span hole : inOrder) {
                if (hole.start().isBefore(span.end()) && hole.end().isAfter(from)) {
                    if (hole.start().isAfter(from)) {
                        rest.add(new Span(from, hole.start()));
                    }
                    from = hole.end();
                }
            }
            if (from.isBefore(span.end())) {
                rest.add(new Span(from, span.end()));
            }
        }
        rest.sort(Comparator.comparing(Span::start));
        return rest;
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

    private static List<Span> runs(List<Span> open, List<Span> blocked) {
        List<Span> runs = new ArrayList<>();
        List<Span> run = new ArrayList<>();
        Instant end = Instant.MIN;
        for (Span slot : open) {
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
}
