package dev.headroom.planning.grid.errors;

import dev.headroom.model.estimate.calibration.Calibration;
import dev.headroom.model.estimate.calibration.Calibrator;
import dev.headroom.model.estimate.calibration.PastErrors;
import dev.headroom.model.estimate.calibration.PointRoles;
import dev.headroom.model.grid.Farm;
import dev.headroom.planning.grid.GridSetup;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One grid's calibrator, for all the threads that plan its days. A history that it has just seen costs nothing. */
public final class SharedCalibrator {
    private record Terms(PointRoles roles, double risk, Duration halfLife) {}

    private @Nullable Terms terms;
    private @Nullable Calibrator calibrator;
    private @Nullable List<PastErrors> lastHistory;
    private @Nullable Calibration last;
    private volatile long retainedBytes;

    /** The history is sorted by start, and never changes afterwards. */
    @SuppressWarnings("ReferenceEquality") // Comparing the intervals is the calibrator's own job.
    public synchronized Calibration of(GridSetup setup, Duration halfLife, List<PastErrors> history) {
        Map<String, Double> capacities = setup.wind().stream()
                .filter(farm -> Double.isFinite(farm.capacityMw()))
                .collect(Collectors.toMap(Farm::id, Farm::capacityMw));
        Terms wanted = new Terms(new PointRoles(setup.windIds(), setup.loadIds(), capacities), setup.risk(), halfLife);
        if (calibrator == null || !wanted.equals(terms)) {
            calibrator = new Calibrator(wanted.roles, wanted.risk, halfLife);
            terms = wanted;
            last = null;
        }
        if (last == null || history != lastHistory) {
            last = calibrator.calibrate(history);
            lastHistory = history;
            retainedBytes = calibrator.retainedBytes();
        }
        return last;
    }

    public long retainedBytes() {
        return retainedBytes;
    }
}
