package dev.headroom.planning.clinic;

import dev.headroom.model.clinic.Costs;
import dev.headroom.planning.clinic.times.WorkingTime;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A record of the scores topic: a schedule's promises beside what the clock then showed.
 *
 * @param visits how many people came
 * @param expectedWait and {@code actualWait}: means over those people
 */
public record ShiftScore(
        String clinic,
        String shift,
        String provider,
        Instant start,
        long revision,
        int visits,
        double expectedWait,
        double actualWait,
        @Nullable Double expectedOvertime,
        double actualOvertime,
        @Nullable Double expectedCost,
        double actualCost,
        @Nullable Double worstCaseCost) {

    /** Null until every appointment has an outcome. */
    public static @Nullable ShiftScore of(
            PublishedSchedule schedule,
            Shift shift,
            ClinicSettings settings,
            Function<String, @Nullable KeptVisit> visits) {
        if (!schedule.hasPlan() || schedule.appointments().isEmpty()) {
            return null;
        }
        Costs costs = Objects.requireNonNullElse(shift.costs(), settings.costs());
        Map<String, Double> prices = new HashMap<>();
        for (Booking booking : shift.appointments()) {
            prices.put(booking.id(), Objects.requireNonNullElse(booking.waitingCost(), costs.waiting()));
        }
        int came = 0;
        double promised = 0;
        double waited = 0;
        double cost = 0;
        double worked = 0;
        double horizon = shift.minutesTo(schedule.end());
        double finish = horizon;
        WorkingTime hours = WorkingTime.of(shift);
        double inBreaks = 0;
        for (PublishedSchedule.Slot slot : schedule.appointments()) {
            KeptVisit visit = visits.apply(slot.id());
            if (visit == null || visit.tellsNothingOfTime()) {
                return null;
            }
            if (visit.observation().came()) {
                double began = shift.minutesTo(visit.start());
                double wait = Math.max(0, began - shift.minutesTo(slot.start()));
                came++;
                promised += slot.expectedWait();
                waited += wait;
                cost += prices.getOrDefault(slot.id(), costs.waiting()) * wait;
                worked += visit.observation().minutes();
                double ended = began + visit.observation().minutes();
                finish = Math.max(finish, ended);
                inBreaks += hours.breaks().stream()
                        .mapToDouble(pause -> pause.nearest(ended) - pause.nearest(began))
                        .sum();
            }
        }
        double overtime = finish - horizon + inBreaks;
        return new ShiftScore(
                schedule.clinic(),
                schedule.shift(),
                schedule.provider(),
                schedule.start(),
                schedule.header().revision(),
                came,
                promised / Math.max(1, came),
                waited / Math.max(1, came),
                schedule.expectedOvertime(),
                overtime,
                schedule.expectedCost(),
                cost
                        + costs.idle() * Math.max(0, hours.workedBy(horizon) + overtime - worked)
                        + costs.overtime() * overtime,
                schedule.worstCaseCost());
    }
}
