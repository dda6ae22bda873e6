package dev.headroom.planning.grid.flows;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.headroom.model.grid.DayInterval;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.Demand;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.GridState;
import dev.headroom.model.grid.IntervalDispatch;
import dev.headroom.model.grid.LineLimit;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The flows if an interval's forecast comes true. They travel in the dispatch, so they always fit its network and its
 * revision; a large network gives only a {@link Neighbourhood}, so they never add more than a few kilobytes.
 *
 * @param buses how many the whole network has in service
 * @param branches likewise
 * @param lines in the order of the case
 */
public record NetworkFlows(int buses, int branches, List<Flow> lines) {
    /** The IEEE reliability test system has 120 branches, and is about as much as a page can show. */
    private static final int MOST_BRANCHES = 130;

    /**
     * What one branch carries.
     *
     * @param mw positive from {@code from} to {@code to}
     * @param ratingMw 0 for no limit, as in a MATPOWER case
     */
    public record Flow(int index, int from, int to, double mw, double ratingMw) {
        double loading() {
            return ratingMw == 0 ? 0 : Math.abs(mw) / ratingMw;
        }

        /** Field names would be more than half of the bytes. */
        @JsonValue
        public List<Number> row() {
            return List.of(index, from, to, brief(mw, 10), brief(ratingMw, 1000));
        }

        private static Number brief(double value, int stepsPerMw) {
            double rounded = Math.rint(value * stepsPerMw) / stepsPerMw;
            if (rounded == (int) rounded) {
                return (int) rounded;
            }
            return rounded;
        }
    }

    /** For a dispatch that has a plan. */
    public static NetworkFlows of(DispatchProblem problem, Dispatch dispatch) {
        Injections injections = new Injections(problem.network(), problem.loadScale(), dispatch);
        problem.loads().forEach(load -> injections.replaceDemand(load.bus(), problem.forecastMw(load)));
        problem.wind().forEach(farm -> injections.add(farm.bus(), farm.forecastMw()));
        return of(problem.network(), injections, problem.lineLimits(), dispatch);
    }

    public static NetworkFlows of(DayProblem problem, DayInterval interval, IntervalDispatch plan) {
        Injections injections = new Injections(problem.network(), interval.loadScale(), plan.dispatch());
        for (Demand load : problem.loads()) {
            double mw = problem.forecastMw(load, interval);
            problem.spread(load).forEach((bus, part) -> injections.replaceDemand(bus, part * mw));
        }
        GridState forecast = plan.states().get(0);
        for (int farm = 0; farm < problem.wind().size(); farm++) {
            injections.add(problem.wind().get(farm).bus(), forecast.wind()[farm]);
        }
        forecast.missing().forEach(injections::add);
        return of(problem.network(), injections, problem.lineLimits(), plan.dispatch());
    }

    private static NetworkFlows of(Network network, Injections injections, List<LineLimit> limits, Dispatch dispatch) {
        Map<List<Integer>, Double> ratings = new HashMap<>();
        for (LineLimit limit : limits) {
            ratings.put(List.of(limit.from(), limit.to()), limit.mw());
            ratings.put(List.of(limit.to(), limit.from()), limit.mw());
        }
        double[] mw = injections.flows();
        List<Flow> all = new ArrayList<>();
        for (Branch branch : network.branches()) {
            double rating = ratings.getOrDefault(List.of(branch.from(), branch.to()), branch.ratingMw());
            all.add(new Flow(
                    branch.index(), branch.from(), branch.to(), mw[all.size()], Double.isFinite(rating) ? rating : 0));
        }
        return new NetworkFlows(
                network.buses().size(),
                all.size(),
                all.size() <= MOST_BRANCHES ? all : Neighbourhood.of(all, dispatch.lines()));
    }
}
