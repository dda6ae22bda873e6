package dev.headroom.model.grid;

import dev.headroom.model.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a grid is run, whatever the day: its units' ramps, the outages to withstand, and the prices of falling short. */
public final class DayRules {
    public static final DayRules DEFAULT = new DayRules(List.of(), 60, Contingencies.NONE, Penalties.DEFAULT);

    /**
     * What differs for one generator; null keeps the case's ramp or the problem's price.
     *
     * @param index its one-based row of {@code mpc.gen}
     */
    public record Unit(
            int index,
            @Nullable Double rampPerMinute,
            @Nullable Double reserveCost) {
        public Unit {
            if (rampPerMinute != null) {
                Require.nonnegative("rampPerMinute", rampPerMinute);
            }
            if (reserveCost != null) {
                Require.nonnegative("reserveCost", reserveCost);
            }
        }
    }

    /**
     * What may be lost, one at a time.
     *
     * @param lines one-based rows of {@code mpc.branch}, unless {@code allLines}
     */
    public record Contingencies(boolean allLines, List<Integer> lines, boolean units) {
        public static final Contingencies NONE = new Contingencies(false, List.of(), false);

        public Contingencies {
            lines = lines.stream().distinct().sorted().toList();
        }
    }

    /** Per MWh: of a bus's imbalance at the forecast or a ramp's excess, of missing reserve, and of an overload after an outage. */
    public record Penalties(double unserved, double reserve, double outage) {
        public static final Penalties DEFAULT = new Penalties(5000, 500, 1000);
        private static final double HIGHEST = 1e7;

        public Penalties {
            Require.between("unserved", Require.positive("unserved", unserved), 0, HIGHEST);
            Require.between("reserve", Require.positive("reserve", reserve), 0, HIGHEST);
            Require.between("outage", Require.positive("outage", outage), 0, HIGHEST);
        }
    }

    private final List<Unit> units;
    private final double reserveMinutes;
    private final Contingencies contingencies;
    private final Penalties penalties;

    private DayRules(List<Unit> units, double reserveMinutes, Contingencies contingencies, Penalties penalties) {
        this.units = List.copyOf(units);
        this.reserveMinutes =
                Require.between("reserveMinutes", Require.positive("reserveMinutes", reserveMinutes), 0, 1500);
        this.contingencies = contingencies;
        this.penalties = penalties;
    }

    public DayRules withUnits(List<Unit> units) {
        return new DayRules(units, reserveMinutes, contingencies, penalties);
    }

    public DayRules withReserveMinutes(double reserveMinutes) {
        return new DayRules(units, reserveMinutes, contingencies, penalties);
    }

    public DayRules withContingencies(Contingencies contingencies) {
        return new DayRules(units, reserveMinutes, contingencies, penalties);
    }

    public DayRules withPenalties(Penalties penalties) {
        return new DayRules(units, reserveMinutes, contingencies, penalties);
    }

    public List<Unit> units() {
        return units;
    }

    /** A generator's reserve is at most its ramp over this time. */
    public double reserveMinutes() {
        return reserveMinutes;
    }

    public Contingencies contingencies() {
        return contingencies;
    }

    public Penalties penalties() {
        return penalties;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DayRules rules && parts().equals(rules.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    private List<Object> parts() {
        return List.of(units, reserveMinutes, contingencies, penalties);
    }
}
