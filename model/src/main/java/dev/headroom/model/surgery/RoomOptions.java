package dev.headroom.model.surgery;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Who operates, how a theatre runs, and what differs by room. Start from {@link #NONE}. */
public final class RoomOptions {
    /** Any case may go anywhere and is as long everywhere, with no time between cases. Every room must meet one risk. */
    public static final RoomOptions NONE =
            new RoomOptions(Map.of(), Set.of(), 0, false, Map.of(), Map.of(), new double[0][]);

    private static final double LONGEST_TURNOVER = 1440;
    private static final int MOST_SCENARIOS = 1000;

    /** The mean and standard deviation of a case's minutes in one room. */
    public record Length(double mean, double sd) {
        public Length {
            Require.nonnegative("mean", mean);
            Require.nonnegative("sd", sd);
        }
    }

    private final Map<String, String> providers;
    private final Set<String> parallelProviders;
    private final double turnoverMinutes;
    private final boolean ownRooms;
    private final Map<String, Double> risks;
    private final Map<String, Map<String, Length>> durations;
    private final double[][] scenarios;

    private RoomOptions(
            Map<String, String> providers,
            Set<String> parallelProviders,
            double turnoverMinutes,
            boolean ownRooms,
            Map<String, Double> risks,
            Map<String, Map<String, Length>> durations,
            double[][] scenarios) {
        this.providers = Map.copyOf(providers);
        this.parallelProviders = Set.copyOf(parallelProviders);
        this.turnoverMinutes = Require.between("turnoverMinutes", turnoverMinutes, 0, LONGEST_TURNOVER);
        this.ownRooms = ownRooms;
        this.risks = Map.copyOf(risks);
        this.durations = Map.copyOf(durations);
        this.scenarios = scenarios;
    }

    /** Gives the provider of each case that has one, by case id. Cases with one provider share a room. */
    public RoomOptions withProviders(Map<String, String> providers) {
        return new RoomOptions(providers, parallelProviders, turnoverMinutes, ownRooms, risks, durations, scenarios);
    }

    /** Names the providers that are teams, whose cases may run in several rooms at once. */
    public RoomOptions withParallelProviders(Set<String> parallelProviders) {
        return new RoomOptions(providers, parallelProviders, turnoverMinutes, ownRooms, risks, durations, scenarios);
    }

    /** Sets the time between one case's end and the next one's start. */
    public RoomOptions withTurnoverMinutes(double turnoverMinutes) {
        return new RoomOptions(providers, parallelProviders, turnoverMinutes, ownRooms, risks, durations, scenarios);
    }

    /**
     * Lets a case, or one provider's cases, that no room is left to hold within the risk have a room to itself. That
     * room's {@code plannedMinutes} then exceed its minutes, and the allocation is at best feasible.
     */
    public RoomOptions withOwnRooms(boolean ownRooms) {
        return new RoomOptions(providers, parallelProviders, turnoverMinutes, ownRooms, risks, durations, scenarios);
    }

    /** Gives rooms risks of their own, by room id. The others keep the problem's. */
    public RoomOptions withRisks(Map<String, Double> risks) {
        return new RoomOptions(providers, parallelProviders, turnoverMinutes, ownRooms, risks, durations, scenarios);
    }

    /** Gives cases other lengths in some rooms, by case id and then room id. Correlations are the same in every room. */
    public RoomOptions withDurations(Map<String, Map<String, Length>> durations) {
        Map<String, Map<String, Length>> copy = new HashMap<>();
        durations.forEach((id, byRoom) -> copy.put(id, Map.copyOf(byRoom)));
        return new RoomOptions(providers, parallelProviders, turnoverMinutes, ownRooms, risks, copy, scenarios);
    }

    /**
     * Plans on equally likely days, each a row with the minutes of every case. A room may run over on at most the share
     * of them that is its risk. The rows take the place of moments: the problem must keep its default model, and have no
     * correlations, no durations by room, and cases whose mean and sd are 0.
     */
    public RoomOptions withScenarios(double[][] rows) {
        Require.count("scenarios", rows.length, 1, MOST_SCENARIOS);
        double[][] copy = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
        for (int row = 0; row < copy.length; row++) {
            for (int j = 0; j < copy[row].length; j++) {
                Require.nonnegative("scenarios[" + row + "][" + j + "]", copy[row][j]);
            }
        }
        return new RoomOptions(providers, parallelProviders, turnoverMinutes, ownRooms, risks, durations, copy);
    }

    public Map<String, String> providers() {
        return providers;
    }

    public Set<String> parallelProviders() {
        return parallelProviders;
    }

    public double turnoverMinutes() {
        return turnoverMinutes;
    }

    public boolean ownRooms() {
        return ownRooms;
    }

    public Map<String, Double> risks() {
        return risks;
    }

    public Map<String, Map<String, Length>> durations() {
        return durations;
    }

    /** 0 when the problem is planned on moments. */
    public int scenarioCount() {
        return scenarios.length;
    }

    /** The minutes of the case at this position, in each scenario. */
    public double[] scenariosOf(int position) {
        double[] minutes = new double[scenarios.length];
        Arrays.setAll(minutes, row -> scenarios[row][position]);
        return minutes;
    }

    void requireScenariosOf(int cases) {
        for (int row = 0; row < scenarios.length; row++) {
            if (scenarios[row].length != cases) {
                throw new InvalidInputException(
                        "scenarios[" + row + "]",
                        "has " + scenarios[row].length + " entries; give " + cases + ", one for each case");
            }
        }
    }

    /** The case's provider, unless it has none or that is a team. */
    public @Nullable String surgeonOf(String caseId) {
        String provider = providers.get(caseId);
        return provider == null || parallelProviders.contains(provider) ? null : provider;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof RoomOptions that
                && providers.equals(that.providers)
                && parallelProviders.equals(that.parallelProviders)
                && Double.compare(turnoverMinutes, that.turnoverMinutes) == 0
                && ownRooms == that.ownRooms
                && risks.equals(that.risks)
                && durations.equals(that.durations)
                && Arrays.deepEquals(scenarios, that.scenarios);
    }

    @Override
    public int hashCode() {
        return Objects.hash(
                providers,
                parallelProviders,
                turnoverMinutes,
                ownRooms,
                risks,
                durations,
                Arrays.deepHashCode(scenarios));
    }

    @Override
    public String toString() {
        return "RoomOptions[providers=" + providers + ", parallelProviders=" + parallelProviders + ", turnoverMinutes="
                + turnoverMinutes + ", ownRooms=" + ownRooms + ", risks=" + risks + ", durations=" + durations
                + ", scenarios=" + scenarios.length + "]";
    }
}
