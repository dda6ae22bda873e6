package dev.headroom.services.backtest.grid.history;

import dev.headroom.model.estimate.errors.ErrorEstimate;
import dev.headroom.model.estimate.errors.ErrorHistory;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.DayRules;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.Farm;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.SurplusBand;
import dev.headroom.planning.grid.day.DayDraft;
import dev.headroom.planning.grid.errors.ErrorKnowledge;
import dev.headroom.planning.grid.meters.MeteredInterval;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A network and its history, already scaled.
 *
 * @param setup resolved
 * @param intervals in order of start, and none overlaps the next
 * @param metered the farms and loads that are ever forecast, all of which an interval needs to be scored
 * @param notes on what the files lack, or hold and is not used
 */
public record GridPast(
        String grid,
        GridSetup setup,
        Network network,
        Scaling scaling,
        List<PastInterval> intervals,
        List<String> metered,
        List<String> notes) {
    /** A setup with other farms and rules. */
    public static GridSetup changed(GridSetup setup, UnaryOperator<Farm> farm, DayRules rules) {
        return new GridSetup(
                setup.digest(),
                setup.generatorRows(),
                setup.wind().stream().map(farm).toList(),
                setup.loads(),
                setup.lineLimits(),
                setup.reserveCost(),
                setup.risk(),
                setup.model(),
                setup.recourse(),
                rules);
    }

    /** A day as the service puts it together, for a caller that brings its own errors or needs none. */
    public DayProblem draft(PastDay day, @Nullable Dispatch before) {
        ErrorEstimate prior = new ErrorHistory(Duration.ofDays(1)).estimate(setup.points());
        ErrorKnowledge nothing = new ErrorKnowledge(prior, List.of(), List.of(), null);
        return new DayDraft(inEffect(), network, day.forecasts(), nothing, before).problem();
    }

    /** The setup as its recourse uses it: fixed shares curtail nothing, and know none of a day's rules. */
    private GridSetup inEffect() {
        return setup.plansWholeDays()
                ? setup
                : changed(setup, farm -> new Farm(farm.id(), farm.bus(), farm.capacityMw(), false), DayRules.DEFAULT);
    }

    public boolean canScore(PastInterval interval) {
        return interval.actual().keySet().containsAll(metered);
    }

    /** Whether every metered point has an error that is not set aside. */
    public boolean isBelieved(MeteredInterval interval) {
        return interval.errors().keySet().containsAll(metered);
    }

    /** By metered point, what its error adds to the surplus. */
    public double[] signs() {
        return SurplusBand.signs(metered, setup.windIds(), setup.loadIds());
    }

    /** These errors in the order of the metered points. */
    public double[] ordered(Map<String, Double> errors) {
        return metered.stream()
                .mapToDouble(point -> errors.getOrDefault(point, 0.0))
                .toArray();
    }
}
