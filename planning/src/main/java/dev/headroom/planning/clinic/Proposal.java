package dev.headroom.planning.clinic;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import org.jspecify.annotations.Nullable;

/**
 * What a solve found for a shift.
 *
 * @param best the rounded plan; null when the shift is infeasible or empty
 * @param standing the published times under today's estimates; null when there are none to compare with
 * @param asBooked the told times; null when there are none
 */
public record Proposal(
        Status status,
        @Nullable String message,
        double gap,
        SolveStats solve,
        @Nullable Timetable best,
        @Nullable Timetable standing,
        @Nullable Timetable equalSlots,
        @Nullable Timetable asBooked) {}
