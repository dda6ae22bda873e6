package dev.headroom.planning.offers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.model.Deadline;
import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.AppointmentSolver;
import dev.headroom.model.clinic.Costs;
import dev.headroom.model.clinic.RealisedCost;
import dev.headroom.model.clinic.WorkScenarios;
import dev.headroom.model.estimate.patients.TagFit;
import dev.headroom.model.estimate.patients.Tilt;
import dev.headroom.planning.clinic.times.Window;
import dev.headroom.planning.clinic.times.WorkingTime;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.settings.BookingSettings;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ShiftOffersTest {
    private static final Instant NINE = Instant.parse("2026-03-03T09:00:00Z");
    private static final ClinicSettings SETTINGS = ClinicSettings.DEFAULT;
    private static final VisitLength SHORT = new VisitLength(15, 6, 0.9);
    private static final VisitLength LONG = new VisitLength(40, 10, 1);
    private static final ProviderLengths LENGTHS =
            new ProviderLengths(Map.of("short", SHORT, "long", LONG), List.of("short", "long"), SHORT, 0, TagFit.NONE);

    private static List<Offer> offers(Opening opening, String type, double from, double to) {
        return new ShiftOffers(opening, LENGTHS, SETTINGS)
                .find(type, Tilt.NONE, opening.at(from), opening.at(to), 100, Deadline.none());
    }

    private static Opening opening(double minutes, Opening.Held... held) {
        return Opening.empty("s", "p", NINE, minutes, SETTINGS).with(null, List.of(held));
    }

    @Test
    void theNextTimeComesLaterAfterALongVisit() {
        Offer afterShort = offers(opening(240, new Opening.Held(0, "short", SHORT, 1)), "short", 0, 240)
                .get(0);
        Offer afterLong = offers(opening(240, new Opening.Held(0, "long", LONG, 1)), "short", 0, 240)
                .get(0);

        assertThat(afterShort.start()).isBetween(NINE.plusSeconds(600), NINE.plusSeconds(900));
        assertThat(afterLong.start()).isBetween(NINE.plusSeconds(35 * 60), NINE.plusSeconds(45 * 60));
        assertThat(afterShort.addedCost()).isPositive();
    }

    @Property(tries = 40, seed = "1")
    void bookingThroughOffersFillsTheShiftOnItsGridAndKeepsOutOfBreaks(@ForAll long seed) {
        Random random = new Random(seed);
        int minutes = 120 + 5 * random.nextInt(24);
        Opening empty = new Opening(
                "s",
                "p",
                NINE,
                new WorkingTime(minutes, List.of(new Window(60, 80))),
                Costs.DEFAULT,
                5,
                null,
                List.of());
        List<Opening.Held> held = new ArrayList<>();
        for (List<Offer> free = offers(empty, "short", 0, minutes);
                !free.isEmpty();
                free = offers(empty.with(null, held), "short", 0, minutes)) {
            assertThat(free)
                    .extracting(offer -> empty.minutesTo(offer.start()))
                    .allMatch(start -> start % 5 == 0 && start >= 0 && start < minutes && (start < 60 || start >= 80))
                    .noneMatch(start -> held.stream().anyMatch(other -> other.start() == start));
            held.add(new Opening.Held(
                    empty.minutesTo(free.get(random.nextInt(free.size())).start()), "short", SHORT, 1));
        }

        assertThat(held.size() * SHORT.work()).isBetween(0.8 * (minutes - 20), minutes - 20.0);
    }

    @Test
    void onlyTheWantedSpanIsOfferedAndAShiftMaySayWhenItIsFull() {
        Opening opening = opening(240, new Opening.Held(0, "short", SHORT, 1));

        assertThat(offers(opening, "long", 100, 140))
                .extracting(Offer::start)
                .isNotEmpty()
                .allSatisfy(start -> assertThat(start).isBetween(opening.at(100), opening.at(140)));
        assertThat(IntStream.range(3, 48))
                .allSatisfy(step -> assertThat(offers(opening, "short", 5 * step - 1, 5 * step + 1))
                        .extracting(Offer::start)
                        .containsExactly(opening.at(5 * step)));
        assertThat(offers(opening, "short", 101, 104)).isEmpty();
        assertThat(offers(opening.with(1, opening.held()), "short", 0, 240)).isEmpty();
    }

    /** Both are played on days that neither has seen. */
    @Test
    void aTemplateCostsWhatItSaysAndNoMoreThanTheSolversOptimum() {
        ClinicSettings byTheMinute =
                SETTINGS.planningWith(Costs.DEFAULT, ModelChoice.UNSET, 1, BookingSettings.DEFAULT);
        SlotTemplate template =
                SlotTemplate.of("p", LENGTHS, new TemplateRequest(120, null, null), byTheMinute, Deadline.none());
        SlotTemplate.Choice chosen = template.choices().get(3);
        Random random = new Random(3);
        double sigma = Math.sqrt(Math.log1p(0.16));
        double[][] days = new double[21_000][8];
        Arrays.stream(days)
                .forEach(day -> Arrays.setAll(
                        day,
                        i -> random.nextDouble() < 0.9
                                ? 15 * Math.exp(sigma * random.nextGaussian() - sigma * sigma / 2)
                                : 0));
        List<Double> best = new AppointmentSolver()
                .solve(AppointmentProblem.of(
                                120, Collections.nCopies(8, Appointment.of(15, 6)), new AppointmentModel.Scenarios())
                        .withScenarios(WorkScenarios.of(Arrays.copyOf(days, 1000))))
                .starts();
        ToDoubleFunction<List<Double>> played = starts -> Arrays.stream(days)
                .skip(1000)
                .mapToDouble(day -> RealisedCost.of(
                                Costs.DEFAULT,
                                120,
                                starts.stream().mapToDouble(start -> start).toArray(),
                                day)
                        .cost())
                .average()
                .orElseThrow();

        assertThat(chosen.booked()).isEqualTo(template.booked()).isEqualTo(8);
        assertThat(chosen.expectedSeen()).isEqualTo(7.2);
        assertThat(played.applyAsDouble(chosen.starts()))
                .isLessThan(1.02 * played.applyAsDouble(best))
                .isCloseTo(8 * chosen.expectedWait() + chosen.expectedOvertime(), withinPercentage(4));
        assertThat(template.choices())
                .extracting(SlotTemplate.Choice::expectedOvertime)
                .isSorted();
    }
}
