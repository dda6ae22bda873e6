package dev.headroom.model.surgery;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Cases in rooms. When the status is infeasible, {@code rooms} holds the cases that can be kept and {@code unplaced}
 * the others.
 *
 * @param lowerBound no allocation costs less
 * @param rooms the open ones, in the problem's order
 */
public record Allocation(
        Status status,
        @Nullable String message,
        double objective,
        double lowerBound,
        List<OpenRoom> rooms,
        List<String> unplaced,
        SolveStats solve) {

    /**
     * A room and its cases.
     *
     * @param overtimeRisk the worst chance, under the problem's model, that they run past the room's minutes
     * @param plannedMinutes the time within which they end with chance {@code 1 - risk}, at the room's risk
     */
    public record OpenRoom(
            String id,
            double minutes,
            List<String> cases,
            double overtimeRisk,
            double expectedMinutes,
            double plannedMinutes) {
        public OpenRoom {
            cases = List.copyOf(cases);
        }
    }

    public Allocation {
        rooms = List.copyOf(rooms);
        unplaced = List.copyOf(unplaced);
    }

    /** A plan that meets every limit, which is optimal when the bound says so. */
    static Allocation found(double objective, double lowerBound, List<OpenRoom> rooms, SolveStats solve) {
        Status status = gap(objective, lowerBound) <= Status.OPTIMAL_GAP ? Status.OPTIMAL : Status.FEASIBLE;
        return new Allocation(status, null, objective, Math.min(lowerBound, objective), rooms, List.of(), solve);
    }

    public double gap() {
        return gap(objective, lowerBound);
    }

    /** The id of each placed case's room, by case id. */
    public Map<String, String> roomByCase() {
        Map<String, String> roomByCase = new LinkedHashMap<>();
        rooms.forEach(room -> room.cases().forEach(surgery -> roomByCase.put(surgery, room.id())));
        return roomByCase;
    }

    private static double gap(double objective, double lowerBound) {
        return objective <= lowerBound
                ? 0
                : (objective - lowerBound) / Math.max(Math.abs(objective), Math.abs(lowerBound));
    }
}
