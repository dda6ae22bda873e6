package dev.headroom.planning.surgery;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.surgery.Allocation;
import dev.headroom.model.surgery.AllocationCheck;
import dev.headroom.model.surgery.Room;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.plan.PlanHeader;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A record of {@link Topic#ALLOCATIONS}.
 *
 * @param rooms the open ones
 */
public record PublishedAllocation(
        String clinic,
        String list,
        Instant start,
        @JsonUnwrapped PlanHeader header,
        @Nullable String message,
        List<String> warnings,
        @Nullable Double objective,
        @Nullable Double lowerBound,
        @Nullable Double gap,
        @Nullable SolveStats solve,
        double risk,
        @Nullable ModelChoice model,
        boolean restsOnDefaults,
        List<Allocation.OpenRoom> rooms,
        List<String> closedRooms,
        List<Case> cases,
        List<String> unplaced) {
    public static final Codec<PublishedAllocation> CODEC = Json.codec(1, PublishedAllocation.class);

    private static final String ON_DEFAULTS =
            "Some durations rest on defaults, as their provider has completed no case of the type.";

    public PublishedAllocation {
        // An allocation that an earlier release stored has none.
        warnings = Objects.requireNonNullElse(warnings, List.of());
    }

    /** A case, the minutes it was planned at, and its room now and in the revision before. */
    public record Case(
            String id,
            String provider,
            String type,
            double mean,
            double sd,
            @Nullable String room,
            @Nullable String previousRoom) {
        public boolean moved() {
            return room != null && previousRoom != null && !room.equals(previousRoom);
        }
    }

    public static PublishedAllocation of(
            EstimatedList estimated, Allocation allocation, Map<String, String> before, PlanHeader header) {
        SurgeryList list = estimated.list();
        boolean planned = allocation.status().hasPlan();
        Map<String, String> roomByCase = allocation.roomByCase();
        return new PublishedAllocation(
                list.clinic(),
                list.id(),
                list.start(),
                header,
                planned && estimated.restsOnDefaults() ? ON_DEFAULTS : allocation.message(),
                estimated.warnings(),
                planned ? allocation.objective() : null,
                planned ? allocation.lowerBound() : null,
                planned ? allocation.gap() : null,
                allocation.solve(),
                list.risk(),
                ModelChoice.of(estimated.problem().model()),
                estimated.restsOnDefaults(),
                allocation.rooms(),
                list.rooms().stream()
                        .map(Room::id)
                        .filter(id -> !roomByCase.containsValue(id))
                        .toList(),
                estimated.cases(roomByCase, before),
                allocation.unplaced());
    }

    public static PublishedAllocation cancelled(SurgeryList list, PlanHeader header) {
        return withoutSolve(list, null, null, header);
    }

    /** Says that no checked plan came, and repeats the rooms of the last one. */
    public static PublishedAllocation failed(
            SurgeryList list, String fault, @Nullable PublishedAllocation last, PlanHeader header) {
        String message = "No new allocation could be made: " + fault + (last == null ? "" : "; the last one stays");
        return withoutSolve(list, message, last, header);
    }

    private static PublishedAllocation withoutSolve(
            SurgeryList list, @Nullable String message, @Nullable PublishedAllocation kept, PlanHeader header) {
        return new PublishedAllocation(
                list.clinic(),
                list.id(),
                list.start(),
                header,
                message,
                List.of(),
                null,
                null,
                null,
                null,
                list.risk(),
                null,
                false,
                kept == null ? List.of() : kept.rooms,
                kept == null ? List.of() : kept.closedRooms,
                kept == null ? List.of() : kept.cases,
                kept == null ? List.of() : kept.unplaced);
    }

    public Map<String, String> roomByCase() {
        Map<String, String> roomByCase = new HashMap<>();
        rooms.forEach(room -> room.cases().forEach(id -> roomByCase.put(id, room.id())));
        return roomByCase;
    }

    /** Whether its rooms still meet the risk of this problem, whose cases are the same. */
    public boolean holdsFor(RoomProblem problem) {
        SolveStats none = new SolveStats(0, 0, false);
        return AllocationCheck.fault(problem, new Allocation(Status.FAILED, null, 0, 0, rooms, unplaced, none))
                .isEmpty();
    }
}
