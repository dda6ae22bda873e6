package dev.headroom.model.grid;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a {@link DispatchProblem}. Where the status has no plan the lists are empty and the figures are NaN.
 *
 * @param objective generation cost plus priced reserves, per hour
 * @param loads the flexible loads
 * @param lines the lines whose limits bind
 * @param prices by bus number, what one more MW of firm demand there would cost
 * @param infeasibility why there is no dispatch, when that was asked for
 * @param links the HVDC links in service, in the order of the case
 */
public record Dispatch(
        Status status,
        @Nullable String message,
        double objective,
        double gap,
        List<GeneratorPlan> generators,
        List<LoadPlan> loads,
        List<BindingLine> lines,
        Map<Integer, Double> prices,
        @Nullable Infeasibility infeasibility,
        SolveStats solve,
        List<LinkPlan> links) {

    /** An answer for a case that has no HVDC link. */
    public Dispatch(
            Status status,
            @Nullable String message,
            double objective,
            double gap,
            List<GeneratorPlan> generators,
            List<LoadPlan> loads,
            List<BindingLine> lines,
            Map<Integer, Double> prices,
            @Nullable Infeasibility infeasibility,
            SolveStats solve) {
        this(status, message, objective, gap, generators, loads, lines, prices, infeasibility, solve, List.of());
    }

    /** A generator produces {@code mw - share * surplus}. */
    public record GeneratorPlan(int index, int bus, double mw, double share, double reserveUp, double reserveDown) {}

    /** A flexible load draws {@code share * surplus} more; {@code reserveUp} is its room to draw more. */
    public record LoadPlan(String id, double share, double reserveUp, double reserveDown) {}

    /**
     * A line whose flow in one direction, plus {@code margin}, has reached {@code limit}.
     *
     * @param mw its flow if the forecasts come true, positive from {@code from} to {@code to}
     * @param margin what is kept free for errors
     * @param limit the lower of its rating and the flow at its angle limit, in that direction; negative where the angle
     *     limit forces a flow the other way
     * @param price what one more MW of that limit would save
     */
    public record BindingLine(int index, int from, int to, double mw, double margin, double limit, double price) {}

    /** An answer that holds no plan. */
    public static Dispatch without(Status status, String message, @Nullable Infeasibility why, SolveStats solve) {
        return new Dispatch(
                status, message, Double.NaN, Double.NaN, List.of(), List.of(), List.of(), Map.of(), why, solve);
    }

    /** The shortfall that the reserves cover: generators can rise and flexible loads can fall. */
    public double reserveUpMw() {
        return generators.stream().mapToDouble(GeneratorPlan::reserveUp).sum()
                + loads.stream().mapToDouble(LoadPlan::reserveDown).sum();
    }

    /** The surplus that the reserves cover. */
    public double reserveDownMw() {
        return generators.stream().mapToDouble(GeneratorPlan::reserveDown).sum()
                + loads.stream().mapToDouble(LoadPlan::reserveUp).sum();
    }
}
