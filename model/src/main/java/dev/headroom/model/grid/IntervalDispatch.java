package dev.headroom.model.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One interval of a {@link DayDispatch}. */
public final class IntervalDispatch {
    /** A farm gives {@code mw} if the forecast comes true, and is turned down by {@code curtailed}. */
    public record FarmPlan(String id, double mw, double curtailed) {}

    /** What one more MW of error to cover would cost an hour, averaged over the buses by their demand in the case. */
    public record ReservePrices(double up, double down) {}

    private final Dispatch dispatch;
    private final List<FarmPlan> wind;
    private final List<GridShortfall> shortfalls;
    private final ReservePrices reservePrices;
    private final @Nullable Double coveredRisk;
    private final List<GridState> states;
    private final List<Integer> atRamp;

    private IntervalDispatch(
            Dispatch dispatch,
            List<FarmPlan> wind,
            List<GridShortfall> shortfalls,
            ReservePrices reservePrices,
            @Nullable Double coveredRisk,
            List<GridState> states,
            List<Integer> atRamp) {
        this.dispatch = dispatch;
        this.wind = List.copyOf(wind);
        this.shortfalls = List.copyOf(shortfalls);
        this.reservePrices = reservePrices;
        this.coveredRisk = coveredRisk;
        this.states = List.copyOf(states);
        this.atRamp = List.copyOf(atRamp);
    }

    /** A plan that falls short of nothing. */
    public static IntervalDispatch of(
            Dispatch dispatch, List<FarmPlan> wind, ReservePrices reservePrices, List<GridState> states) {
        return new IntervalDispatch(dispatch, wind, List.of(), reservePrices, null, states, List.of());
    }

    public IntervalDispatch withShortfalls(List<GridShortfall> shortfalls, @Nullable Double coveredRisk) {
        return new IntervalDispatch(dispatch, wind, shortfalls, reservePrices, coveredRisk, states, atRamp);
    }

    public IntervalDispatch withAtRamp(List<Integer> atRamp) {
        return new IntervalDispatch(dispatch, wind, shortfalls, reservePrices, coveredRisk, states, atRamp);
    }

    /**
     * Outputs, reserves, binding lines and prices. Its objective is per hour, penalties included; its message words the
     * shortfalls; and a share is a part of the reserve up.
     */
    public Dispatch dispatch() {
        return dispatch;
    }

    public List<FarmPlan> wind() {
        return wind;
    }

    public List<GridShortfall> shortfalls() {
        return shortfalls;
    }

    /** The rows of {@code mpc.gen} that move into this interval by all that their ramp allows, or by more. */
    public List<Integer> atRamp() {
        return atRamp;
    }

    public ReservePrices reservePrices() {
        return reservePrices;
    }

    /** The chance that errors pass the reserves on their weaker side, where that is above the problem's risk. */
    public @Nullable Double coveredRisk() {
        return coveredRisk;
    }

    /** The forecast state, followed by the short and the over state where the interval has errors. */
    public List<GridState> states() {
        return states;
    }
}
