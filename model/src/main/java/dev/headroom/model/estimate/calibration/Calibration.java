package dev.headroom.model.estimate.calibration;

import dev.headroom.model.uncertainty.RiskModel;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** What one history says of the intervals to come. Immutable and thread-safe. */
public final class Calibration {
    private final PointRoles roles;
    private final DayOutlook outlook;
    private final double judgedHours;
    private final double[][] correlation;
    private final double unimodalMargin;

    Calibration(PointRoles roles, double risk, DayOutlook outlook, double judgedHours, double[][] correlation) {
        this.roles = roles;
        this.outlook = outlook;
        this.judgedHours = judgedHours;
        this.correlation = correlation;
        unimodalMargin = new RiskModel.Unimodal().margin(risk);
    }

    /** Empty until there is history enough. A point that {@code forecast} lacks is taken to have no error. */
    public Optional<IntervalErrors> at(Instant start, Instant end, Map<String, Double> forecast) {
        if (missingHours() > 0) {
            return Optional.empty();
        }
        double[] forecastMw = roles.inOrder(forecast);
        ExpectedSurplus expected = new ExpectedSurplus(roles, outlook.fits(), IntervalTime.of(start, end), forecastMw);
        IntervalMoments moments = new IntervalMoments(roles, outlook.fits(), correlation, expected, forecastMw);
        double belowMw = unimodalMargin * moments.fittedSdMw();
        double aboveMw = belowMw;
        TailMargins margins = outlook.margins();
        if (expected.varies()) {
            double scaleMw = outlook.scaleMw(expected);
            belowMw = scaleMw * margins.below(expected.position());
            aboveMw = scaleMw * margins.above(expected.position());
        }
        double priorMw = unimodalMargin * moments.priorSdMw();
        return Optional.of(new IntervalErrors(
                moments, Math.hypot(belowMw, priorMw), Math.hypot(aboveMw, priorMw), outlook.loadShare(expected)));
    }

    /** A sentence that says what history is still needed; empty when none is. */
    public String lacking() {
        long hours = missingHours();
        return hours == 0
                ? ""
                : "The calibrated margin needs about " + hours + (hours == 1 ? " more hour" : " more hours")
                        + " of forecasts with readings.";
    }

    private long missingHours() {
        double toJudge = Math.max(0, ReplayState.ENOUGH_JUDGED_HOURS - judgedHours);
        double longest =
                outlook.fits().stream().mapToDouble(PointFit::hours).max().orElse(0);
        // A fit is first judged a day after it has history enough.
        double toFit = judgedHours > 0 ? 0 : Math.max(0, PointFit.ENOUGH_HOURS + 24 - longest);
        return (long) Math.ceil(toJudge + toFit);
    }
}
