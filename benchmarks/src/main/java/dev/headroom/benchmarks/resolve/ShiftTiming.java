package dev.headroom.benchmarks.resolve;

import dev.headroom.benchmarks.Medians;
import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.estimate.visits.ClinicTallies;
import dev.headroom.model.estimate.visits.Observation;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.planning.clinic.ShiftModel;
import dev.headroom.planning.clinic.ShiftPlanner;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Times all that the stream's solver thread does for a shift of SIZE, with "windows" (told times) or "free": simulating days,
 * solving, checking, rounding, and costing the times and their rivals. Between warm runs the provider sees ten more people.
 */
public final class ShiftTiming {
    private static final ClinicSettings SETTINGS = ClinicSettings.DEFAULT;
    private static final Instant START = Instant.parse("2026-03-03T08:00:00Z");
    private static final int SLOT_SECONDS = 990;
    private static final int HISTORY = 600;
    private static final int STEPS = 16;

    private ShiftTiming() {}

    public static void main(String[] args) {
        int n = Integer.parseInt(args[0]);
        List<Booking> bookings = IntStream.range(0, n)
                .mapToObj(i -> Booking.of("a" + i, "t" + i % 3)
                        .withToldStart(args[1].equals("windows") ? START.plusSeconds((long) i * SLOT_SECONDS) : null))
                .toList();
        Shift shift = Shift.of("s", "c", "p", START, START.plusSeconds((long) n * SLOT_SECONDS), bookings);
        List<ProviderEstimates> estimates = IntStream.range(0, 2 * STEPS)
                .mapToObj(step -> estimates(HISTORY + 10 * Math.abs(step - STEPS)))
                .toList();
        ShiftPlanner kept = new ShiftPlanner();
        int[] next = {0};
        Medians.print("warm", run -> plan(kept, shift, estimates.get(next[0]++ % estimates.size())));
        Medians.print("cold", run -> plan(new ShiftPlanner(), shift, estimates.get(run % estimates.size())));
    }

    private static ProviderEstimates estimates(int visits) {
        ClinicTallies tallies = SETTINGS.emptyTallies();
        List<Observation> seen = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < visits; k++) {
            long start = START.minus(Duration.ofDays(60 - k / 20))
                    .plusSeconds(k % 20 * 1200L)
                    .toEpochMilli();
            seen.add(new Observation(
                    "t" + k % 3, start, (int) (60_000 * (10 + 4 * (k % 3)) * Math.exp(0.35 * random.nextGaussian()))));
            tallies.add("p", seen.get(k), 1);
        }
        return tallies.estimates("p", seen);
    }

    private static void plan(ShiftPlanner planner, Shift shift, ProviderEstimates estimates) {
        ShiftModel model = new ShiftModel(shift, shift.appointments(), estimates, Map.of(), SETTINGS);
        if (planner.propose(model, null, Deadline.none()).status() != Status.OPTIMAL) {
            throw new IllegalStateException("a shift was not planned");
        }
    }
}
