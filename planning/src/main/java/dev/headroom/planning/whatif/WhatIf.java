package dev.headroom.planning.whatif;

import dev.headroom.planning.clinic.PublishedSchedule;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a change would do to a shift.
 *
 * @param before the published times under today's estimates; it and {@code after} are null where there is no plan
 * @param moves those whose time would differ from the published one
 * @param warnings those that the change would bring
 * @param message why there is no plan, or what it rests on
 */
public record WhatIf(
        @Nullable Figures before,
        @Nullable Figures after,
        @Nullable Added added,
        List<Move> moves,
        List<String> warnings,
        @Nullable String message) {

    /** In minutes; {@code expectedWait} is the mean over the appointments. */
    public record Figures(
            int appointments, double expectedWait, double expectedOvertime, double expectedIdle, int calls) {
        static @Nullable Figures of(PublishedSchedule schedule) {
            Double overtime = schedule.expectedOvertime();
            List<PublishedSchedule.Call> calls = schedule.calls();
            return overtime == null
                    ? null
                    : new Figures(
                            schedule.appointments().size(),
                            schedule.appointments().stream()
                                    .mapToDouble(PublishedSchedule.Slot::expectedWait)
                                    .average()
                                    .orElse(0),
                            overtime,
                            Objects.requireNonNullElse(schedule.expectedIdle(), 0.0),
                            calls == null ? 0 : calls.size());
        }
    }

    public record Added(Instant start, double expectedWait) {}

    public record Move(String id, Instant from, Instant to) {}

    static WhatIf between(PublishedSchedule before, PublishedSchedule after, String addedId) {
        Map<String, Instant> starts = before.appointments().stream()
                .collect(Collectors.toMap(PublishedSchedule.Slot::id, PublishedSchedule.Slot::start));
        Added added = null;
        List<Move> moves = new ArrayList<>();
        for (PublishedSchedule.Slot slot : after.appointments()) {
            Instant from = starts.get(slot.id());
            if (slot.id().equals(addedId)) {
                added = new Added(slot.start(), slot.expectedWait());
            } else if (from != null && !from.equals(slot.start())) {
                moves.add(new Move(slot.id(), from, slot.start()));
            }
        }
        List<String> warnings = after.warnings().stream()
                .filter(warning -> !before.warnings().contains(warning))
                .toList();
        return new WhatIf(Figures.of(before), Figures.of(after), added, moves, warnings, after.message());
    }
}
