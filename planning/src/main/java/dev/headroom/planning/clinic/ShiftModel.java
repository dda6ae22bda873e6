package dev.headroom.planning.clinic;

import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.Costs;
import dev.headroom.model.estimate.patients.Tilt;
import dev.headroom.model.estimate.visits.DurationEstimate;
import dev.headroom.model.estimate.visits.DurationShape;
import dev.headroom.model.estimate.visits.Hurry;
import dev.headroom.model.estimate.visits.LagCorrelations;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.model.estimate.visits.SimulatedDays;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.planning.clinic.times.AllowedTimes;
import dev.headroom.planning.clinic.times.BookingOrder;
import dev.headroom.planning.clinic.times.Window;
import dev.headroom.planning.clinic.times.WorkingTime;
import dev.headroom.planning.clinic.visits.VisitWarnings;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.json.MaxMove;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A shift's appointments in one order, with their windows and today's estimates. */
public final class ShiftModel {
    public final Shift shift;
    public final List<Booking> order;
    public final List<DurationEstimate> durations;
    public final Costs costs;
    public final double roundTo;
    final WorkingTime hours;
    final AppointmentModel model;

    /** The model that proves the worst case: the plan's own, or the moments behind its scenarios. */
    final AppointmentModel bound;

    private final BookingOrder running;
    private final ProviderEstimates estimates;
    private final Map<String, Tilt> tilts;
    private final ClinicSettings settings;
    private final ModelChoice choice;
    private final Map<DurationKey, DurationShape> shapes = new HashMap<>();
    private double @Nullable [][] days;

    private record DurationKey(String type, DurationEstimate estimate) {}

    /** The {@code tilts} are by booking; one that has none is like any of its type. */
    public ShiftModel(
            Shift shift,
            List<Booking> listed,
            ProviderEstimates estimates,
            Map<String, Tilt> tilts,
            ClinicSettings settings) {
        this(
                shift,
                BookingOrder.of(shift, listed, maxMove(shift, settings), booking -> {
                    DurationEstimate own = estimate(booking, estimates, tilts);
                    return own.mean() * Objects.requireNonNullElse(booking.showProbability(), own.showProbability());
                }),
                estimates,
                tilts,
                settings);
    }

    private ShiftModel(
            Shift shift,
            BookingOrder running,
            ProviderEstimates estimates,
            Map<String, Tilt> tilts,
            ClinicSettings settings) {
        this.shift = shift;
        this.running = running;
        this.estimates = estimates;
        this.tilts = tilts;
        this.settings = settings;
        order = running.bookings();
        hours = WorkingTime.of(shift);
        durations = order.stream()
                .map(booking -> estimate(booking, estimates, tilts))
                .toList();
        costs = Objects.requireNonNullElse(shift.costs(), settings.costs());
        roundTo = Objects.requireNonNullElse(shift.roundTo(), settings.roundTo());
        choice = Objects.requireNonNullElse(shift.model(), ModelChoice.UNSET).orElse(settings.model());
        Ambiguity learned = new Ambiguity(
                average(each -> each.ambiguity().gamma1(), 0),
                average(each -> each.ambiguity().gamma2(), 1));
        model = choice.appointmentModel("balanced", learned, average(DurationEstimate::robustness, 0));
        bound = isSimulated() ? choice.moments(learned) : model;
    }

    /** Refuses, by name, a shift that asks for what its model cannot express. */
    public static void check(Shift shift, ClinicSettings settings) {
        checkRangePrices(shift, settings);
        boolean plain = shift.overtimeRisk() == null
                && shift.limits().isEmpty()
                && !shift.extremal()
                && !Objects.requireNonNullElse(shift.costs(), settings.costs()).waitingOnlyIfPresent();
        if (!plain && !shift.cancelled() && !shift.appointments().isEmpty()) {
            ProviderEstimates none = settings.emptyTallies().estimates(shift.provider(), List.of());
            ShiftModel first = new ShiftModel(shift, shift.appointments().subList(0, 1), none, Map.of(), settings);
            // With one appointment and no time, all that the solver does is refuse what it must.
            new AppointmentPlanner()
                    .plan(Lineup.of(first).toPlan().withExtremal(shift.extremal()), Deadline.after(Duration.ZERO));
        }
    }

    private static void checkRangePrices(Shift shift, ClinicSettings settings) {
        String type = Objects.requireNonNullElse(shift.model(), ModelChoice.UNSET)
                .orElse(settings.model())
                .type();
        for (int i = 0;
                !"range".equals(type)
                        && !shift.cancelled()
                        && i < shift.appointments().size();
                i++) {
            Booking booking = shift.appointments().get(i);
            if (booking.absentWaitingCost() != null || booking.idleCost() != null) {
                throw new InvalidInputException(
                        "appointments[" + i + "]." + (booking.idleCost() == null ? "absentWaitingCost" : "idleCost"),
                        "needs the range model; give the shift that model.type, or leave it out");
            }
        }
    }

