package dev.headroom.planning.ehr.ledger;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.ehr.ledger.Hours.Slot;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.settings.ClinicSettings;
import dev.headroom.planning.settings.WorkingHours;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a provider's bookings into shifts, in the order of their booked times, and sends the shifts that changed.
 * Everything is filed by UTC day, which no change of the clinic's settings can move.
 */
public final class ShiftGathering {
    /** Each is followed in a key by a provider and a day. */
    public static final String BOOKINGS = "bookings";

    public static final String SLOTS = "slots";
    public static final String HOURS = "hours";

    private static final String SENT = "shifts";
    private static final DateTimeFormatter IN_ID =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmm'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** A shift with no bookings has been cancelled. */
    private record Sent(
            String id,
            Span span,
            List<Place> bookings,
            @Nullable Instant freezeAt,
            Instant updatedAt) {}

    private record Announced(List<Span> shifts) {}

    private record Day(String provider, LocalDate date) {}

    private final String clinic;
    private final ClinicSettings settings;
    private final Memory memory;
    private final Outlet outlet;
    private final Instant now;
    private final Instant since;
    private final Set<Day> touched = new LinkedHashSet<>();
    private final Set<Place> awaitingAShift = new HashSet<>();

    ShiftGathering(String clinic, ClinicSettings settings, Memory memory, Outlet outlet, Instant now, Instant since) {
        this.clinic = clinic;
        this.settings = settings;
        this.memory = memory;
        this.outlet = outlet;
        this.now = now;
        this.since = since;
    }

