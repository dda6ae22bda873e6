package dev.headroom.services.trials;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the default model must achieve on real consultations. */
class HanguBacktestIT {
    private record RelativeCosts(double balanced, double scenarios) {}

    private static RelativeCosts backtest(String costs, double stress) {
        CommandRun run = CommandRun.of(
                "backtest",
                "visits",
                Needs.data("hangu/visits.csv"),
                "--json",
                "--policy",
                "balanced,scenarios",
                "--costs",
                costs,
                "--stress",
                stress);
        JsonNode policies = KafkaTopic.json(run.out()).at("/comparisons/0/policies");
        assertThat(policies)
                .hasSize(3)
                .allMatch(policy -> policy.get("unplannedShifts").asInt() == 0);
        return new RelativeCosts(
                policies.at("/1/relativeCost/value").asDouble(),
                policies.at("/2/relativeCost/value").asDouble());
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,0,1", "1,0,10"})
    void onOrdinaryDaysTheDefaultBeatsEqualSlotsAndIsWithinTwoPerCentOfScenarios(String costs) {
        RelativeCosts cost = backtest(costs, 1);
        assertThat(cost.balanced).isLessThan(1).isLessThanOrEqualTo(1.02 * cost.scenarios);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,0,1", "1,0,10"})
    void whenEveryVisitRunsAQuarterLongTheDefaultBeatsScenarios(String costs) {
        RelativeCosts cost = backtest(costs, 1.25);
        assertThat(cost.balanced).isLessThan(cost.scenarios);
    }

    @Test
    void toldTimesOffersRangesAndProgressAreWorthWhatTheyClaim() {
        JsonNode results = KafkaTopic.json(CommandRun.of(
                        "backtest",
                        "visits",
                        Needs.data("hangu/visits.csv"),
                        "--json",
                        "--policy",
                        "told-times,offers,range")
                .out());

        assertThat(results.findValues("unplannedShifts")).allMatch(count -> count.asInt() == 0);
        assertThat(relativeCost(results, 1)).isLessThanOrEqualTo(0.88);
        assertThat(relativeCost(results, 2)).isLessThanOrEqualTo(0.86);
        assertThat(relativeCost(results, 3)).isLessThan(1);
        assertThat(results.at("/progress/0/relativeError").asDouble()).isLessThanOrEqualTo(0.88);
        assertThat(results.at("/progress/0/coverage").asDouble()).isBetween(0.87, 0.94);
    }

    @Test
    void aPatientsHistoryAndTagsBeatTypesAlone() {
        JsonNode results = KafkaTopic.json(CommandRun.of(
                        "backtest",
                        "visits",
                        Needs.data("hangu/visits-with-patients.csv"),
                        "--json",
                        "--policy",
                        "balanced,types-only")
                .out());

        assertThat(relativeCost(results, 1) / relativeCost(results, 2)).isLessThanOrEqualTo(0.96);
    }

    private static double relativeCost(JsonNode results, int policy) {
        return results.at("/comparisons/0/policies/" + policy + "/relativeCost/value")
                .asDouble();
    }
}