    /** Whether the booking could be pinned at a time without breaking any of its limits. */
    static boolean allows(Shift shift, Booking booking, Instant time, ClinicSettings settings) {
        WorkingTime hours = WorkingTime.of(shift);
        double minutes = shift.minutesTo(time);
        return hours.isOpen(minutes)
                && AllowedTimes.of(booking, shift, hours, maxMove(shift, settings))
                        .contains(minutes);
    }

    private static MaxMove maxMove(Shift shift, ClinicSettings settings) {
        return Objects.requireNonNullElse(shift.maxMove(), settings.booking().maxMove());
    }

    ShiftModel reordered(List<Booking> other) {
        return other.equals(order) ? this : new ShiftModel(shift, running.reordered(other), estimates, tilts, settings);
    }

    /** Whether the model's cost is mostly that of the simulated days. */
    boolean isSimulated() {
        return model instanceof AppointmentModel.Scenarios || model instanceof AppointmentModel.Balanced;
    }

    List<String> typesWithoutHistory() {
        return IntStream.range(0, order.size())
                .filter(i -> durations.get(i).restsOnDefaults())
                .mapToObj(i -> order.get(i).type())
                .distinct()
                .toList();
    }

    List<String> warnings() {
        Stream<String> setAside = IntStream.range(0, order.size())
                .boxed()
                .flatMap(i -> VisitWarnings.of(shift.provider(), order.get(i).type(), durations.get(i)));
        return Stream.concat(running.conflicts().stream(), setAside).distinct().toList();
    }

    boolean restsOnDefaults() {
        return !typesWithoutHistory().isEmpty();
    }

    public double[] waitingCosts() {
        return order.stream()
                .mapToDouble(booking -> Objects.requireNonNullElse(booking.waitingCost(), costs.waiting()))
                .toArray();
    }

    /** Where waiting is free, a call is priced in minutes of overtime. */
    double callCost() {
        return settings.booking().callCost() * (costs.waiting() > 0 ? costs.waiting() : costs.overtime());
    }

    List<Window> windows() {
        return running.windows();
    }

    /** NaN for a booking that has no told time. */
    double[] told() {
        return order.stream()
                .mapToDouble(booking -> booking.toldStart() == null ? Double.NaN : shift.minutesTo(booking.toldStart()))
                .toArray();
    }

    boolean hasToldTimes() {
        return order.stream().anyMatch(booking -> booking.toldStart() != null);
    }

    /** Equally likely days of work, by day and position. */
    double[][] days() {
        if (days == null) {
            days = SimulatedDays.draw(
                    IntStream.range(0, order.size()).mapToObj(this::source).toList(),
                    correlations(),
                    settings.scenarios());
        }
        return days;
    }

    public SimulatedDays.Source source(int i) {
        // Gammas that are given do not widen with drift, and the days must stay inside the ambiguity set.
        boolean paced = bound instanceof AppointmentModel.Moments && choice.gamma1() == null && choice.gamma2() == null;
        return new SimulatedDays.Source(
                shape(i),
                showProbability(i),
                paced ? durations.get(i).recentMean() / durations.get(i).mean() : 1);
    }

    public Hurry hurry() {
        return estimates.hurry();
    }

    LagCorrelations correlations() {
        return estimates.correlations();
    }

    /** How many places apart two appointments can be for the model to read their correlation. */
    int reach() {
        return model instanceof AppointmentModel.Covariance
                ? order.size()
                : Math.max(1, choice.moments(Ambiguity.NONE).blockSize() - 1);
    }

    public double showProbability(int i) {
        return Objects.requireNonNullElse(
                order.get(i).showProbability(), durations.get(i).showProbability());
    }

    DurationShape shape(int i) {
        Tilt tilt = tilts.getOrDefault(order.get(i).id(), Tilt.NONE);
        return shapes.computeIfAbsent(
                new DurationKey(order.get(i).type(), durations.get(i)),
                key -> estimates.shape(key.type, tilt, key.estimate));
    }

    private static DurationEstimate estimate(Booking booking, ProviderEstimates estimates, Map<String, Tilt> tilts) {
        return estimates
                .of(booking.type(), booking.bookedMinutes())
                .tilted(tilts.getOrDefault(booking.id(), Tilt.NONE));
    }

    private double average(ToDoubleFunction<DurationEstimate> figure, double ofNone) {
        return durations.stream().mapToDouble(figure).average().orElse(ofNone);
    }
}
