package dev.headroom.services.backtest.visits;

import dev.headroom.model.clinic.Costs;
import dev.headroom.model.clinic.RealisedCost;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Visit;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Plans past shifts from what was known before each, and plays their real durations against the plans. */
final class Replay {
    private static final int MOST_SHIFTS_BY_DEFAULT = 300;
    private static final double LONGEST_SHIFT_MINUTES = 48 * 60;

    private final Setup setup;
    private final int shiftsFound;
    private final List<PastShift> planned;
    private final List<Foresight> foresight;

    /** {@code visits} holds the final version of each completed visit and no-show. */
    Replay(List<Visit> visits, Setup setup) {
        this.setup = setup;
        List<PastShift> found = PastShift.gather(visits, Duration.ofMinutes(setup.breakMinutes())).stream()
                .filter(PastShift::isWorthPlanning)
                .toList();
        shiftsFound = found.size();
        int wanted = setup.shifts() != null
                ? setup.shifts()
                : Math.min(MOST_SHIFTS_BY_DEFAULT, Math.max(2, shiftsFound / 2));
        planned = found.subList(Math.max(0, shiftsFound - wanted), shiftsFound);
        Learner learner = new Learner(visits, setup.history());
        foresight = planned.stream()
                .map(shift -> book(shift, learner.estimatesBefore(shift.first())))
                .toList();
    }

    int shiftsFound() {
        return shiftsFound;
    }

    List<PastShift> planned() {
        return planned;
    }

    /** One outcome for each planned shift, in order. */
    List<ShiftOutcome> run(Policy policy, Costs costs) {
        return IntStream.range(0, planned.size())
                .parallel()
                .mapToObj(i -> play(policy, costs, foresight.get(i), planned.get(i)))
                .toList();
    }

    private Foresight book(PastShift shift, ProviderEstimates estimates) {
        List<Booking> appointments = shift.visits().stream()
                .map(visit -> Booking.of(visit.id(), visit.type()))
                .toList();
        double minutes = setup.horizon()
                * Arrays.stream(Foresight.expectedWork(appointments, estimates)).sum();
        Visit first = shift.first();
        Instant end = first.start().plusMillis((long) Math.ceil(60_000 * Math.min(minutes, LONGEST_SHIFT_MINUTES)));
        return new Foresight(
                Shift.of(first.id(), first.clinic(), first.provider(), first.start(), end, appointments), estimates);
    }

    private ShiftOutcome play(Policy policy, Costs costs, Foresight known, PastShift shift) {
        Optional<double[]> plan = policy.starts(known, costs, setup.roundTo());
        double[] starts = plan.or(() -> RuleOfThumb.EQUAL_SLOTS.starts(known, costs, setup.roundTo()))
                .orElseThrow();
        double[] work = shift.visits().stream()
                .mapToDouble(visit -> setup.stress() * visit.minutes())
                .toArray();
        RealisedCost realised = RealisedCost.of(costs, known.horizon(), starts, work);
        List<Double> waits = IntStream.range(0, work.length)
                .filter(i -> work[i] > 0)
                .mapToObj(i -> realised.waits()[i])
                .toList();
        return new ShiftOutcome(
                Arrays.stream(starts).boxed().toList(),
                waits,
                realised.idle(),
                realised.overtime(),
                realised.cost(),
                plan.isPresent());
    }
}
