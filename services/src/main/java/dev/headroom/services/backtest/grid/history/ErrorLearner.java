package dev.headroom.services.backtest.grid.history;

import dev.headroom.model.estimate.errors.ErrorHistory;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.errors.ErrorKnowledge;
import dev.headroom.planning.grid.errors.RecentErrors;
import dev.headroom.planning.grid.errors.SharedCalibrator;
import dev.headroom.planning.grid.meters.HeapIntervals;
import dev.headroom.planning.grid.meters.MeterRecord;
import dev.headroom.planning.grid.meters.MeteredInterval;
import dev.headroom.planning.grid.meters.MeteredIntervals;
import dev.headroom.planning.grid.meters.ScreenedHistory;
import dev.headroom.planning.grid.meters.SetAside;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/** What the service would have known of a grid's errors, as a clock moves through its past. Not thread-safe. */
public final class ErrorLearner {
    private final List<String> points;
    private final Duration halfLife;
    private final PriorityQueue<PastInterval> notYetKnown =
            new PriorityQueue<>(Comparator.comparing(PastInterval::end));
    private final Map<Instant, Forecast> forecasts = new HashMap<>();
    private final MeteredIntervals known = new HeapIntervals();
    private final RecentErrors recent;
    private final ScreenedHistory errors;
    private final SharedCalibrator calibrator = new SharedCalibrator();
    private Instant now = ScreenedHistory.FIRST;

    public ErrorLearner(GridSetup setup, Duration halfLife) {
        points = setup.points();
        this.halfLife = halfLife;
        recent = new RecentErrors(setup, halfLife, known, forecasts::get);
        errors = new ScreenedHistory(new ErrorHistory(halfLife), new MeterRecord(), known, recent::changed);
    }

    /** Nothing is learned from it until the clock has reached its end. */
    public void expect(PastInterval interval) {
        if (!interval.actual().isEmpty()) {
            notYetKnown.add(interval);
        }
    }

    /** Learns from the intervals that have ended by then. */
    public void advanceTo(Instant time) {
        now = time;
        while (!notYetKnown.isEmpty() && !notYetKnown.element().end().isAfter(time)) {
            PastInterval ended = notYetKnown.remove();
            forecasts.put(ended.start(), ended.forecast());
            errors.settle(ended.start(), ended.actual(), ended.errors());
            recent.changed(ended.start());
        }
        errors.screenAll();
    }

    /** What a plan of this resolved setup needs. It does not change as the clock moves on. */
    public ErrorKnowledge knowledge(GridSetup setup) {
        return new ErrorKnowledge(
                errors.history().estimate(points),
                setup.wantsScenarios() ? ScreenedHistory.latestErrors(known) : List.of(),
                errors.record().recentlySetAside(points, now, halfLife),
                ErrorKnowledge.needsCalibration(setup) ? calibrator.of(setup, halfLife, recent.history()) : null);
    }

    /** The known intervals that started within this time before now. */
    public List<MeteredInterval> latest(Duration span) {
        List<MeteredInterval> latest = new ArrayList<>();
        known.scan(now.minus(span), (start, interval) -> latest.add(interval));
        return latest;
    }

    /** Of all that is set aside now. */
    public List<String> warnings() {
        return errors.record().setAside(points).stream().map(SetAside::warning).toList();
    }
}
