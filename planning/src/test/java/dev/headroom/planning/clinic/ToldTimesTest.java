package dev.headroom.planning.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.Deadline;
import dev.headroom.planning.clinic.visits.ClinicHistory;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.plan.PlanHeader;
import dev.headroom.planning.plan.PlanStatus;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Shifts with no history, whose visits take their booked minutes, give or take 40%. */
class ToldTimesTest {
    private static final Instant NINE = Instant.parse("2026-03-03T09:00:00Z");
    private static final ClinicSettings SETTINGS = ClinicSettings.DEFAULT;

    private static String at(double minutes) {
        return NINE.plusMillis(Math.round(60_000 * minutes)).toString();
    }

    private static ObjectNode shift(int minutes, double... told) {
        ObjectNode shift =
                Json.MAPPER.valueToTree(Shift.of("s", "c", "p", NINE, Instant.parse(at(minutes)), List.of()));
        for (int i = 0; i < told.length; i++) {
            shift.withArray("appointments")
                    .addObject()
                    .put("id", "a" + i)
                    .put("type", "t")
                    .put("bookedMinutes", 15)
                    .put("toldStart", Double.isNaN(told[i]) ? null : at(told[i]));
        }
        return shift;
    }

    private static double[] untold(int n) {
        return DoubleStream.generate(() -> Double.NaN).limit(n).toArray();
    }

    private static ObjectNode booking(ObjectNode shift, int i) {
        return (ObjectNode) shift.get("appointments").get(i);
    }

    private static PublishedSchedule plan(ObjectNode json) {
        Shift shift = Shift.from(Fields.of(json));
        Proposal proposal = new ShiftPlanner()
                .propose(
                        new ShiftModel(
                                shift,
                                shift.appointments(),
                                new ClinicHistory(SETTINGS).estimates("p"),
                                Map.of(),
                                SETTINGS),
                        null,
                        Deadline.none());
        return new ScheduleDraft(shift, null, "")
                .proposing(proposal, proposal.best())
                .plan()
                .apply(new PlanHeader(1, "", NINE, PlanStatus.of(proposal.status())));
    }

