package dev.headroom.model.estimate.visits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TallyTest {
    private static final long DAY = 86_400_000;
    private static final long HALF_LIFE = 180 * DAY;

    @Property(tries = 50, seed = "1")
    void theSummaryIsThatOfTheTextbookFormulas(@ForAll long seed) {
        List<Observation> visits = visits(new Random(seed), 200);
        double all = 0;
        double came = 0;
        double squares = 0;
        double minutes = 0;
        for (Observation visit : visits) {
            all += weight(visit);
            came += visit.came() ? weight(visit) : 0;
            squares += visit.came() ? weight(visit) * weight(visit) : 0;
            minutes += weight(visit) * visit.minutes();
        }
        double mean = minutes / came;
        double deviations = visits.stream()
                .filter(Observation::came)
                .mapToDouble(visit -> weight(visit) * Math.pow(visit.minutes() - mean, 2))
                .sum();

        Summary summary = tally(visits).summary();

        assertThat(summary.completed())
                .isEqualTo(visits.stream().filter(Observation::came).count());
        assertThat(summary.completed() + summary.noShows()).isEqualTo(200);
        assertThat(summary.mean()).isCloseTo(mean, withinPercentage(1e-4));
        assertThat(summary.variance()).isCloseTo(deviations / (came - squares / came), withinPercentage(1e-3));
        assertThat(summary.visits()).isCloseTo(came * came / squares, withinPercentage(1e-4));
        assertThat(summary.missRate()).isCloseTo(1 - came / all, withinPercentage(1e-4));
    }

    @Property(tries = 50, seed = "2")
    void neitherOrderNorVisitsTakenBackLeaveATrace(@ForAll long seed) {
        Random random = new Random(seed);
        List<Observation> kept = visits(random, 30);
        List<Observation> mistaken = visits(random, 30);
        List<Observation> mixed = new ArrayList<>(kept);
        mixed.addAll(mistaken);
        Collections.shuffle(mixed, random);
        Tally tally = Tally.ofLongs(tally(mixed).toLongs());
        mistaken.forEach(visit -> tally.add(visit, -1));

        assertThat(tally.toLongs()).isEqualTo(tally(kept).toLongs());
    }

    @Test
    void visitsThousandsOfHalfLivesBeforeANoShowStillHaveAMean() {
        Tally tally = tally(List.of(new Observation("t", 0, 600_000), new Observation("t", 5000 * HALF_LIFE, 0)));

        assertThat(tally.summary().mean()).isEqualTo(10);
        assertThat(tally.summary().missRate()).isEqualTo(1);
    }

    private static double weight(Observation visit) {
        return Math.pow(2, visit.startMillis() / (double) HALF_LIFE);
    }

    private static Tally tally(List<Observation> visits) {
        Tally tally = new Tally(HALF_LIFE);
        visits.forEach(visit -> tally.add(visit, 1));
        return tally;
    }

    private static List<Observation> visits(Random random, int count) {
        List<Observation> visits = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int length = random.nextInt(5) == 0 ? 0 : 60_000 + random.nextInt(3_000_000);
            visits.add(new Observation("t", random.nextLong(-365 * DAY, 365 * DAY), length));
        }
        return visits;
    }
}
