package dev.headroom.model.surgery.check;

import dev.headroom.model.Status;
import dev.headroom.model.surgery.Allocation;
import dev.headroom.model.surgery.Room;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.SurgeryCase;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Recomputes each room's load and cost from the problem, and tries to refute the bound. */
public final class RoomCheck {
    private static final double TOLERANCE = 1e-7;

    private RoomCheck() {}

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
        Map<String, String> roomBySurgeon = new HashMap<>();
        for (int j = 0; j < problem.cases().size(); j++) {
            String id = problem.cases().get(j).id();
            String surgeon = problem.options().surgeonOf(id);
            String room = roomByCase.get(id);
            if (surgeon != null && room != null && !room.equals(roomBySurgeon.computeIfAbsent(surgeon, key -> room))) {
                return Optional.of("the provider of cases[" + j + "] is in two rooms");
            }
        }
        Set<String> overRisk = new HashSet<>();
        double cost = 0;
        double size = 0;
        for (int r = 0; r < problem.rooms().size(); r++) {
            Room room = problem.rooms().get(r);
            Predicate<SurgeryCase> inside = surgery -> room.id().equals(roomByCase.get(surgery.id()));
            if (PlannedMinutes.of(problem, room.id(), inside) > room.minutes() * (1 + TOLERANCE)) {
                if (!mayRunOver(problem, allocation, room.id(), inside)) {
                    return Optional.of("rooms[" + r + "] runs over with a chance above the risk");
                }
                overRisk.add(room.id());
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
        if (allocation.status() == Status.OPTIMAL && !(allocation.gap() <= Status.OPTIMAL_GAP)) {
            return Optional.of("the allocation is called optimal, but its gap is " + allocation.gap());
        }
        return allocation.status().hasPlan()
                ? moveBelowBound(
                        problem, roomByCase, overRisk, cost - allocation.lowerBound() + Status.OPTIMAL_GAP * (1 + size))
                : Optional.empty();
    }

    /** Only one case or one surgeon may, where the problem lets them, and where no closed room would hold them. */
    private static boolean mayRunOver(
            RoomProblem problem, Allocation allocation, String roomId, Predicate<SurgeryCase> inside) {
        List<SurgeryCase> all = problem.cases().stream().filter(inside).toList();
        // A case that is planned to take no time may go anywhere.
        List<SurgeryCase> lasting = all.stream()
                .filter(surgery -> PlannedMinutes.of(problem, roomId, surgery::equals)
                                + problem.options().turnoverMinutes()
                        > 0)
                .toList();
        List<SurgeryCase> held = lasting.isEmpty() ? all : lasting;
        Set<String> open = Set.copyOf(allocation.roomByCase().values());
        return problem.options().ownRooms()
                && allocation.status() != Status.OPTIMAL
                && held.stream().allMatch(goesWith(problem, held.get(0)))
                && problem.rooms().stream()
                        .noneMatch(room ->
                                !open.contains(room.id()) && mayTake(room, held) && fits(problem, room.id(), inside));
    }

    /** The case itself, and the others of its surgeon. */
    private static Predicate<SurgeryCase> goesWith(RoomProblem problem, SurgeryCase one) {
        String surgeon = problem.options().surgeonOf(one.id());
        return other -> other.id().equals(one.id())
                || (surgeon != null && surgeon.equals(problem.options().surgeonOf(other.id())));
    }

    private static boolean mayTake(Room room, List<SurgeryCase> cases) {
        return cases.stream()
                .allMatch(surgery -> surgery.rooms() == null || surgery.rooms().contains(room.id()));
    }

    private static double price(List<SurgeryCase> cases, String room) {
        return cases.stream()
                .mapToDouble(surgery -> surgery.costs().getOrDefault(room, 0.0))
                .sum();
    }

    /**
     * The bound is the search's own. It is refuted when moving one case, with its surgeon's others, saves more than it
     * leaves room for.
     */
    private static Optional<String> moveBelowBound(
            RoomProblem problem, Map<String, String> roomByCase, Set<String> overRisk, double mostSaved) {
        Map<String, Long> held =
                roomByCase.values().stream().collect(Collectors.groupingBy(id -> id, Collectors.counting()));
        Map<String, Double> openCost = problem.rooms().stream().collect(Collectors.toMap(Room::id, Room::openCost));
        for (int j = 0; j < problem.cases().size(); j++) {
            Predicate<SurgeryCase> moves = goesWith(problem, problem.cases().get(j));
            List<SurgeryCase> moved = problem.cases().stream().filter(moves).toList();
            String from = roomByCase.getOrDefault(moved.get(0).id(), "");
            // Correlations can make a room that has lost a case run longer.
            Predicate<SurgeryCase> left = moves.negate().and(surgery -> from.equals(roomByCase.get(surgery.id())));
            double freed = price(moved, from)
                    + (held.getOrDefault(from, 0L) == moved.size() ? openCost.getOrDefault(from, 0.0) : 0);
            for (Room to : problem.rooms()) {
                double paid = price(moved, to.id()) + (held.containsKey(to.id()) ? 0 : to.openCost());
                if (freed - paid > mostSaved
                        && !to.id().equals(from)
                        && !overRisk.contains(from)
                        && !overRisk.contains(to.id())
                        && mayTake(to, moved)
                        && fits(problem, to.id(), moves.or(surgery -> to.id().equals(roomByCase.get(surgery.id()))))
                        && fits(problem, from, left)) {
                    return Optional.of(
                            "moving cases[" + j + "] gives an allocation that costs less than the lower bound");
                }
            }
        }
        return Optional.empty();
    }

    private static boolean fits(RoomProblem problem, String roomId, Predicate<SurgeryCase> inside) {
        double minutes = PlannedMinutes.of(problem, roomId, inside);
        return problem.rooms().stream()
                .anyMatch(room -> room.id().equals(roomId) && minutes <= room.minutes() * (1 - TOLERANCE));
    }
}