    public static String day(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC).toString();
    }

    public static String shiftId(String provider, Instant start) {
        return provider + "-" + IN_ID.format(start);
    }

    /** The shifts that would start on a UTC day if the EHR sent no slots. */
    public static List<Span> configuredHours(ClinicSettings settings, String provider, LocalDate day) {
        return hours(settings, provider, day, List.of(), List.of());
    }

    boolean isFrozen(Instant start) {
        Instant freezeAt = freezeAt(start);
        return freezeAt != null && !now.isBefore(freezeAt);
    }

    void fileBooking(@Nullable Place place, boolean present) {
        if (place != null && touch(place.provider(), place.start(), reachesTheNextDay(place) ? 1 : 0)) {
            memory.replace(
                    Place[].class,
                    Place::id,
                    place.id(),
                    present ? place : null,
                    BOOKINGS,
                    place.provider(),
                    day(place.start()));
            if (present) {
                awaitingAShift.add(place);
            }
        }
    }

    /** A block of many days is filed under each of them. */
    void fileSlot(@Nullable String provider, Notice.Slot slot, boolean present) {
        Span span = slot.span();
        if (provider == null || span == null) {
            return;
        }
        Notice.Block block = Objects.requireNonNullElse(slot.block(), new Notice.Block(List.of(), null, false, null));
        Instant end = Objects.requireNonNullElse(block.until(), span.end());
        Duration step = block.until() == null ? span.length() : Duration.ofDays(1);
        for (Instant from = span.start(); from.isBefore(end); from = from.plus(step)) {
            if (touch(provider, from, 1)) {
                Span piece = new Span(from, Collections.min(List.of(from.plus(step), end)));
                memory.replace(
                        Slot[].class,
                        Slot::id,
                        slot.id(),
                        present
                                ? new Slot(
                                        slot.id(),
                                        slot.open(),
                                        piece,
                                        slot.onlyBusy(),
                                        block.lifted(),
                                        block.statedAt())
                                : null,
                        SLOTS,
                        provider,
                        day(from));
            }
        }
    }

    /** Works out again the shifts that could hold a day's bookings, as when the working hours may have changed. */
    void regather(String provider, String day) {
        touch(provider, LocalDate.parse(day).atStartOfDay(ZoneOffset.UTC).toInstant(), 0);
        gather();
    }

    /** Works out again every day that what was filed since the last call could have changed. */
    void gather() {
        touched.forEach(this::gather);
        touched.clear();
        awaitingAShift.stream().filter(place -> place.start().isAfter(now)).forEach(place -> outlet.unplaced());
        awaitingAShift.clear();
    }

    /** A shift may have begun the day before, and a slot may join or part shifts of the day after. */
    private boolean touch(String provider, Instant time, int daysAfter) {
        if (time.plus(Duration.ofDays(3)).isBefore(since)) {
            return false;
        }
        LocalDate date = LocalDate.ofInstant(time, ZoneOffset.UTC);
        date.minusDays(1).datesUntil(date.plusDays(daysAfter + 1)).forEach(day -> touched.add(new Day(provider, day)));
        return true;
    }

    private void gather(Day day) {
        List<Place> bookings = around(Place[].class, BOOKINGS, day, 0);
        bookings.sort(Comparator.comparing(Place::start).thenComparing(Place::id));
        List<Sent> before = memory.list(Sent[].class, SENT, day.provider, day.date.toString());
        Map<String, Sent> after = new TreeMap<>();
        before.forEach(
                sent -> after.put(sent.id, new Sent(sent.id, sent.span, List.of(), sent.freezeAt, sent.updatedAt)));
        List<Slot> slots = around(Slot[].class, SLOTS, day, 1);
        List<Span> booked = slots.isEmpty()
                ? List.of()
                : around(Place[].class, BOOKINGS, day, 1).stream()
                        .map(this::span)
                        .toList();
        List<Span> hours = bookings.isEmpty() && slots.isEmpty()
                ? List.of()
                : hours(settings, day.provider, day.date, slots, booked);
        announce(day, slots.isEmpty() ? null : new Announced(hours));
        for (Span span : hours) {
            List<Place> inside = bookings.stream()
                    .filter(place -> span.contains(place.start()))
                    .toList();
            bookings.removeIf(place -> span.contains(place.start()));
            inside.forEach(awaitingAShift::remove);
            if (!inside.isEmpty()) {
                String id = shiftId(day.provider, span.start());
                after.put(
                        id,
                        new Sent(
                                id,
                                span,
                                inside,
                                freezeAt(span.start()),
                                after.containsKey(id) ? after.get(id).updatedAt : Instant.EPOCH));
            }
        }
        after.replaceAll((id, shift) -> before.contains(shift) ? shift : send(day.provider, shift));
        if (!before.equals(List.copyOf(after.values()))) {
            memory.put(List.copyOf(after.values()), SENT, day.provider, day.date.toString());
        }
    }

    private void announce(Day day, @Nullable Announced hours) {
        String date = day.date.toString();
        if (!Objects.equals(hours, memory.get(Announced.class, HOURS, day.provider, date))) {
            memory.put(hours, HOURS, day.provider, date);
            outlet.hours(day.provider, date, hours == null ? null : hours.shifts);
        }
    }

    private static List<Span> hours(
            ClinicSettings settings, String provider, LocalDate day, List<Slot> slots, List<Span> booked) {
        List<WorkingHours> weekly = settings.providerHours().getOrDefault(provider, settings.workingHours());
        return new Hours(slots, booked, Objects.requireNonNullElse(settings.zone(), ZoneOffset.UTC))
                .on(day, weekly, settings.ehrMapping().slotsAreHours());
    }

    private Span span(Place place) {
        double minutes = Objects.requireNonNullElse(place.minutes(), settings.defaultMinutes());
        return new Span(place.start(), place.start().plusSeconds(Math.round(60 * minutes)));
    }

    private boolean reachesTheNextDay(Place place) {
        return !day(span(place).end().plus(Hours.LONGEST_GAP)).equals(day(place.start()));
    }

    private @Nullable Instant freezeAt(Instant start) {
        double hours = settings.ehrMapping().freezeHours();
        return hours == 0 ? null : start.minusSeconds(Math.round(3600 * hours));
    }

    private <V> List<V> around(Class<V[]> type, String list, Day day, int daysBefore) {
        List<V> found = new ArrayList<>();
        day.date
                .minusDays(daysBefore)
                .datesUntil(day.date.plusDays(2))
                .forEach(date -> found.addAll(memory.list(type, list, day.provider, date.toString())));
        return found;
    }

    private Sent send(String provider, Sent shift) {
        Instant updatedAt = VisitJoining.after(shift.updatedAt, now);
        if (shift.span.end().isAfter(since)) {
            List<Booking> bookings = shift.bookings.stream().map(Place::booking).toList();
            try {
                outlet.shift(Shift.of(shift.id, clinic, provider, shift.span.start(), shift.span.end(), bookings)
                        .withCancelled(bookings.isEmpty())
                        .withFreezeAt(shift.freezeAt)
                        .withUpdatedAt(updatedAt));
            } catch (InvalidInputException e) {
                outlet.refused(e.within("shift " + shift.id));
            }
        }
        return new Sent(shift.id, shift.span, shift.bookings, shift.freezeAt, updatedAt);
    }
}
