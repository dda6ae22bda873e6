package dev.headroom.services.files.bookings;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.event.ShiftBreak;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The bookings of all the files, held until they can be given as shifts. */
public final class BookedShifts {
    /** {@code appointment} is null for a booking that has left its shift. */
    public record Entry(
            ShiftFinder.Found shift,
            LocalDate day,
            Instant start,
            Instant end,
            String place,
            @Nullable ObjectNode appointment) {
        Entry left() {
            return new Entry(shift, day, start, end, place, null);
        }
    }

    private record ProviderDay(String clinic, String provider, LocalDate day) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Map<List<String>, Integer> positionsById = new HashMap<>();
    private final Map<List<String>, List<ShiftBreak>> blocks = new HashMap<>();
    private final Set<ProviderDay> spoiled = new HashSet<>();

    public boolean has(String clinic, String id) {
        return positionsById.containsKey(List.of(clinic, id));
    }

    /** A later row replaces an earlier one of its id, except that a moved booking's old row cancels only its old time. */
    public void add(String id, Entry entry) {
        List<String> key = List.of(entry.shift.clinic(), id);
        Integer position = positionsById.get(key);
        if (position != null) {
            Entry before = entries.get(position);
            if (entry.appointment != null || (before.start.equals(entry.start) && before.shift.equals(entry.shift))) {
                entries.set(position, before.left());
                positionsById.remove(key);
            }
        }
        if (entry.appointment != null) {
            positionsById.put(key, entries.size());
        }
        entries.add(entry);
    }

    public void block(String clinic, String provider, ShiftBreak time) {
        blocks.computeIfAbsent(List.of(clinic, provider), key -> new ArrayList<>())
                .add(time);
    }

    /** Withholds that day's shifts, which would replace the service's with ones that lack a booking. */
    public void spoil(String clinic, String provider, LocalDate day) {
        spoiled.add(new ProviderDay(clinic, provider, day));
    }

    /** Gives each shift as an event, and returns what was wrong with any. */
    public List<String> finish(Consumer<ObjectNode> events) {
        List<String> faults = new ArrayList<>();
        entries.stream()
                .collect(Collectors.groupingBy(Entry::shift, LinkedHashMap::new, Collectors.toList()))
                .forEach((shift, own) -> {
                    String name = own.get(0).place + ": shift " + shift.id() + " of " + shift.clinic();
                    try {
                        if (own.stream()
                                .anyMatch(entry -> spoiled.contains(
                                        new ProviderDay(shift.clinic(), shift.provider(), entry.day)))) {
                            faults.add(name + " is left out, because its day has a bad row");
                        } else {
                            events.accept(event(shift, own));
                        }
                    } catch (InvalidInputException e) {
                        faults.add(name + " is left out, because " + e.getMessage());
                    }
                });
        return faults;
    }

    private ObjectNode event(ShiftFinder.Found shift, List<Entry> entries) {
        List<Entry> booked = entries.stream()
                .filter(entry -> entry.appointment != null)
                .sorted(Comparator.comparing(Entry::start))
                .toList();
        List<Entry> spanning = booked.isEmpty() ? entries : booked;
        Span hours = shift.hours();
        Instant start = hours != null
                ? hours.start()
                : Collections.min(spanning.stream().map(Entry::start).toList());
        Instant end = hours != null
                ? hours.end()
                : Collections.max(spanning.stream().map(Entry::end).toList());
        ObjectNode event = JsonNodeFactory.instance
                .objectNode()
                .put("id", shift.id())
                .put("clinic", shift.clinic())
                .put("provider", shift.provider())
                .put("start", start.toString())
                .put("end", end.toString());
        ArrayNode appointments = event.putArray("appointments");
        booked.forEach(entry -> appointments.add(entry.appointment));
        for (ShiftBreak block : blocks.getOrDefault(List.of(shift.clinic(), shift.provider()), List.of())) {
            Instant from = Collections.max(List.of(start, block.start()));
            Instant to = Collections.min(List.of(end, block.end()));
            if (!booked.isEmpty() && from.isBefore(to)) {
                event.withArrayProperty("breaks")
                        .addObject()
                        .put("start", from.toString())
                        .put("end", to.toString());
            }
        }
        return booked.isEmpty() ? event.put("cancelled", true) : event;
    }
}
