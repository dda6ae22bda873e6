package dev.headroom.services.view;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.headroom.planning.clinic.PublishedSchedule;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.plan.PlanHeader;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What changed in a shift's latest revisions, and why.
 *
 * @param revisions the newest first
 * @param missing how many others there have been: too old to be kept, or compacted away before this instance read them
 */
public record ScheduleHistory(List<Step> revisions, long missing) {

    /** The {@code expectedWait} is the mean over the appointments. */
    public record Step(
            @JsonUnwrapped PlanHeader header,
            int appointments,
            @Nullable Double expectedWait,
            @Nullable Double expectedOvertime,
            List<Difference> changes) {}

    /** An appointment that is new has no {@code from}, and one that left has no {@code to}. */
    public record Difference(
            String id, @Nullable Instant from, @Nullable Instant to) {}

    static Optional<ScheduleHistory> of(Stream<String> versions) {
        NavigableMap<Long, Step> steps = new TreeMap<>();
        PublishedSchedule before = null;
        for (Iterator<String> each = versions.iterator(); each.hasNext(); ) {
            PublishedSchedule schedule = parse(each.next()).orElse(null);
            if (schedule != null) {
                long revision = schedule.header().revision();
                boolean follows = before != null && before.header().revision() + 1 == revision;
                steps.put(revision, step(schedule, before != null && follows ? before.appointments() : List.of()));
                before = schedule;
            }
        }
        return steps.isEmpty()
                ? Optional.empty()
                : Optional.of(new ScheduleHistory(
                        List.copyOf(steps.descendingMap().values()), steps.lastKey() - steps.size()));
    }

    /** Empty for a value that someone else wrote to the topic. */
    static Optional<PublishedSchedule> parse(String json) {
        try {
            return Optional.of(Json.MAPPER.readValue(json, PublishedSchedule.class))
                    .filter(schedule -> schedule.appointments() != null);
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
    }

    /** A schedule says who moved and who is new. Who left shows only beside the revision before. */
    private static Step step(PublishedSchedule schedule, List<PublishedSchedule.Slot> before) {
        List<PublishedSchedule.Slot> slots = schedule.appointments();
        Set<String> ids = slots.stream().map(PublishedSchedule.Slot::id).collect(Collectors.toSet());
        Stream<Difference> moved = slots.stream()
                .filter(slot -> !slot.start().equals(slot.previousStart()))
                .map(slot -> new Difference(slot.id(), slot.previousStart(), slot.start()));
        Stream<Difference> left = before.stream()
                .filter(slot -> !ids.contains(slot.id()))
                .map(slot -> new Difference(slot.id(), slot.start(), null));
        Double wait = schedule.hasPlan()
                ? slots.stream()
                        .mapToDouble(PublishedSchedule.Slot::expectedWait)
                        .average()
                        .orElse(0)
                : null;
        return new Step(
                schedule.header(),
                slots.size(),
                wait,
                schedule.expectedOvertime(),
                Stream.concat(moved, left).toList());
    }
}
