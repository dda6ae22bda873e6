package dev.headroom.services.backtest.visits;

import dev.headroom.model.clinic.Costs;
import dev.headroom.model.clinic.RealisedCost;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.planning.clinic.visits.ClinicHistory;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Visit;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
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
                .map(shift -> book(shift, learner.before(shift.first())))
                .toList();
    }

    int shiftsFound() {
        return shiftsFound;
    }

    List<PastShift> planned() {
        return planned;
    }

    Foresight foresight(int shift) {
        return foresight.get(shift);
    }

    Setup setup() {
        return setup;
    }

    /** One outcome for each planned shift, in order. */
    List<ShiftOutcome> run(Policy policy, Costs costs, Runnable afterEach) {
        return IntStream.range(0, planned.size())
                .parallel()
                .mapToObj(i -> {
                    ShiftOutcome outcome = play(policy, costs, foresight.get(i), planned.get(i));
                    afterEach.run();
                    return outcome;
                })
                .toList();
    }

    private Foresight book(PastShift shift, ClinicHistory history) {
        ProviderEstimates estimates = history.estimates(shift.first().provider());
        List<Booking> appointments = shift.visits().stream()
                .map(visit -> Booking.of(visit.id(), visit.type()).withPatient(visit.patient(), visit.tags()))
                .toList();
        double minutes = setup.horizon()
                * Arrays.stream(Foresight.expectedWork(appointments, estimates)).sum();
        Visit first = shift.first();
        Instant end = first.start().plusMillis((long) Math.ceil(60_000 * Math.min(minutes, LONGEST_SHIFT_MINUTES)));
        Shift booking = Shift.of(first.id(), first.clinic(), first.provider(), first.start(), end, appointments);
        return new Foresight(booking, estimates, history.tilts(booking));
    }

    private ShiftOutcome play(Policy policy, Costs costs, Foresight known, PastShift shift) {
        double[] equal = RuleOfThumb.EQUAL_SLOTS.starts(known, costs, setup).orElseThrow();
        Optional<double[]> plan = policy.starts(known, costs, setup);
        double[] starts = plan.orElse(equal);
        List<Integer> turns = IntStream.range(0, starts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> starts[i]))
                .toList();
        double first = starts[turns.get(0)];
        double[] work = turns.stream()
                .mapToDouble(i -> setup.stress() * shift.visits().get(i).minutes())
                .toArray();
        RealisedCost realised = RealisedCost.of(
                costs,
                known.horizon() - first,
                turns.stream().mapToDouble(i -> starts[i] - first).toArray(),
                work);
        List<Double> waits = IntStream.range(0, work.length)
                .filter(i -> work[i] > 0)
                .mapToObj(i -> realised.waits()[i])
                .toList();
        long calls = policy == BookingPolicy.TOLD_TIMES
                ? turns.stream()
                        .filter(i -> Math.abs(starts[i] - equal[i]) > 1e-3)
                        .count()
                : 0;
        return new ShiftOutcome(
                Arrays.stream(starts).boxed().toList(),
                waits,
                realised.idle() + first,
                realised.overtime(),
                realised.cost() + costs.idle() * first,
                calls,
                plan.isPresent());
    }
}
