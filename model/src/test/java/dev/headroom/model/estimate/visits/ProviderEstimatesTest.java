package dev.headroom.model.estimate.visits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.estimate.patients.Tilt;
import dev.headroom.model.uncertainty.CovarianceFactor;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProviderEstimatesTest {
    private final ClinicTallies tallies = new ClinicTallies(180, new Prior(15, 0.4, 1));
    private final RecentVisits recent = new RecentVisits();
    private final Random random = new Random(3);
    private int seen;

    @Test
    void thinDataLeansOnTheClinicThenOnTheBookedLengthThenOnTheDefault() {
        assertThat(ada().of("t", null).mean()).isEqualTo(15);
        assertThat(ada().of("t", 40.0).mean()).isEqualTo(40);
        assertThat(ada().of("t", 40.0).sd()).isCloseTo(16, within(1e-9));

        IntStream.range(0, 500).forEach(i -> tallies.add("bob", new Observation("t", i, 20 * 60_000), 1));
        assertThat(ada().of("t", 40.0).mean()).isCloseTo(20, within(0.1));
        assertThat(ada().of("t", 40.0).restsOnDefaults()).isTrue();

        see(5, i -> 10);
        assertThat(ada().of("t", 40.0).mean()).isCloseTo(15, within(0.1));
        see(495, i -> 10);
        assertThat(ada().of("t", 40.0).mean()).isCloseTo(10, within(0.1));
        assertThat(ada().of("t", 40.0).restsOnDefaults()).isFalse();
    }

    @Test
    void theAmbiguitySetTightensWithHistoryAndWidensWhenRecentVisitsDisagree() {
        see(20, i -> 12 + 3 * random.nextGaussian());
        DurationEstimate thin = ada().of("t", null);
        see(900, i -> 12 + 3 * random.nextGaussian());
        DurationEstimate settled = ada().of("t", null);
        see(20, i -> 18 + 3 * random.nextGaussian());
        DurationEstimate slowed = ada().of("t", null);

        assertThat(settled.drift()).isZero();
        assertThat(slowed.recentMean()).isBetween(15.0, 19.0);
        for (DurationEstimate wider : List.of(thin, slowed)) {
            assertThat(wider.ambiguity().gamma1())
                    .isGreaterThan(5 * settled.ambiguity().gamma1());
            assertThat(wider.ambiguity().gamma2())
                    .isGreaterThan(settled.ambiguity().gamma2());
            assertThat(wider.robustness()).isGreaterThan(settled.robustness());
        }
    }

    @Test
    void lagCorrelationsAreRecoveredAndSimulatedDaysHaveThem() {
        double[] score = {0};
        see(1000, i -> {
            score[0] = 0.6 * score[0] + 0.8 * random.nextGaussian();
            return 20 + 4 * score[0];
        });
        ProviderEstimates ada = ada();
        DurationEstimate estimate = ada.of("t", null);
        var source = new SimulatedDays.Source(ada.shape("t", Tilt.NONE, estimate), 1, 1);
        double[][] days = SimulatedDays.draw(Collections.nCopies(3, source), ada.correlations(), 4000);

        for (int lag = 1; lag <= 2; lag++) {
            int later = lag;
            double covariance = Arrays.stream(days)
                    .mapToDouble(day -> (day[0] - estimate.mean()) * (day[later] - estimate.mean()))
                    .average()
                    .orElseThrow();
            assertThat(ada.correlations().at(lag)).isCloseTo(Math.pow(0.6, lag), within(0.1));
            assertThat(covariance / Math.pow(estimate.sd(), 2))
                    .isCloseTo(ada.correlations().at(lag), within(0.05));
        }
    }

    @Test
    void visitsOfDifferentShiftsAreNotPaired() {
        for (int day = 0; day < 200; day++) {
            Observation alone = new Observation("t", day * 86_400_000L, (day < 100 ? 10 : 20) * 60_000);
            tallies.add("ada", alone, 1);
            recent.add(alone);
        }
        assertThat(ada().correlations().at(1)).isZero();
    }

    @Test
    void evenPerfectlyAlternatingVisitsGiveAPositiveDefiniteBlock() {
        see(1000, i -> i % 2 == 0 ? 5 : 25);
        LagCorrelations correlations = ada().correlations();
        double[][] block = new double[8][8];
        for (int i = 0; i < 64; i++) {
            block[i / 8][i % 8] = correlations.at(Math.abs(i / 8 - i % 8));
        }

        assertThat(correlations.at(1)).isLessThan(-0.8);
        assertThat(CovarianceFactor.of("block", block)[0]).hasSize(8);
    }

    @Test
    void simulatedDaysHaveTheEstimatedMomentsAndShowRateEvenWithNoHistory() {
        DurationEstimate estimate = ada().of("t", 30.0);
        var sources = List.of(new SimulatedDays.Source(ada().shape("t", Tilt.NONE, estimate), 0.8, 1));
        double[][] days = SimulatedDays.draw(sources, ada().correlations(), 200);
        double[] came = Arrays.stream(days)
                .mapToDouble(day -> day[0])
                .filter(work -> work > 0)
                .toArray();

        assertThat(came).hasSize(160);
        assertThat(Arrays.stream(came).sum() / 160).isCloseTo(30, within(1e-9));
        assertThat(Math.sqrt(
                        Arrays.stream(came).map(work -> Math.pow(work - 30, 2)).sum() / 160))
                .isCloseTo(12, within(0.3));
        assertThat(SimulatedDays.draw(sources, ada().correlations(), 200)).isDeepEqualTo(days);
    }

    private void see(int count, IntToDoubleFunction minutes) {
        for (int i = 0; i < count; i++) {
            Observation visit = new Observation("t", 1_200_000L * seen++, (int) (60_000 * minutes.applyAsDouble(i)));
            tallies.add("ada", visit, 1);
            recent.add(visit);
        }
    }

    private ProviderEstimates ada() {
        return tallies.estimates("ada", recent.snapshot());
    }
}
