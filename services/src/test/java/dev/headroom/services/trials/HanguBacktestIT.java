package dev.headroom.services.trials;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.Needs;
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
}
