package dev.headroom.planning.grid.errors;

import dev.headroom.model.estimate.calibration.Calibration;
import dev.headroom.model.estimate.errors.ErrorEstimate;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.meters.SetAside;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a grid's history says of its errors, when a plan is made.
 *
 * @param samples the latest intervals' errors, which only a grid that wants scenarios reads
 * @param calibration null for a grid that is planned without one
 */
public record ErrorKnowledge(
        ErrorEstimate estimate,
        List<Map<String, Double>> samples,
        List<SetAside> setAside,
        @Nullable Calibration calibration) {
    private static final int MOST_NAMED = 20;

    /** Whether a resolved setup is planned on errors that depend on the forecast and the hour. */
    public static boolean needsCalibration(GridSetup setup) {
        return setup.model().isCalibrated() || (setup.plansWholeDays() && !setup.wantsScenarios());
    }

    /** For a plan: the meters that are in doubt. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        estimate.surges().stream().limit(MOST_NAMED).forEach(warnings::add);
        setAside.stream()
                .sorted(Comparator.comparing(SetAside::lastDay).reversed())
                .limit(MOST_NAMED)
                .forEach(some -> warnings.add(some.warning()));
        if (setAside.size() > MOST_NAMED) {
            warnings.add("the grid's estimate lists " + (setAside.size() - MOST_NAMED) + " more that are set aside");
        }
        return warnings;
    }

    /** Each point and reason that is set aside. */
    public List<String> doubted() {
        return setAside.stream().map(some -> some.point() + " " + some.reason()).toList();
    }
}
