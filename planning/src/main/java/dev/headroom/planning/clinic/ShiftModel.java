package dev.headroom.planning.clinic;

import dev.headroom.model.Deadline;
import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.Costs;
import dev.headroom.model.clinic.WorkScenarios;
import dev.headroom.model.estimate.visits.DurationEstimate;
import dev.headroom.model.estimate.visits.DurationShape;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.model.estimate.visits.SimulatedDays;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.Correlation;
import dev.headroom.planning.clinic.visits.VisitWarnings;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A shift's appointments in one order, with today's estimates, as problems for the solver. */
public final class ShiftModel {
    /** How many equally likely lengths stand for a distribution under {@code marginals}. */
    private static final int MARGINAL_SLICES = 20;

    final Shift shift;
    final List<Booking> order;
    final List<DurationEstimate> durations;
    final Costs costs;
    final double roundTo;
    final AppointmentModel model;

    /** The model that proves the worst case: the plan's own, or the moments behind its scenarios. */
    final AppointmentModel bound;

    private final ProviderEstimates estimates;
    private final ClinicSettings settings;
    private final ModelChoice choice;
    private final Map<DurationKey, DurationShape> shapes = new HashMap<>();
    private double @Nullable [][] days;

    private record DurationKey(String type, DurationEstimate estimate) {}

    public ShiftModel(Shift shift, List<Booking> order, ProviderEstimates estimates, ClinicSettings settings) {
        this.shift = shift;
        this.order = order;
        this.estimates = estimates;
        this.settings = settings;
        durations = order.stream()
                .map(booking -> estimates.of(booking.type(), booking.bookedMinutes()))
                .toList();
        costs = Objects.requireNonNullElse(shift.costs(), settings.costs());
        roundTo = Objects.requireNonNullElse(shift.roundTo(), settings.roundTo());
        choice = Objects.requireNonNullElse(shift.model(), ModelChoice.UNSET).orElse(settings.model());
        Ambiguity learned = new Ambiguity(
                average(each -> each.ambiguity().gamma1(), 0),
                average(each -> each.ambiguity().gamma2(), 1));
        model = choice.appointmentModel("balanced", learned, average(DurationEstimate::robustness, 0));
        boolean fromScenarios =
                model instanceof AppointmentModel.Scenarios || model instanceof AppointmentModel.Balanced;
        bound = fromScenarios ? new AppointmentModel.Moments(blockSize(), choice.ambiguity(learned)) : model;
    }

    /** Refuses, by name, a shift that asks for what its model cannot express. */
    public static void check(Shift shift, ClinicSettings settings) {
        boolean plain = shift.overtimeRisk() == null
                && !shift.extremal()
                && !Objects.requireNonNullElse(shift.costs(), settings.costs()).waitingOnlyIfPresent();
        if (!plain && !shift.cancelled() && !shift.appointments().isEmpty()) {
            ProviderEstimates none = settings.emptyTallies().estimates(shift.provider(), List.of());
            ShiftModel first = new ShiftModel(shift, shift.appointments().subList(0, 1), none, settings);
            // With one appointment and no time, all that the solver does is refuse what it must.
            new AppointmentPlanner().plan(first.toPlan().withExtremal(shift.extremal()), Deadline.after(Duration.ZERO));
        }
    }

    ShiftModel reordered(List<Booking> other) {
        return other.equals(order) ? this : new ShiftModel(shift, other, estimates, settings);
    }

    List<String> typesWithoutHistory() {
        return IntStream.range(0, order.size())
                .filter(i -> durations.get(i).restsOnDefaults())
                .mapToObj(i -> order.get(i).type())
                .distinct()
                .toList();
    }

    List<String> warnings() {
        return IntStream.range(0, order.size())
                .boxed()
                .flatMap(i -> VisitWarnings.of(shift.provider(), order.get(i).type(), durations.get(i)))
                .distinct()
                .toList();
    }

    boolean restsOnDefaults() {
        return !typesWithoutHistory().isEmpty();
    }

    double[] waitingCosts() {
        return order.stream()
                .mapToDouble(booking -> Objects.requireNonNullElse(booking.waitingCost(), costs.waiting()))
                .toArray();
    }

