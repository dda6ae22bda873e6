package dev.headroom.services.backtest.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.backtest.report.Advice;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RiskChoiceTest {
    /** Over 40 days of ten trials, so that 20 breaches are the risk. No day has more than its share, rounded up. */
    private static Contender contender(String name, int breaches, IntToDoubleFunction price) {
        Promise promise = Promise.of(
                "it broke in",
                0.05,
                IntStream.range(0, 400).boxed().toList(),
                trial -> LocalDate.ofEpochDay(trial % 40),
                trial -> 1,
                trial -> trial < breaches);
        return new Contender(
                name,
                promise,
                0,
                IntStream.range(0, 40)
                        .mapToObj(day -> new Contender.Price(day, price.applyAsDouble(day)))
                        .toList());
    }

    private static Advice advice(Contender... all) {
        return RiskChoice.among(List.of(all), "calibrated")
                .advice("rooms", "the list", List.of(), List.of("The trade."));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            15 | gaussian  | 60 |  9 | use-default   | Use the default, calibrated: it stayed within the risk
            15 | moments   |  0 | 14 | use-default   | Use the default
            15 | gaussian  | 18 |  9 | use-other     | Use gaussian: of those that stayed within the risk, it cost the least
            60 | moments   |  0 | 14 | use-other     | Use moments: it stayed within the risk, and the default, calibrated, did not
            15 | histogram | 18 |  9 | keep-baseline | Size reserves from the histogram
            60 | gaussian  | 90 |  9 | risk-not-met  | Do not rely on these plans yet
            22 | moments   |  0 | 14 | within-noise  | Use the default, calibrated, with care
            15 | gaussian  | 18 | 10 | within-noise  | Either will do
            """)
    void theCheapestThatKeepsItsPromiseIsAdvised(
            int ownBreaches, String other, int breaches, double price, String finding, String action) {
        Advice advice = advice(
                contender("calibrated", ownBreaches, day -> 10),
                contender(other, breaches, day -> price + (day % 2 == 0 ? 1 : -1.1)));

        assertThat(advice.finding().label()).isEqualTo(finding);
        assertThat(advice.action()).startsWith(action);
        assertThat(advice.reasons().contains("To use it, give the list \"model\": {\"type\": \"" + other + "\"}."))
                .isEqualTo(finding.equals("use-other"));
    }

    @Test
    void pricesThatShareFewDaysGetNoInterval() {
        Contender own = contender("calibrated", 0, day -> 11);

        assertThat(own.priceInWords(contender("gaussian", 0, day -> 10)))
                .contains("10% more (95% interval: 10% to 10% more)");
        assertThat(own.priceInWords(contender("gaussian", 0, day -> day < 3 ? 10 : Double.NaN)))
                .contains("10% more, on too few days to rule out chance");
        assertThat(own.priceInWords(contender("gaussian", 0, day -> Double.NaN)))
                .isEmpty();
    }

    @Test
    void aModelIsNotCheaperForLeavingWorkOut() {
        Contender moments = contender("moments", 0, day -> 5);

        Advice advice = advice(
                contender("calibrated", 15, day -> 10),
                new Contender("moments", moments.promise(), 0.3, moments.prices()));

        assertThat(advice.finding()).isEqualTo(Advice.Finding.USE_DEFAULT);
    }

    @ParameterizedTest
    @CsvSource({"19, 400, 0.05", "40, 59, 0.05", "40, 400, 0.001"})
    void tooFewDaysOrTrialsForTheRiskDecideNothing(int days, int trials, double risk) {
        Promise promise = new Promise("it broke in", risk, new Interval(0, 0, 0.01), trials, days);

        assertThat(advice(new Contender("calibrated", promise, 0, List.of())).finding())
                .isEqualTo(Advice.Finding.TOO_LITTLE_DATA);
    }
}
