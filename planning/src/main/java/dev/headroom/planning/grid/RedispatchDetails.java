package dev.headroom.planning.grid;

import dev.headroom.model.grid.GridShortfall;
import dev.headroom.model.grid.IntervalDispatch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an interval of a day's plan says beyond a single dispatch, in a solved file and on the topic alike. */
public record RedispatchDetails(
        List<IntervalDispatch.FarmPlan> wind,
        List<Lack> shortfalls,
        List<Integer> atRamp,
        IntervalDispatch.ReservePrices reservePrices,
        @Nullable Double coveredRisk) {
    /** A shortfall, with its kind as it is published. */
    public record Lack(String kind, String where, double mw) {}

    public static RedispatchDetails of(IntervalDispatch plan) {
        List<Lack> shortfalls = plan.shortfalls().stream()
                .map(some -> new Lack(name(some.kind()), some.where(), some.mw()))
                .toList();
        return new RedispatchDetails(plan.wind(), shortfalls, plan.atRamp(), plan.reservePrices(), plan.coveredRisk());
    }

    private static String name(GridShortfall.Kind kind) {
        return switch (kind) {
            case UNSERVED -> "unserved";
            case EXCESS -> "excess";
            case RESERVE_UP -> "reserveUp";
            case RESERVE_DOWN -> "reserveDown";
            case RAMP -> "ramp";
            case UNIT_OUTAGE -> "unitOutage";
            case LINE_OUTAGE -> "lineOutage";
            case LINE -> "line";
        };
    }
}
