package dev.headroom.model.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.grid.data.IntervalTerms;
import dev.headroom.model.grid.data.KnownErrors;
import dev.headroom.model.grid.data.StateErrors;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One interval of a {@link DayProblem}. It never changes: each wither gives a copy. */
public final class DayInterval {
    private static final double LARGEST_MW = 1e6;

    private final Map<String, Double> values;
    private double minutes = 60;
    private double loadScale = 1;
    private Set<Integer> offline = Set.of();
    private Map<Integer, Double> available = Map.of();
    private ForecastErrors errors = ForecastErrors.none();
    private Map<String, Double> floors = Map.of();
    private double shortMargin = Double.NaN;
    private double overMargin = Double.NaN;
    private boolean afterGap;
    private @Nullable Dispatch held;

    private DayInterval(Map<String, Double> values) {
        this.values = values;
    }

    private DayInterval(DayInterval other) {
        values = other.values;
        minutes = other.minutes;
        loadScale = other.loadScale;
        offline = other.offline;
        available = other.available;
        errors = other.errors;
        floors = other.floors;
        shortMargin = other.shortMargin;
        overMargin = other.overMargin;
        afterGap = other.afterGap;
        held = other.held;
    }

    /** An hour with these forecasts by point, in MW, and no errors. A load that has none draws the case's demand. */
    public static DayInterval of(Map<String, Double> values) {
        return new DayInterval(within("values", values, -LARGEST_MW, LARGEST_MW));
    }

    public Map<String, Double> values() {
        return values;
    }

    public DayInterval withMinutes(double minutes) {
        DayInterval copy = new DayInterval(this);
        copy.minutes = Require.between("minutes", Require.positive("minutes", minutes), 0, 1500);
        return copy;
    }

    public double minutes() {
        return minutes;
    }

    /** Multiplies the demand of the buses that no load names. */
    public DayInterval withLoadScale(double loadScale) {
        DayInterval copy = new DayInterval(this);
        copy.loadScale = Require.between("loadScale", loadScale, 0, 1000);
        return copy;
    }

    public double loadScale() {
        return loadScale;
    }

    /** The one-based rows of {@code mpc.gen} that are off. */
    public DayInterval withOffline(Set<Integer> offline) {
        DayInterval copy = new DayInterval(this);
        copy.offline = Set.copyOf(offline);
        return copy;
    }

    public Set<Integer> offline() {
        return offline;
    }

    /** By row of {@code mpc.gen}, the maximum in this interval, which also caps the minimum. */
    public DayInterval withAvailable(Map<Integer, Double> available) {
        DayInterval copy = new DayInterval(this);
        copy.available = within("available", available, 0, LARGEST_MW);
        return copy;
    }

    public Map<Integer, Double> available() {
        return available;
    }

    /** Errors that are known by their moments. With none, the interval has only its forecast state. */
    public DayInterval withErrors(ForecastErrors errors) {
        if (!(errors.known() instanceof KnownErrors.Moments)) {
            throw new InvalidInputException("errors", "are samples; a day needs a mean and a covariance");
        }
        DayInterval copy = new DayInterval(this);
        copy.errors = errors;
        return copy;
    }

    public ForecastErrors errors() {
        return errors;
    }

    /** By farm, the least that an error can take it to, where that is not 0: an idle farm draws power. */
    public DayInterval withFloors(Map<String, Double> floors) {
        DayInterval copy = new DayInterval(this);
        copy.floors = within("floors", floors, -LARGEST_MW, 0);
        return copy;
    }

    public Map<String, Double> floors() {
        return floors;
    }

    /** Whether time passes between the interval before and this one, so that no ramp joins them. */
    public DayInterval withAfterGap(boolean afterGap) {
        DayInterval copy = new DayInterval(this);
        copy.afterGap = afterGap;
        return copy;
    }

    public boolean afterGap() {
        return afterGap;
    }

    /** The standard deviations to cover on each side, in place of those of the errors' model. */
    public DayInterval withMargins(double shortMargin, double overMargin) {
        DayInterval copy = new DayInterval(this);
        copy.shortMargin = Require.between("margins[0]", shortMargin, 0, 1e4);
        copy.overMargin = Require.between("margins[1]", overMargin, 0, 1e4);
        return copy;
    }

    /** This interval as it turned out, with each unit and flexible load free within the plan's reserves. */
    DayInterval played(Dispatch plan, Map<String, Double> actual) {
        DayInterval copy =
                of(actual).withMinutes(minutes).withLoadScale(loadScale).withOffline(offline);
        copy.held = plan;
        return copy;
    }

    IntervalTerms terms(double risk) {
        return new IntervalTerms(
                StateErrors.of(errors.points(), (KnownErrors.Moments) errors.known(), risk, shortMargin, overMargin),
                held);
    }

    private static <K> Map<K, Double> within(String field, Map<K, Double> values, double least, double most) {
        values.forEach((key, mw) -> {
            if (!(mw >= least && mw <= most)) {
                Require.between(field + "." + key, mw, least, most);
            }
        });
        return Map.copyOf(values);
    }
}
