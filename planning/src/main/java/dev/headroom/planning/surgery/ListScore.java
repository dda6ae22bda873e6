package dev.headroom.planning.surgery;

import dev.headroom.planning.event.Topic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A record of {@link Topic#SURGERY_SCORES}: the overtime that a list's rooms promised, and what came of it. The counts
 * keep the rooms that were planned within the risk apart from those that were flagged.
 *
 * @param expectedOver the sum of the chances of overtime of the {@code promisedRooms}
 * @param pendingRooms those with a case that has no outcome yet; they are in no other figure
 */
public record ListScore(
        String clinic,
        String list,
        Instant start,
        double risk,
        int promisedRooms,
        double expectedOver,
        int actualOver,
        int flaggedRooms,
        double flaggedExpectedOver,
        int flaggedActualOver,
        double overtimeMinutes,
        int pendingRooms,
        List<RoomOutcome> rooms) {

    /** {@code actualMinutes} is when the last case ends, with the real durations played against the published starts. */
    public record RoomOutcome(
            String id,
            double minutes,
            double overtimeRisk,
            boolean overRisk,
            double expectedMinutes,
            double actualMinutes,
            double overtimeMinutes) {}

    /**
     * Null until some room has all its outcomes.
     *
     * @param minutesOf how long a case took: 0 if it was called off, and null if that is not known
     */
    public static @Nullable ListScore of(
            SurgeryList list, List<TimedRoom> planned, Function<String, @Nullable Double> minutesOf) {
        List<RoomOutcome> rooms = new ArrayList<>();
        for (TimedRoom room : planned) {
            Double end = end(room, list.turnoverMinutes(), minutesOf);
            if (end != null) {
                rooms.add(new RoomOutcome(
                        room.id(),
                        room.minutes(),
                        room.overtimeRisk(),
                        room.flagged(),
                        room.expectedMinutes(),
                        end,
                        Math.max(0, end - room.minutes())));
            }
        }
        if (rooms.isEmpty()) {
            return null;
        }
        List<RoomOutcome> promised =
                rooms.stream().filter(room -> !room.overRisk).toList();
        List<RoomOutcome> flagged = rooms.stream().filter(RoomOutcome::overRisk).toList();
        return new ListScore(
                list.clinic(),
                list.id(),
                list.start(),
                list.risk(),
                promised.size(),
                expectedOver(promised),
                actualOver(promised),
                flagged.size(),
                expectedOver(flagged),
                actualOver(flagged),
                rooms.stream().mapToDouble(RoomOutcome::overtimeMinutes).sum(),
                planned.size() - rooms.size(),
                rooms);
    }

    /** A case begins once the room has been turned over, but never before its start. */
    private static @Nullable Double end(TimedRoom room, double turnover, Function<String, @Nullable Double> minutesOf) {
        double ready = 0;
        double end = 0;
        for (int place = 0; place < room.cases().size(); place++) {
            Double minutes = minutesOf.apply(room.cases().get(place));
            if (minutes == null) {
                return null;
            }
            if (minutes > 0) {
                end = Math.max(ready, room.start(place)) + minutes;
                ready = end + turnover;
            }
        }
        return end;
    }

    private static double expectedOver(List<RoomOutcome> rooms) {
        return rooms.stream().mapToDouble(RoomOutcome::overtimeRisk).sum();
    }

    private static int actualOver(List<RoomOutcome> rooms) {
        return (int) rooms.stream().filter(room -> room.overtimeMinutes > 0).count();
    }
}
