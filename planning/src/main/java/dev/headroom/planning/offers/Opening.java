package dev.headroom.planning.offers;

import dev.headroom.model.clinic.Costs;
import dev.headroom.model.estimate.visits.DurationEstimate;
import dev.headroom.planning.clinic.PublishedSchedule;
import dev.headroom.planning.clinic.ShiftModel;
import dev.headroom.planning.clinic.ToldTimes;
import dev.headroom.planning.clinic.times.WorkingTime;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A shift that can still be booked into.
 *
 * @param expectedAppointments how many it will have when it is full; null to go by its working time
 * @param held in time order
 */
public record Opening(
        String shift,
        String provider,
        Instant start,
        WorkingTime hours,
        Costs costs,
        double roundTo,
        @Nullable Integer expectedAppointments,
        List<Held> held) {
    /** A time that is taken, in minutes from the shift's start. */
    public record Held(double start, String type, VisitLength length, double waitingCost) {}

    public static Opening empty(String shift, String provider, Instant start, double minutes, ClinicSettings settings) {
        return new Opening(
                shift,
                provider,
                start,
                new WorkingTime(minutes, List.of()),
                settings.costs(),
                settings.roundTo(),
                null,
                List.of());
    }

    /** Each booking is held where its patient expects it. Null while one has no time yet, as nothing can then be fitted around it. */
    public static @Nullable Opening of(ShiftModel plan, @Nullable PublishedSchedule schedule) {
        Shift shift = plan.shift;
        Map<String, Instant> times = ToldTimes.of(shift, schedule);
        double[] prices = plan.waitingCosts();
        List<Held> held = new ArrayList<>();
        for (int i = 0; i < prices.length; i++) {
            Instant time = times.get(plan.order.get(i).id());
            if (time == null) {
                return null;
            }
            DurationEstimate own = plan.durations.get(i);
            held.add(new Held(
                    shift.minutesTo(time),
                    plan.order.get(i).type(),
                    new VisitLength(own.mean(), own.sd(), plan.showProbability(i)),
                    prices[i]));
        }
        held.sort(Comparator.comparingDouble(Held::start));
        return new Opening(
                shift.id(),
                shift.provider(),
                shift.start(),
                WorkingTime.of(shift),
                plan.costs,
                plan.roundTo,
                shift.expectedAppointments(),
                held);
    }

    public Opening with(@Nullable Integer expected, List<Held> taken) {
        return new Opening(
                shift,
                provider,
                start,
                hours,
                costs,
                roundTo,
                expected,
                taken.stream().sorted(Comparator.comparingDouble(Held::start)).toList());
    }

    public Instant at(double minutes) {
        return start.plusMillis(Math.round(60_000 * minutes));
    }

    public double minutesTo(Instant time) {
        return (time.toEpochMilli() - start.toEpochMilli()) / 60_000.0;
    }
}
