package dev.headroom.model.clinic;

import dev.headroom.model.Require;
import java.util.Objects;

/** A cap on the worst mean, or the worst CVaR, of another cost of the same schedule. The range model keeps it. */
public final class CostLimit {
    private final Costs costs;
    private final double cvarLevel;
    private final double max;

    private CostLimit(Costs costs, double cvarLevel, double max) {
        this.costs = costs;
        this.cvarLevel = Require.between("cvarLevel", cvarLevel, 0, 0.9999);
        this.max = Require.finite("max", max);
    }

    /** Caps the worst mean. Appointments' own prices do not apply. */
    public static CostLimit of(Costs costs, double max) {
        return new CostLimit(costs, 0, max);
    }

    /** With 0.9, caps the mean of the worst tenth of days. */
    public CostLimit withCvarLevel(double cvarLevel) {
        return new CostLimit(costs, cvarLevel, max);
    }

    public CostLimit withMax(double max) {
        return new CostLimit(costs, cvarLevel, max);
    }

    public Costs costs() {
        return costs;
    }

    public double cvarLevel() {
        return cvarLevel;
    }

    public double max() {
        return max;
    }

    /** The problem whose objective this caps, for a problem with the range model. */
    public AppointmentProblem costing(AppointmentProblem problem) {
        AppointmentModel.Range range = (AppointmentModel.Range) problem.model();
        return problem.withCosts(costs)
                .withModel(new AppointmentModel.Range(range.longestRun(problem.appointments()), cvarLevel))
                .withAppointments(problem.appointments().stream()
                        .map(own -> own.withWaitingCost(own.isBreak() ? costs.overtime() + costs.idle() : null)
                                .withAbsentWaitingCost(null)
                                .withIdleCost(null))
                        .toList());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof CostLimit that
                && costs.equals(that.costs)
                && cvarLevel == that.cvarLevel
                && max == that.max;
    }

    @Override
    public int hashCode() {
        return Objects.hash(costs, cvarLevel, max);
    }

    @Override
    public String toString() {
        return "CostLimit[costs=" + costs + ", cvarLevel=" + cvarLevel + ", max=" + max + "]";
    }
}
