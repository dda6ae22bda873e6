package dev.headroom.model.estimate.errors;

import dev.headroom.model.Require;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A grid's forecast errors so far, as running sums. An interval is added, or taken back to be corrected, in a time that
 * does not depend on the history, and in any order.
 *
 * <p>An interval need not hold every point. A point's mean and variance come from the intervals that hold it, and a
 * pair's correlation from those that hold both, so a gap in one point changes no other.
 */
public final class ErrorHistory {
    public static final Duration DEFAULT_HALF_LIFE = Duration.ofDays(30);

    /** The recent past, which is compared with the long run, fades this many times faster. */
    private static final int RECENT_SPEED = 30;

    private final Duration halfLife;
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final PairMoments longRun;
    private final PairMoments recent;
    private int intervals;

    public ErrorHistory(Duration halfLife) {
        this.halfLife = halfLife;
        double millis = Require.between("halfLife", (double) halfLife.toMillis(), 1e3, 1e13);
        longRun = new PairMoments(millis);
        recent = new PairMoments(millis / RECENT_SPEED);
    }

    public Duration halfLife() {
        return halfLife;
    }

    /** Learns from the interval that starts then; {@code errorsMw} is actual minus forecast by point. */
    public void add(Instant start, Map<String, Double> errorsMw) {
        change(1, start, errorsMw);
    }

    /** Takes back an earlier {@link #add} with the same arguments. */
    public void remove(Instant start, Map<String, Double> errorsMw) {
        change(-1, start, errorsMw);
    }

    private void change(int sign, Instant start, Map<String, Double> errorsMw) {
        if (errorsMw.isEmpty()) {
            return;
        }
        intervals += sign;
        int[] points = errorsMw.keySet().stream().mapToInt(this::position).toArray();
        double[] errors = errorsMw.values().stream().mapToDouble(mw -> mw).toArray();
        double weight = longRun.weightAt(start.toEpochMilli());
        double recentWeight = recent.weightAt(start.toEpochMilli());
        for (int i = 0; i < points.length; i++) {
            recent.add(points[i], sign, recentWeight, errors[i], errors[i]);
            for (int j = 0; j < points.length; j++) {
                if (points[j] <= points[i]) {
                    longRun.add(cell(points[i], points[j]), sign, weight, errors[i], errors[j]);
                }
            }
        }
    }

    private int position(String point) {
        Integer known = positions.putIfAbsent(point, positions.size());
        if (known != null) {
            return known;
        }
        longRun.growTo(cell(positions.size(), 0));
        recent.growTo(positions.size());
        return positions.size() - 1;
    }

    private static int cell(int i, int j) {
        return Math.max(i, j) * (Math.max(i, j) + 1) / 2 + Math.min(i, j);
    }

    /** The estimate for those of these points that have been observed, in the order given. */
    public ErrorEstimate estimate(List<String> wanted) {
        List<String> points = wanted.stream()
                .filter(point -> positions.containsKey(point) && longRun.weight(own(point)) > 0)
                .toList();
        List<PointEstimate> estimates = points.stream().map(this::pointEstimate).toList();
        int[] at = points.stream().mapToInt(this::position).toArray();
        double[][] correlation = new double[at.length][at.length];
        boolean gaps = false;
        for (int i = 0; i < at.length; i++) {
            for (int j = 0; j < at.length; j++) {
                int shared = longRun.count(cell(at[i], at[j]));
                boolean gap = shared
                        < Math.max(
                                estimates.get(i).intervals(), estimates.get(j).intervals());
                // A few shared intervals can show any correlation by chance, however long the two histories are.
                double trust = gap ? Math.min(1, (double) shared / PointEstimate.ENOUGH_INTERVALS) : 1;
                correlation[i][j] = i == j ? 1 : trust * longRun.correlation(cell(at[i], at[j]));
                gaps |= gap;
            }
        }
        return new ErrorEstimate(intervals, estimates, gaps ? Correlations.consistent(correlation) : correlation);
    }

    private int own(String point) {
        return cell(position(point), position(point));
    }

    private PointEstimate pointEstimate(String point) {
        int cell = own(point);
        int position = position(point);
        return new PointEstimate(
                point,
                longRun.count(cell),
                longRun.effectiveCount(cell),
                longRun.mean(cell),
                longRun.variance(cell),
                recent.effectiveCount(position),
                recent.weight(position),
                recent.meanSquareAbout(position, longRun.mean(cell)));
    }

    public void write(DataOutput out) throws IOException {
        out.writeLong(halfLife.toMillis());
        out.writeInt(intervals);
        out.writeInt(positions.size());
        for (String point : positions.keySet()) {
            out.writeUTF(point);
        }
        longRun.write(out);
        recent.write(out);
    }

    public static ErrorHistory read(DataInput in) throws IOException {
        ErrorHistory history = new ErrorHistory(Duration.ofMillis(in.readLong()));
        history.intervals = in.readInt();
        int size = in.readInt();
        for (int position = 0; position < size; position++) {
            history.positions.put(in.readUTF(), position);
        }
        history.longRun.growTo(cell(size, 0));
        history.recent.growTo(size);
        history.longRun.read(in);
        history.recent.read(in);
        return history;
    }
}
