package dev.headroom.services.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Fields;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final Instant NOON = Instant.parse("2030-06-12T10:00:00Z");

    @ParameterizedTest
    @CsvSource({
        "2030-06-12T00:00:00Z, UTC, 24",
        "2030-06-12T23:59:59Z, UTC, 24",
        "2030-06-12T11:30:00Z, Pacific/Kiritimati, 24",
        "2030-06-12T03:10:00Z, Asia/Kathmandu, 24",
        "2030-03-30T12:00:00Z, Europe/Berlin, 23",
        "2030-10-26T12:00:00Z, Europe/Berlin, 25"
    })
    void atAnyTimeOfDayHistoryIsPastAndAllOfTomorrowIsBooked(Instant now, ZoneId zone, int hoursTomorrow) {
        Simulation simulation = new Simulation(zone, zone);
        LocalDate tomorrow = LocalDate.ofInstant(now, zone).plusDays(1);

        Stream<Event> past = Stream.concat(
                simulation.visits(now.minus(Duration.ofDays(2)), now).stream(),
                simulation.clinic().slowVisits(now).stream());
        assertThat(past.map(event -> Visit.from(Fields.of(event.value()))))
                .isNotEmpty()
                .allMatch(visit -> !(visit.end() == null ? visit.start() : visit.end()).isAfter(now));
        assertThat(simulation.bookings(now).stream().filter(event -> event.topic() == Topic.SHIFTS))
                .map(event -> Shift.from(Fields.of(event.value())))
                .hasSize(5)
                .allMatch(shift -> LocalDate.ofInstant(shift.start(), zone).equals(tomorrow));
        assertThat(simulation.forecasts(now))
                .map(event -> Published.start(event.value()))
                .allMatch(now::isBefore)
                .filteredOn(start -> LocalDate.ofInstant(start, zone).equals(tomorrow))
                .hasSize(hoursTomorrow);
    }

    @Test
    void realTimeInSmallStepsReportsWhatOneLongStepWould() {
        List<Event> stepped = new ArrayList<>();
        Duration step = Duration.ofMinutes(20);
        Instant end = NOON.plus(Duration.ofHours(24));
        for (Instant from = NOON; from.isBefore(end); from = from.plus(step)) {
            stepped.addAll(new Simulation(BERLIN, BERLIN).between(from, from.plus(step)));
        }
        List<Event> atOnce = new Simulation(BERLIN, BERLIN).between(NOON, end);

        assertThat(ofTopic(stepped, Topic.VISITS))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(ofTopic(atOnce, Topic.VISITS));
        assertThat(ofTopic(stepped, Topic.MEASUREMENTS)).hasSize(24 * 6).isEqualTo(ofTopic(atOnce, Topic.MEASUREMENTS));
        assertThat(ofTopic(stepped, Topic.SHIFTS))
                .as("booked once, at midnight")
                .hasSize(5);
    }

    private static List<Event> ofTopic(List<Event> events, Topic topic) {
        return events.stream().filter(event -> event.topic() == topic).toList();
    }
}