    private static double start(PublishedSchedule schedule, String id) {
        return schedule.appointments().stream()
                .filter(slot -> slot.id().equals(id))
                .mapToDouble(slot -> Duration.between(NINE, slot.start()).toMillis() / 60_000.0)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void peopleWhoAreFarApartKeepTheirTimesEvenOffTheGrid() {
        PublishedSchedule schedule = plan(shift(480, 62, 390, 423));

        assertThat(schedule.appointments()).allMatch(slot -> slot.start().equals(slot.toldStart()));
        assertThat(schedule.calls()).isEmpty();
        assertThat(schedule.gain()).isZero();
        assertThat(schedule.expectedIdle()).isCloseTo(480 - 45, within(1.0));
    }

    @Test
    void aDoubleBookingIsPartedByOneCallWhoseGainIsShown() {
        ObjectNode shift = shift(240, 0, 60, 60, 180);
        shift.putObject("maxMove").put("earlier", 0).put("later", 22);

        PublishedSchedule schedule = plan(shift);

        assertThat(schedule.calls())
                .containsExactly(new PublishedSchedule.Call("a2", Instant.parse(at(60)), Instant.parse(at(80)), 20));
        assertThat(schedule.asBooked().expectedCost()).isCloseTo(15, within(0.1));
        assertThat(schedule.gain())
                .isEqualTo(schedule.asBooked().expectedCost() - schedule.expectedCost())
                .isGreaterThan(13);
    }

    @Test
    void limitsThatCannotAllHoldAreNamedAndTheToldTimeWins() {
        ObjectNode shift = shift(180, 120, 0, 60, 250);
        booking(shift, 2).put("earliest", at(100));

        PublishedSchedule schedule = plan(shift);

        assertThat(schedule.appointments())
                .extracting(PublishedSchedule.Slot::id)
                .containsExactly("a1", "a2", "a0", "a3");
        assertThat(start(schedule, "a2")).isEqualTo(75);
        assertThat(start(schedule, "a3")).isEqualTo(250);
        assertThat(schedule.expectedOvertime()).isCloseTo(85, within(0.1));
        assertThat(schedule.warnings())
                .satisfiesExactly(
                        first -> assertThat(first)
                                .startsWith("a2 cannot start between its earliest and latest")
                                .endsWith(at(75)),
                        second -> assertThat(second).startsWith("a3 was told").contains("outside the shift's hours"),
                        third -> assertThat(third).contains("a0, a1, a2", "order"));
    }

    /** Against a plain simulation of the clock, in which work inside the break is overtime. */
    @Test
    void workThatRunsIntoABreakCounts() {
        ObjectNode shift = shift(120, 0, 15, 25, 70, 95).put("maxMove", 0);
        shift.putArray("breaks").addObject().put("start", at(40)).put("end", at(70));
        shift.putObject("costs").put("idle", 0.5).put("overtime", 3);
        Random random = new Random(1);
        double sigma = Math.sqrt(Math.log1p(0.16));
        double[] mean = new double[3];
        for (int day = 0; day < 100_000; day++) {
            double clock = 0;
            for (double told : new double[] {0, 15, 25, 70, 95}) {
                double begin = Math.max(clock, told);
                clock = begin + 15 * Math.exp(sigma * random.nextGaussian() - sigma * sigma / 2);
                double outside = Math.max(0, Math.min(clock, 70) - Math.max(begin, 40))
                        + Math.max(0, clock - Math.max(begin, 120));
                mean[0] += (begin - told) / 100_000;
                mean[1] += outside / 100_000;
                mean[2] += (18 - (clock - begin - outside)) / 100_000;
            }
        }

        PublishedSchedule schedule = plan(shift);

        assertThat(schedule.expectedOvertime()).isCloseTo(mean[1], withinPercentage(6));
        assertThat(schedule.expectedIdle()).isCloseTo(mean[2], withinPercentage(3));
        assertThat(schedule.expectedCost())
                .isCloseTo(mean[0] + 3 * mean[1] + 0.5 * mean[2], withinPercentage(5))
                .isLessThan(schedule.worstCaseCost());
    }

    @Test
    void peopleWithNoTimeAreSharedBetweenTheSidesOfABreak() {
        ObjectNode shift = shift(240, untold(10));
        shift.putArray("breaks").addObject().put("start", at(55)).put("end", at(115));

        PublishedSchedule schedule = plan(shift);

        assertThat(start(schedule, "a2")).isLessThan(55);
        assertThat(start(schedule, "a3")).isEqualTo(115);
        assertThat(schedule.asBooked()).isNull();
    }

    @Property(tries = 25, seed = "1")
    void roundingNeverLosesToEqualSlotsOnTheSameGrid(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(10);
        ObjectNode shift = shift(n * (14 + random.nextInt(8)), untold(n)).put("roundTo", 5 + 5 * random.nextInt(3));
        shift.putObject("model").put("type", "scenarios");

        PublishedSchedule schedule = plan(shift);

        assertThat(schedule.expectedCost())
                .isLessThanOrEqualTo(schedule.equalSlots().expectedCost());
    }

    @Property(tries = 300, seed = "2")
    void whateverIsAskedNoToldTimeIsBrokenAndEveryOtherLimitHoldsOrIsNamed(@ForAll long seed) {
        Random random = new Random(seed);
        int minutes = 60 + random.nextInt(150);
        double move = List.of(0.0, 2.5, 10.0, 15.0).get(random.nextInt(4));
        double[] told = random.doubles(1 + random.nextInt(7), -20, minutes + 20)
                .map(time -> random.nextInt(3) == 0 ? Double.NaN : Math.rint(6 * time) / 6)
                .toArray();
        ObjectNode shift = shift(minutes, told)
                .put("maxMove", move)
                .put("roundTo", List.of(0, 1, 5, 15).get(random.nextInt(4)))
                .put("freeOrder", random.nextInt(10) == 0);
        shift.putObject("model")
                .put(
                        "type",
                        List.of("balanced", "scenarios", "moments", "chain", "range", "marginals")
                                .get(random.nextInt(6)));
        shift.putObject("costs").put("idle", random.nextInt(2));
        for (int k = random.nextInt(3); k > 0; k--) {
            int from = random.nextInt(4) == 0 ? 0 : random.nextInt(minutes - 1);
            shift.withArray("breaks")
                    .addObject()
                    .put("start", at(from))
                    .put("end", at(Math.min(minutes, from + 1 + random.nextInt(28))));
        }
        for (int i = 0; i < told.length; i++) {
            int edge = random.nextInt(minutes + 40) - 20;
            booking(shift, i)
                    .put("earliest", random.nextInt(5) == 0 ? at(edge) : null)
                    .put("latest", random.nextInt(5) == 0 ? at(edge + random.nextInt(30)) : null);
        }
        booking(shift, random.nextInt(told.length))
                .put("pinnedStart", random.nextInt(5) == 0 ? at(random.nextInt(minutes)) : null);
        Shift booked = Shift.from(Fields.of(shift));

        PublishedSchedule schedule = plan(shift);

        assertThat(schedule.appointments())
                .extracting(PublishedSchedule.Slot::start)
                .hasSize(told.length)
                .isSorted();
        for (int i = 0; i < told.length; i++) {
            Booking own = booked.appointments().get(i);
            double start = start(schedule, own.id());
            Instant time = booked.at(start);
            if (own.pinnedStart() != null) {
                assertThat(time).isEqualTo(own.pinnedStart());
            } else if (own.toldStart() != null) {
                assertThat(start).isCloseTo(told[i], within(move + 1e-6));
            }
            boolean holds = start >= 0
                    && start <= minutes
                    && booked.breaks().stream()
                            .noneMatch(pause -> !time.isBefore(pause.start()) && time.isBefore(pause.end()))
                    && (own.earliest() == null || !time.isBefore(own.earliest()))
                    && (own.latest() == null || !time.isAfter(own.latest()));
            assertThat(holds || schedule.warnings().stream().anyMatch(warning -> warning.startsWith(own.id() + " ")))
                    .as("%s in %s", own.id(), shift)
                    .isTrue();
            assertThat(own.toldStart() != null
                            && schedule.calls().stream()
                                    .anyMatch(call -> call.id().equals(own.id())))
                    .isEqualTo(own.toldStart() != null && !time.equals(own.toldStart()));
        }
    }
}
