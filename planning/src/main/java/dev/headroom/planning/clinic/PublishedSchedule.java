package dev.headroom.planning.clinic;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.headroom.model.SolveStats;
import dev.headroom.model.clinic.Costs;
import dev.headroom.model.clinic.ExtremalScenario;
import dev.headroom.planning.event.ShiftBreak;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.plan.PlanHeader;
import dev.headroom.planning.plan.PlanStatus;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A record of the schedules topic. Its figures are those of the rounded times, and are null when there is no plan.
 *
 * @param appointments in the order of their starts; when planning has failed, those last published that are still booked
 * @param gap the solver's relative gap of the times before rounding
 * @param asBooked the told times; it, the {@code gain} over it and the {@code calls} are null where nobody has one
 */
public record PublishedSchedule(
        String clinic,
        String shift,
        String provider,
        Instant start,
        Instant end,
        @JsonUnwrapped PlanHeader header,
        @Nullable String message,
        List<String> warnings,
        List<Slot> appointments,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<ShiftBreak> breaks,
        @Nullable Double expectedCost,
        @Nullable Double worstCaseCost,
        @Nullable Double expectedOvertime,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Overrun> overruns,
        @Nullable Double expectedIdle,
        @Nullable Costs costs,
        @Nullable Comparison equalSlots,
        @Nullable Comparison asBooked,
        @Nullable Double gain,
        @Nullable List<Call> calls,
        boolean restsOnDefaults,
        @Nullable ModelChoice model,
        @Nullable Double gap,
        @Nullable SolveStats solve,
        @Nullable List<ExtremalScenario> extremal) {

    public PublishedSchedule {
        // A schedule that an earlier release stored has none.
        warnings = Objects.requireNonNullElse(warnings, List.of());
        breaks = Objects.requireNonNullElse(breaks, List.of());
        overruns = Objects.requireNonNullElse(overruns, List.of());
    }

    public PlanStatus status() {
        return header.status();
    }

    /** Whether the times are those of a solve of the shift as it is booked. */
    public boolean hasPlan() {
        return expectedCost != null;
    }

    /**
     * One appointment's time.
     *
     * @param previousStart its start in the revision before; null if it is new
     * @param called has been given a new time once, and so keeps it
     * @param pinned by the shift or by a pin of its own, and not merely frozen
     */
    public record Slot(
            String id,
            String type,
            Instant start,
            double expectedWait,
            double expectedMinutes,
            @Nullable Instant previousStart,
            @Nullable Instant toldStart,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean called,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean pinned) {}

    /** A part of the expected overtime that does not follow the shift's end: it lies in a break, or before the start. */
    public record Overrun(Instant start, double minutes) {}

    /**
     * Someone to tell of a new time.
     *
     * @param minutes how much later it is; below 0 for earlier
     */
    public record Call(String id, Instant toldStart, Instant start, double minutes) {}

    /**
     * What to expect of other times under the same estimates.
     *
     * @param expectedWait the mean over appointments
     */
    public record Comparison(
            double expectedCost, @Nullable Double worstCaseCost, double expectedWait, double expectedOvertime) {}
}
