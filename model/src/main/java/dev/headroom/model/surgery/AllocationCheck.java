package dev.headroom.model.surgery;

import dev.headroom.model.uncertainty.Correlation;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Recomputes an allocation from the problem alone. It shares no code with the search. */
public final class AllocationCheck {
    private static final double TOLERANCE = 1e-7;

    private AllocationCheck() {}

    /** What is wrong with the allocation, if anything. It names cases by position, so that it may be logged. */
    public static Optional<String> fault(RoomProblem problem, Allocation allocation) {
        Map<String, String> roomByCase = allocation.roomByCase();
        int listed = allocation.rooms().stream()
                .mapToInt(room -> room.cases().size())
                .sum();
        if (listed != roomByCase.size()
                || listed + allocation.unplaced().size() != problem.cases().size()) {
            return Optional.of("the cases are not each listed once");
        }
        Set<String> roomIds = problem.rooms().stream().map(Room::id).collect(Collectors.toSet());
        for (int j = 0; j < problem.cases().size(); j++) {
            SurgeryCase surgery = problem.cases().get(j);
            String room = roomByCase.get(surgery.id());
            boolean excused =
                    !allocation.status().hasPlan() && allocation.unplaced().contains(surgery.id());
            boolean allowed = room != null
                    && roomIds.contains(room)
                    && (surgery.rooms() == null || surgery.rooms().contains(room));
            if (room == null ? !excused : !allowed) {
                return Optional.of("cases[" + j + "] is not in a room that may take it");
            }
        }
        double cost = 0;
        double size = 0;
        for (int r = 0; r < problem.rooms().size(); r++) {
            Room room = problem.rooms().get(r);
            Predicate<SurgeryCase> inside = surgery -> room.id().equals(roomByCase.get(surgery.id()));
            if (plannedMinutes(problem, inside) > room.minutes() * (1 + TOLERANCE)) {
                return Optional.of("rooms[" + r + "] runs over with a chance above the risk");
            }
            double roomCost = roomByCase.containsValue(room.id()) ? room.openCost() : 0;
            for (SurgeryCase surgery : problem.cases()) {
                roomCost += inside.test(surgery) ? surgery.costs().getOrDefault(room.id(), 0.0) : 0;
            }
            cost += roomCost;
            size += Math.abs(roomCost);
        }
        if (allocation.status().hasPlan()
                && !(Math.abs(cost - allocation.objective()) <= TOLERANCE * (1 + size)
                        && allocation.lowerBound() <= allocation.objective())) {
            return Optional.of("the allocation costs " + cost + ", which its objective or its bound contradicts");
        }
        return Optional.empty();
    }

    private static double plannedMinutes(RoomProblem problem, Predicate<SurgeryCase> inside) {
        double mean = 0;
        double variance = 0;
        for (SurgeryCase surgery : problem.cases()) {
            if (inside.test(surgery)) {
                mean += surgery.mean();
                variance += surgery.sd() * surgery.sd();
            }
        }
        double rounding = 1e-12 * variance;
        Set<List<Integer>> counted = new HashSet<>();
        for (Correlation pair : problem.correlations()) {
            SurgeryCase first = problem.cases().get(pair.i());
            SurgeryCase second = problem.cases().get(pair.j());
            if (pair.i() != pair.j()
                    && inside.test(first)
                    && inside.test(second)
                    && counted.add(List.of(Math.min(pair.i(), pair.j()), Math.max(pair.i(), pair.j())))) {
                variance += 2 * pair.r() * first.sd() * second.sd();
            }
        }
        return mean + problem.model().margin(problem.risk()) * Math.sqrt(Math.max(0, variance - rounding));
    }
}
