package dev.headroom.services.backtest.visits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.model.clinic.Costs;
import dev.headroom.services.backtest.report.Advice;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Ten patients a shift, who wait 6 minutes each under equal slots, with 10 minutes of overtime: a cost of 70. */
class VisitsAdviceTest {
    private static final Setup SETUP = new Setup(null, null, 1.1, 1, 5, 120, 10);

    private final Map<String, List<ShiftOutcome>> outcomes =
            new LinkedHashMap<>(Map.of("equal-slots", shifts(shift -> 6, 10, 1)));

    private static List<ShiftOutcome> shifts(IntToDoubleFunction wait, double overtime, double overtimePrice) {
        return IntStream.range(0, 30)
                .mapToDouble(wait)
                .mapToObj(minutes -> new ShiftOutcome(
                        List.of(),
                        Collections.nCopies(10, minutes),
                        30,
                        overtime,
                        10 * minutes + overtimePrice * overtime,
                        0,
                        true))
                .toList();
    }

    private VisitsResults.Comparison comparison() {
        return VisitsResults.Comparison.of(Costs.DEFAULT, outcomes);
    }

    private Advice advice() {
        return VisitsAdvice.of(List.of(comparison()), SETUP);
    }

    @Test
    void aGainComesWithItsOvertimeAndThePriceAtWhichItStopsPaying() {
        outcomes.put("balanced", shifts(shift -> 3, 25, 1));
        outcomes.put("scenarios", shifts(shift -> 2.95, 25, 1));

        Advice advice = VisitsAdvice.of(List.of(comparison().with(10, shifts(shift -> 5.5, 11, 10))), SETUP);

        assertThat(advice.finding()).isEqualTo(Advice.Finding.USE_DEFAULT);
        assertThat(advice.action())
                .isEqualTo(
                        "Use the default, balanced: patients wait 3.0 minutes less each, but a shift has 15 minutes more overtime.");
        assertThat(String.join(" ", advice.reasons()))
                .contains(
                        "25 minutes of overtime against 10",
                        "costs 21% less",
                        "worth less to you than 2 minutes",
                        "overtime: 10, patients wait 5.5 minutes and a shift has 11 of overtime",
                        "no change to its default settings");
    }

    @Test
    void aClearlyCheaperModelIsAdvisedWithItsSetting() {
        outcomes.put("balanced", shifts(shift -> 3, 25, 1));
        outcomes.put("balanced:robustness=0.3", shifts(shift -> 2, 25, 1));

        assertThat(advice().finding()).isEqualTo(Advice.Finding.USE_OTHER);
        assertThat(advice().reasons())
                .contains("To plan this way, set the clinic's model: {type: balanced, robustness: 0.3}.");
    }

    @Test
    void anotherPriceOfOvertimeIsAdvisedWhereItCostsLessAtTheGivenOne() {
        outcomes.put("balanced", shifts(shift -> 3, 50, 1));

        Advice advice = VisitsAdvice.of(List.of(comparison().with(3, shifts(shift -> 4, 15, 3))), SETUP);

        assertThat(advice.action()).startsWith("Use balanced with overtime priced at 3:");
        assertThat(String.join(" ", advice.reasons()))
                .contains("costs 21% less", "balanced, costs 14% more", "costs: {waiting: 1, idle: 0, overtime: 3}");
    }

    @Test
    void aDefaultThatLosesIsNotAdvised() {
        outcomes.put("balanced", shifts(shift -> 5, 30, 1));

        assertThat(advice().finding()).isEqualTo(Advice.Finding.KEEP_BASELINE);
        assertThat(advice().action()).startsWith("Keep equal slots: balanced cost more");
    }

    @Test
    void aSavingWithinChanceIsCalledThat() {
        outcomes.put("balanced", shifts(shift -> shift % 2 == 0 ? 1 : 10, 10, 1));

        assertThat(advice().finding()).isEqualTo(Advice.Finding.WITHIN_NOISE);
        assertThat(advice().reasons().get(1)).contains("7.1% less", "% more)").doesNotContain("It pays");
    }

    @Test
    void aFewShiftsDecideNothingHoweverLargeTheGain() {
        outcomes.put("balanced", shifts(shift -> 1, 10, 1));
        outcomes.replaceAll((policy, shifts) -> shifts.subList(0, 19));

        assertThat(advice().action())
                .isEqualTo("Do not decide yet: that takes 20 planned shifts to judge, and this run has 19.");
    }

    @Test
    void aRunWithoutTheDefaultSaysSo() {
        assertThat(advice().action()).contains("name a policy");

        outcomes.put("bailey", shifts(shift -> 3, 5, 1));

        assertThat(advice().action())
                .isEqualTo("Use bailey: patients wait 3.0 minutes less each, and a shift has 5 minutes less overtime.");
        assertThat(advice().reasons()).anyMatch(reason -> reason.contains("balanced, was not compared"));
    }

    @Test
    void equalSlotsThatCostNothingAreKept() {
        outcomes.put("equal-slots", shifts(shift -> 0, 0, 1));
        outcomes.put("balanced", shifts(shift -> 0, 5, 1));

        assertThat(advice().finding()).isEqualTo(Advice.Finding.KEEP_BASELINE);
        assertThat(advice().toString()).doesNotContain("Infinity", "NaN");
    }
}
