package dev.headroom.model.surgery;

import dev.headroom.model.Require;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Who operates, and how a theatre runs. Start from {@link #NONE}. */
public final class RoomOptions {
    /** Any case may go anywhere, with no time between cases, and every room must meet the risk. */
    public static final RoomOptions NONE = new RoomOptions(Map.of(), Set.of(), 0, false);

    private static final double LONGEST_TURNOVER = 1440;

    private final Map<String, String> providers;
    private final Set<String> parallelProviders;
    private final double turnoverMinutes;
    private final boolean ownRooms;

    private RoomOptions(
            Map<String, String> providers, Set<String> parallelProviders, double turnoverMinutes, boolean ownRooms) {
        this.providers = Map.copyOf(providers);
        this.parallelProviders = Set.copyOf(parallelProviders);
        this.turnoverMinutes = Require.between("turnoverMinutes", turnoverMinutes, 0, LONGEST_TURNOVER);
        this.ownRooms = ownRooms;
    }

    /** Gives the provider of each case that has one, by case id. Cases with one provider share a room. */
    public RoomOptions withProviders(Map<String, String> providers) {
        return new RoomOptions(providers, parallelProviders, turnoverMinutes, ownRooms);
    }

    /** Names the providers that are teams, whose cases may run in several rooms at once. */
    public RoomOptions withParallelProviders(Set<String> parallelProviders) {
        return new RoomOptions(providers, parallelProviders, turnoverMinutes, ownRooms);
    }

    /** Sets the time between one case's end and the next one's start. */
    public RoomOptions withTurnoverMinutes(double turnoverMinutes) {
        return new RoomOptions(providers, parallelProviders, turnoverMinutes, ownRooms);
    }

    /**
     * Lets a case, or one provider's cases, that no room is left to hold within the risk have a room to itself. That
     * room's {@code plannedMinutes} then exceed its minutes, and the allocation is at best feasible.
     */
    public RoomOptions withOwnRooms(boolean ownRooms) {
        return new RoomOptions(providers, parallelProviders, turnoverMinutes, ownRooms);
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
                && ownRooms == that.ownRooms;
    }

    @Override
    public int hashCode() {
        return Objects.hash(providers, parallelProviders, turnoverMinutes, ownRooms);
    }

    @Override
    public String toString() {
        return "RoomOptions[providers=" + providers + ", parallelProviders=" + parallelProviders + ", turnoverMinutes="
                + turnoverMinutes + ", ownRooms=" + ownRooms + "]";
    }
}
