package dev.headroom.planning.grid.day;

import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.IntervalDispatch;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.PublishedDispatch;
import dev.headroom.planning.grid.RedispatchDetails;
import dev.headroom.planning.grid.flows.NetworkFlows;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.plan.PlanStatus;
import dev.headroom.planning.plan.Revision;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * One interval of a day's checked plan.
 *
 * @param note on what the history lacks; empty if nothing
 * @param flows worked out only for an interval that is published
 */
public record PlannedInterval(
        Forecast forecast,
        IntervalDispatch plan,
        KeptDispatch kept,
        ModelChoice model,
        String note,
        double demandMw,
        List<String> warnings,
        Supplier<NetworkFlows> flows) {
    /** The revision that publishes it. */
    public Revision<KeptDispatch> revision(String grid, String reason) {
        Dispatch dispatch = plan.dispatch();
        String message = (Objects.requireNonNullElse(dispatch.message(), "") + " " + note).strip();
        var totals = new PublishedDispatch.Totals(
                dispatch.reserveUpMw(),
                dispatch.reserveDownMw(),
                demandMw,
                plan.wind().stream().mapToDouble(IntervalDispatch.FarmPlan::mw).sum(),
                dispatch.generators().stream()
                        .mapToDouble(Dispatch.GeneratorPlan::mw)
                        .sum(),
                plan.wind().stream()
                        .mapToDouble(IntervalDispatch.FarmPlan::curtailed)
                        .sum());
        NetworkFlows carried = flows.get();
        return new Revision<>(
                reason,
                PlanStatus.of(dispatch.status()),
                header -> kept,
                (header, same) -> PublishedDispatch.of(
                        grid,
                        forecast,
                        header,
                        kept,
                        message,
                        model,
                        totals,
                        warnings,
                        RedispatchDetails.of(plan),
                        carried));
    }
}
