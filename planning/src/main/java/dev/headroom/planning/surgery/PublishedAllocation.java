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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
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
        @Nullable RoomMargin calibration,
        @Nullable Double turnoverMinutes,
        boolean restsOnDefaults,
        List<TimedRoom> rooms,
        List<String> closedRooms,
        List<Case> cases,
        List<String> unplaced) {
    public static final Codec<PublishedAllocation> CODEC = Json.codec(2, PublishedAllocation.class);

    private static final int MOST_NAMED = 10;
    private static final String ON_DEFAULTS =
            "Some durations rest on defaults, as their provider has completed no case of the type.";

    public PublishedAllocation {
        // An allocation that an earlier release stored has none.
        warnings = Objects.requireNonNullElse(warnings, List.of());
    }

    /**
     * A case, the minutes it was planned at, its room, and its room in the revision before.
     *
     * @param start when it is to be ready
     * @param expectedStart when the room is, if the cases before it take their means
     */
    public record Case(
            String id,
            String provider,
            String type,
            double mean,
            double sd,
            @Nullable String room,
            @Nullable Instant start,
            @Nullable Instant expectedStart,
            @Nullable String previousRoom) {
        public boolean moved() {
            return room != null && previousRoom != null && !room.equals(previousRoom);
        }
    }

    public static PublishedAllocation of(
            EstimatedList estimated, TheatrePlan plan, Map<String, String> before, PlanHeader header) {
        SurgeryList list = estimated.list();
        Allocation allocation = plan.allocation();
        boolean planned = allocation.status().hasPlan();
        Map<String, String> roomByCase = allocation.roomByCase();
        return new PublishedAllocation(
                list.clinic(),
                list.id(),
                list.start(),
                header,
                planned && estimated.restsOnDefaults()
                        ? withDefaults(plan.message(), estimated.guessedCases())
                        : plan.message(),
                estimated.warnings(),
                planned ? allocation.objective() : null,
                planned ? allocation.lowerBound() : null,
                planned ? allocation.gap() : null,
                allocation.solve(),
                list.risk(),
                estimated.modelChoice(),
                estimated.calibration(),
                list.turnoverMinutes(),
                estimated.restsOnDefaults(),
                plan.rooms(),
                list.rooms().stream()
                        .map(Room::id)
                        .filter(id -> !roomByCase.containsValue(id))
                        .toList(),
                estimated.cases(plan.rooms(), before),
                allocation.unplaced());
    }

    private static String withDefaults(@Nullable String message, List<String> cases) {
        String named = cases.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (cases.size() > MOST_NAMED ? " and others" : "");
        return (message == null ? "" : message + ". ") + ON_DEFAULTS + " Check the lengths of " + named
                + ", and give booked minutes where they are off.";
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
                null,
                kept == null ? null : kept.turnoverMinutes,
                false,
                kept == null ? List.of() : kept.rooms,
                kept == null ? List.of() : kept.closedRooms,
                kept == null ? List.of() : kept.cases,
                kept == null ? List.of() : kept.unplaced);
    }

    public Map<String, String> roomByCase() {
        return RoomPlanner.roomByCase(rooms);
    }

    /** Whether the rooms that were not flagged still meet the rules of this problem, whose cases are the same. */
    public boolean holdsFor(RoomProblem problem) {
        List<Allocation.OpenRoom> promised = new ArrayList<>();
        List<String> others = new ArrayList<>(unplaced);
        for (TimedRoom room : rooms) {
            if (room.flagged()) {
                others.addAll(room.cases());
            } else {
                promised.add(room.untimed());
            }
        }
        return AllocationCheck.fault(
                        problem.withOptions(problem.options().withOwnRooms(false)),
                        new Allocation(Status.FAILED, null, 0, 0, promised, others, new SolveStats(0, 0, false)))
                .isEmpty();
    }
}
