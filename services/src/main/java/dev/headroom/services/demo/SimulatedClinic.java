package dev.headroom.services.demo;

import dev.headroom.services.demo.SimulatedProvider.Work;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The outpatient side of the simulated hospital: five providers who each work one shift a day. */
record SimulatedClinic(ZoneId zone) {
    static final SimulatedProvider SLOW = new SimulatedProvider("cardiology");

    private static final double SLOWDOWN = 1.8;
    private static final int SLOW_VISITS = 18;
    private static final DateTimeFormatter DAY = DateTimeFormatter.BASIC_ISO_DATE;

    /** In {@code order}, n stands for a new patient and f for a follow-up. */
    private record Practice(
            SimulatedProvider provider, LocalTime opens, int minutes, String order, Work first, Work followUp) {
        SimulatedShift shift(String suffix, Instant start) {
            List<Work> patients = order.chars()
                    .mapToObj(kind -> kind == 'n' ? first : followUp)
                    .toList();
            return new SimulatedShift(
                    provider.id() + "-" + suffix, provider, start, Duration.ofMinutes(minutes), patients);
        }
    }

    private static final List<Practice> PRACTICES = List.of(
            practice(SLOW.id(), "08:30", 210, "ffnffnfnfnn", 24, 11),
            practice("dermatology", "09:00", 180, "ffnfffnffnff", 19, 11),
            practice("paediatrics", "08:00", 225, "fnffnffnfnf", 28, 15),
            practice("neurology", "13:00", 210, "fnfnffn", 38, 19),
            practice("orthopaedics", "13:30", 180, "ffnffnfffn", 24, 13));

    private static Practice practice(String id, String opens, int minutes, String order, int first, int followUp) {
        return new Practice(
                new SimulatedProvider(id),
                LocalTime.parse(opens),
                minutes,
                order,
                new Work("new-patient", first, 0.3 * first),
                new Work("follow-up", followUp, 0.35 * followUp));
    }

    List<SimulatedShift> shifts(LocalDate day) {
        return PRACTICES.stream()
                .map(practice -> practice.shift(
                        DAY.format(day), day.atTime(practice.opens).atZone(zone).toInstant()))
                .toList();
    }

    /** Shifts that start at once, to give the scoreboard something to show. The provider who slows down has none. */
    List<SimulatedShift> extraShifts(Instant start) {
        return PRACTICES.stream()
                .filter(practice -> !practice.provider.equals(SLOW))
                .map(practice -> practice.shift("extra-" + start.getEpochSecond(), start))
                .toList();
    }

    /** A run of slow follow-ups, oldest first, of which the last ends at {@code end}. */
    List<Event> slowVisits(Instant end) {
        Work work = PRACTICES.get(0).followUp.times(SLOWDOWN);
        Dice dice = new Dice("slowdown");
        List<Duration> lengths =
                IntStream.range(0, SLOW_VISITS).mapToObj(i -> work.draw(dice)).toList();
        Instant start = end.minus(lengths.stream().reduce(Duration.ZERO, Duration::plus));
        List<Event> visits = new ArrayList<>();
        for (Duration length : lengths) {
            visits.add(SLOW.completed(SLOW.id() + "-slow-" + (visits.size() + 1), work, start, start.plus(length)));
            start = start.plus(length);
        }
        return visits;
    }
}
