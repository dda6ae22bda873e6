package dev.headroom.model.estimate.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.model.estimate.visits.Prior;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TheatreReplayTest {
    private final Random random = new Random(1);

    private static TheatreReplay replay(List<Operation> operations) {
        return new TheatreReplay(operations, new Prior(15, 0.4, 1), 480, 0);
    }

    /** Ten a day. */
    private static List<Operation> operations(int count, int types, IntToDoubleFunction minutes) {
        return new ArrayList<>(IntStream.range(0, count)
                .mapToObj(i -> new Operation("p" + i % 3, "t" + i % types, i / 10, i / 2, minutes.applyAsDouble(i)))
                .toList());
    }

    private double lognormal(double median, double sigma) {
        return median * Math.exp(sigma * random.nextGaussian());
    }

    @Test
    void findsTheMomentsAndTheQuantileOfALognormal() {
        TheatreReplay replay = replay(operations(4000, 1, i -> lognormal(250, 0.4)));
        double mean = 250 * Math.exp(0.08);
        double sd = mean * Math.sqrt(Math.expm1(0.16));

        assertThat(replay.length("p0", "t0", null).mean()).isCloseTo(mean, withinPercentage(8));
        assertThat(replay.length("p0", "t0", null).sd()).isCloseTo(sd, withinPercentage(12));
        // Each fills a room, so the margin is that of one case: 1.88.
        assertThat(replay.model(0.05).margin(0.05)).isCloseTo((250 * Math.exp(1.645 * 0.4) - mean) / sd, within(0.25));
    }

    @Test
    void theOrderOfArrivalChangesNothing() {
        List<Operation> operations = operations(600, 40, i -> lognormal(100, 0.5));
        TheatreReplay first = replay(operations);
        Collections.shuffle(operations, random);
        TheatreReplay second = replay(operations);

        assertThat(second.model(0.05)).isInstanceOf(RiskModel.Calibrated.class).isEqualTo(first.model(0.05));
        assertThat(second.length("p1", "t7", 90.0)).isEqualTo(first.length("p1", "t7", 90.0));
    }

    @Test
    void isUnimodalUntilThereAreRoomsEnoughForTheRisk() {
        // After two days of warming up, each of these is a room.
        assertThat(replay(operations(79, 1, i -> lognormal(400, 0.1))).model(0.05))
                .isEqualTo(new RiskModel.Unimodal());
        TheatreReplay enough = replay(operations(80, 1, i -> lognormal(400, 0.1)));
        assertThat(enough.model(0.05)).isInstanceOf(RiskModel.Calibrated.class);
        assertThat(enough.model(0.01)).isEqualTo(new RiskModel.Unimodal());
    }

    @Test
    void aRareTypeIsBelievedAndANewOneIsLikeTheOthersOrAsBooked() {
        List<Operation> operations = operations(900, 60, i -> lognormal(40 * Math.pow(1.035, i % 60), 0.25));
        operations.add(new Operation("p0", "rare", 90, 1000, 400));
        TheatreReplay replay = replay(operations);

        assertThat(replay.length("p0", "rare", null).mean()).isBetween(300.0, 440.0);
        assertThat(replay.length("stranger", "new", null).mean()).isBetween(100.0, 170.0);
        assertThat(replay.length("stranger", "new", null).sd()).isGreaterThan(60);
        assertThat(replay.length("p0", "new", 200.0)).isEqualTo(new CaseLength(200, 80));
        assertThat(replay(List.of()).length("p0", "new", null)).isEqualTo(new CaseLength(15, 6));
    }

    @Test
    void timesThatMakeNoSenseStillGiveLengthsThatCanBePlanned() {
        TheatreReplay replay = replay(operations(1000, 3, i -> random.nextBoolean() ? 1.0 / 60_000 : 1440));
        CaseLength length = replay.length("p0", "t0", null);

        assertThat(length.mean()).isBetween(0.0, 1440.0);
        assertThat(length.sd()).isBetween(length.mean(), 2 * length.mean());
        assertThat(replay.model(0.05).margin(0.05)).isFinite();
    }

    @Test
    void aTeamsCasesThatStartTogetherAreNotDealtByTheirLength() {
        List<Operation> together = IntStream.range(0, 4000)
                .mapToObj(i -> new Operation("team", "t", i / 40, i / 40, lognormal(60, 0.3)))
                .toList();

        // Six to a room are nearly normal. The six longest of each day would give a margin of about 3.5.
        assertThat(replay(together).model(0.05).margin(0.05)).isBetween(1.5, 2.0);
    }

    @Test
    void followsAProviderWhoSlowsDown() {
        TheatreReplay replay = replay(operations(1500, 4, i -> lognormal(i >= 1320 && i % 3 == 0 ? 130 : 100, 0.1)));

        assertThat(replay.length("p0", "t0", null).mean()).isBetween(117.0, 135.0);
        assertThat(replay.length("p1", "t0", null).mean()).isBetween(96.0, 106.0);
    }

    @Test
    void aCalibratedMarginIsPassedAsOftenAsItSays() {
        int passed = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            List<Double> past = DoubleStream.generate(() -> lognormal(2, 0.5))
                    .limit(79)
                    .boxed()
                    .toList();
            passed += lognormal(2, 0.5) > RiskModel.Calibrated.of(past).margin(0.05) ? 1 : 0;
        }
        assertThat(passed / 20_000.0).isCloseTo(0.05, within(0.005));
    }

    @Test
    void itsRiskIsTheInverseOfItsMarginAndAPastWithNoSpreadStillLeavesOne() {
        RiskModel model = RiskModel.Calibrated.of(DoubleStream.generate(() -> lognormal(2, 0.5))
                .limit(100)
                .boxed()
                .toList());
        for (double risk : new double[] {1e-4, 0.005, 0.01, 0.05, 0.123, 0.5, 0.9}) {
            assertThat(model.risk(model.margin(risk))).isCloseTo(risk, within(1e-12));
        }
        assertThat(model.risk(-10)).isOne();
        assertThat(RiskModel.Calibrated.of(Collections.nCopies(100, 0.0)).margin(0.05))
                .isCloseTo(0.75 * 1.6449, within(1e-4));
    }
}
