package dev.headroom.services.backtest.grid.results;

import static dev.headroom.services.backtest.report.Figures.percent;
import static dev.headroom.services.backtest.report.Figures.whole;

import org.jspecify.annotations.Nullable;

/** Says in a few plain sentences whether a model kept the lights on, and what that cost beside the histogram reserve. */
final class DayAheadVerdict {
    private DayAheadVerdict() {}

    static String of(PolicyResult model, PolicyResult histogram, double risk) {
        int unplanned = model.infeasible() + model.failed();
        String opening = "The " + model.model() + " model "
                + (unplanned == 0
                        ? "planned every interval"
                        : "found no dispatch for " + whole((double) unplanned) + " of "
                                + whole((double) unplanned + model.planned()) + " intervals");
        Double shortShare = model.shortShare();
        if (shortShare == null) {
            return opening + ", and no plan could be scored.";
        }
        return opening + ". It left demand unserved in " + percent(shortShare) + " of the "
                + whole(model.scoredHours()) + " hours scored, " + (shortShare <= risk ? "within" : "above")
                + " the risk of " + percent(risk) + ", and cost " + whole(model.cost()) + " an hour."
                + comparison(model.costRatio(), histogram.shortShare());
    }

    private static String comparison(@Nullable Double costRatio, @Nullable Double histogramShort) {
        if (costRatio == null || histogramShort == null) {
            return "";
        }
        String difference = percent(Math.abs(costRatio - 1));
        String cost = difference.equals(percent(0.0))
                ? "the same as"
                : difference + (costRatio < 1 ? " less than" : " more than");
        return " That is " + cost + " the histogram reserve, which left demand unserved in " + percent(histogramShort)
                + ".";
    }
}