    public double horizon() {
        return shift.minutesTo(shift.end());
    }

    @Nullable
    Double pin(int position) {
        var pinned = order.get(position).pinnedStart();
        return pinned == null ? null : shift.minutesTo(pinned);
    }

    /** A problem's time 0 is its first start, which a pin can put after the shift's. */
    double origin() {
        return Objects.requireNonNullElse(pin(0), 0.0);
    }

    /** The problem whose answer, added to the {@link #origin}, is the plan. */
    AppointmentProblem toPlan() {
        return problem(model, costs, origin(), this::pin).withOvertimeRisk(shift.overtimeRisk());
    }

    /** The problem whose objective is the worst case of given starts. */
    AppointmentProblem toBound(double[] starts) {
        // Moments cannot tell who came, and charging everyone's wait keeps this an upper bound.
        Costs prices = bound instanceof AppointmentModel.Moments
                ? new Costs(costs.waiting(), costs.idle(), costs.overtime())
                : costs;
        return problem(bound, prices, starts[0], i -> starts[i]);
    }

    /** Equally likely days of work, by day and position. */
    double[][] days() {
        if (days == null) {
            // Gammas that are given do not widen with drift, and the days must stay inside the ambiguity set.
            boolean paced =
                    bound instanceof AppointmentModel.Moments && choice.gamma1() == null && choice.gamma2() == null;
            List<SimulatedDays.Source> sources = new ArrayList<>();
            for (int i = 0; i < order.size(); i++) {
                double pace =
                        paced ? durations.get(i).recentMean() / durations.get(i).mean() : 1;
                sources.add(new SimulatedDays.Source(shape(i), showProbability(i), pace));
            }
            days = SimulatedDays.draw(sources, estimates.correlations(), settings.scenarios());
        }
        return days;
    }

    private AppointmentProblem problem(
            AppointmentModel kind, Costs prices, double origin, IntFunction<@Nullable Double> pins) {
        List<Appointment> appointments = new ArrayList<>();
        for (int i = 0; i < order.size(); i++) {
            Double pin = pins.apply(i);
            appointments.add(appointment(kind, i)
                    .withPinnedStart(pin == null ? null : pin - origin)
                    .withWaitingCost(order.get(i).waitingCost()));
        }
        AppointmentProblem problem =
                AppointmentProblem.of(horizon() - origin, appointments, kind).withCosts(prices);
        if (kind instanceof AppointmentModel.Scenarios || kind instanceof AppointmentModel.Balanced) {
            problem = problem.withScenarios(WorkScenarios.of(days()));
        }
        return problem.withCorrelations(correlations());
    }

    private Appointment appointment(AppointmentModel kind, int i) {
        Appointment appointment = Appointment.of(
                        durations.get(i).mean(), durations.get(i).sd())
                .withId(order.get(i).id())
                .withShowProbability(showProbability(i));
        if (kind instanceof AppointmentModel.Range) {
            return appointment.withRange(shape(i).min(), shape(i).max());
        }
        if (kind instanceof AppointmentModel.Marginals) {
            return appointment.withSamples(
                    Arrays.stream(shape(i).slices(MARGINAL_SLICES)).boxed().toList());
        }
        return appointment;
    }

    private List<Correlation> correlations() {
        List<Correlation> correlations = new ArrayList<>();
        for (int lag = 1; lag < Math.max(2, blockSize()); lag++) {
            for (int i = lag; i < order.size(); i++) {
                correlations.add(
                        new Correlation(i - lag, i, estimates.correlations().at(lag)));
            }
        }
        return correlations;
    }

    private int blockSize() {
        return Objects.requireNonNullElse(choice.blockSize(), AppointmentModel.Moments.PAIRS.blockSize());
    }

    private double showProbability(int i) {
        return Objects.requireNonNullElse(
                order.get(i).showProbability(), durations.get(i).showProbability());
    }

    private DurationShape shape(int i) {
        return shapes.computeIfAbsent(
                new DurationKey(order.get(i).type(), durations.get(i)), key -> estimates.shape(key.type, key.estimate));
    }

    private double average(ToDoubleFunction<DurationEstimate> figure, double ofNone) {
        return durations.stream().mapToDouble(figure).average().orElse(ofNone);
    }
}
