package dev.headroom.planning.surgery;

import dev.headroom.model.surgery.Allocation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An open room with its cases in order. The last three fields are null in what release 0.1 stored.
 *
 * @param starts for each case, the minutes after the room opens at which it is to be ready
 * @param overRisk whether the room holds work that no room could hold within the risk
 * @param risk the room's own; null if it has none
 */
public record TimedRoom(
        String id,
        double minutes,
        List<String> cases,
        double overtimeRisk,
        double expectedMinutes,
        double plannedMinutes,
        @Nullable List<Double> starts,
        @Nullable Boolean overRisk,
        @Nullable Double risk) {
    /** Above the search's allowance for rounding, and below the check's. */
    private static final double ROUNDING = 1e-8;

    static TimedRoom of(Allocation.OpenRoom room, List<String> order, List<Double> starts, @Nullable Double ownRisk) {
        return new TimedRoom(
                room.id(),
                room.minutes(),
                order,
                room.overtimeRisk(),
                room.expectedMinutes(),
                room.plannedMinutes(),
                starts,
                room.plannedMinutes() > room.minutes() * (1 + ROUNDING),
                ownRisk);
    }

    public boolean flagged() {
        return Boolean.TRUE.equals(overRisk);
    }

    /** The start of the case at this place; 0 where there are none, so that it follows the one before at once. */
    double start(int place) {
        return starts == null ? 0 : starts.get(place);
    }

    Allocation.OpenRoom untimed() {
        return new Allocation.OpenRoom(id, minutes, cases, overtimeRisk, expectedMinutes, plannedMinutes);
    }
}
