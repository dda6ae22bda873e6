package dev.headroom.planning.grid.errors;

import dev.headroom.model.estimate.calibration.Calibration;
import dev.headroom.model.estimate.calibration.IntervalErrors;
import dev.headroom.model.estimate.errors.PlanningErrors;
import dev.headroom.model.grid.DayInterval;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.model.uncertainty.RiskModel;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.SurplusBand;
import dev.headroom.planning.json.ModelChoice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The errors that one interval is planned for, under its grid's model or the one that stands in while history is short. */
public final class ExpectedErrors {
    private final GridSetup setup;
    private final List<String> points;
    private final PlanningErrors usual;
    private final double[] mean;
    private final double[][] covariance;
    private final @Nullable IntervalErrors fitted;
    private final @Nullable ScenarioErrors scenarios;
    private final ErrorKnowledge known;
    private final boolean calibrated;
    private final RiskModel riskModel;

    /** {@code wind} and {@code loads} hold the forecast of every farm and load of the resolved setup. */
    public ExpectedErrors(
            GridSetup setup,
            ErrorKnowledge known,
            Forecast interval,
            List<String> points,
            Map<String, Double> wind,
            Map<String, Double> loads) {
        this.setup = setup;
        this.known = known;
        this.points = points;
        usual = new PlanningErrors(known.estimate(), points, wind, loads);
        mean = usual.mean();
        covariance = usual.covariance();
        Map<String, Double> values = new HashMap<>(wind);
        values.putAll(loads);
        Calibration calibration =
                ErrorKnowledge.needsCalibration(setup) && !values.isEmpty() ? known.calibration() : null;
        fitted = calibration == null
                ? null
                : calibration.at(interval.start(), interval.end(), values).orElse(null);
        if (fitted != null) {
            overlay(fitted);
        }
        calibrated = setup.model().isCalibrated() && fitted != null;
        riskModel = setup.model().isCalibrated() && !calibrated
                ? new RiskModel.Unimodal()
                : setup.riskModel(usual.ambiguity());
        scenarios = setup.wantsScenarios()
                        && usual.priorPoints().isEmpty()
                        && !known.samples().isEmpty()
                ? ScenarioErrors.of(points, usual.samples(known.samples()), wind.keySet(), loads.keySet())
                : null;
    }

    /** A load's limits keep their own errors, which are then taken to be independent of the rest. */
    private void overlay(IntervalErrors errors) {
        int[] at = points.stream().mapToInt(errors.points()::indexOf).toArray();
        double[] fittedMean = errors.mean();
        double[][] fittedCovariance = errors.covariance();
        for (int i = 0; i < at.length; i++) {
            mean[i] = at[i] < 0 ? mean[i] : fittedMean[at[i]];
            for (int j = 0; j < at.length; j++) {
                covariance[i][j] = at[i] < 0 && at[j] < 0
                        ? covariance[i][j]
                        : at[i] < 0 || at[j] < 0 ? 0 : fittedCovariance[at[i]][at[j]];
            }
        }
    }

    /** The model that is really used. */
    public ModelChoice model() {
        return scenarios != null
                ? ModelChoice.named("scenarios")
                : calibrated ? ModelChoice.named(ModelChoice.CALIBRATED) : ModelChoice.of(riskModel);
    }

    public boolean restsOnPrior() {
        return !(fitted != null ? fitted.priorPoints() : usual.priorPoints()).isEmpty();
    }

    /** Sentences on what the history lacks; empty if nothing. */
    public String note() {
        List<String> sentences = new ArrayList<>();
        Calibration calibration = known.calibration();
        if (setup.model().isCalibrated() && !calibrated && calibration != null && !points.isEmpty()) {
            sentences.add("The unimodal margin stands in for the calibrated one. " + calibration.lacking());
        }
        if (restsOnPrior()) {
            sentences.add(
                    fitted == null
                            ? usual.priorNote()
                            : "There is too little history for "
                                    + String.join(
                                            ", ",
                                            fitted.priorPoints().stream()
                                                    .limit(5)
                                                    .toList())
                                    + (fitted.priorPoints().size() > 5 ? " and others" : "")
                                    + ", so their errors rest on a prior.");
        }
        return String.join(" ", sentences);
    }

    public SurplusBand band() {
        if (scenarios != null) {
            return scenarios.band();
        }
        return calibrated && fitted != null
                ? new SurplusBand(fitted.lowMw(), fitted.highMw())
                : SurplusBand.of(
                        SurplusBand.signs(points, setup.windIds(), setup.loadIds()),
                        mean,
                        covariance,
                        riskModel.margin(setup.risk()));
    }

    /** For a day's plan. */
    public DayInterval applyTo(DayInterval interval) {
        if (scenarios != null) {
            return scenarios.applyTo(interval);
        }
        // Calibrated margins replace the model's, and any model that allows every risk will then do.
        DayInterval with = interval.withErrors(
                ForecastErrors.moments(points, mean, covariance, calibrated ? new RiskModel.Unimodal() : riskModel));
        with = fitted == null ? with : with.withFloors(fitted.floors());
        return calibrated && fitted != null ? with.withMargins(fitted.shortMargin(), fitted.overMargin()) : with;
    }

    /** For fixed shares, which have one margin for both sides: the wider of the calibrated two. */
    public ForecastErrors forShares() {
        if (scenarios != null) {
            return played(known.samples());
        }
        if (!calibrated || fitted == null) {
            return ForecastErrors.moments(points, mean, covariance, riskModel);
        }
        RiskModel shape = new RiskModel.Unimodal();
        double widening = Math.pow(Math.max(fitted.shortMargin(), fitted.overMargin()) / shape.margin(setup.risk()), 2);
        double[][] widened = Arrays.stream(covariance)
                .map(row -> Arrays.stream(row).map(entry -> widening * entry).toArray())
                .toArray(double[][]::new);
        return ForecastErrors.moments(points, mean, widened, shape);
    }

    /** These intervals' errors as samples; a point that one of them lacks takes its mean there. */
    public ForecastErrors played(List<Map<String, Double>> intervals) {
        return ForecastErrors.samples(points, usual.samples(intervals));
    }
}
