package dev.headroom.planning.grid.meters;

import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.codec.Encoder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Counts of one point's errors and forecasts by their powers of two, and of its doubts by day. Counts have no order. */
final class PointRecord {
    private static final double LEAST_MW = 1e-3;
    private static final int FEWEST_INTERVALS = 10;
    private static final int USUAL_ERRORS_TO_FENCE = 8;

    private final NavigableMap<Integer, Integer> errors = new TreeMap<>();
    private final NavigableMap<Integer, Integer> forecasts = new TreeMap<>();
    private final List<NavigableMap<Integer, Integer>> doubtsByDay = Stream.of(Doubt.values())
            .<NavigableMap<Integer, Integer>>map(doubt -> new TreeMap<>())
            .toList();
    private int intervals;

    void count(double actual, double error, int sign) {
        intervals += sign;
        if (Math.abs(error) >= LEAST_MW) {
            add(errors, Math.getExponent(error), sign);
        }
        if (Math.abs(actual - error) >= LEAST_MW) {
            add(forecasts, Math.getExponent(actual - error), sign);
        }
    }

    void count(Doubt doubt, Instant start, int sign) {
        add(
                doubtsByDay.get(doubt.ordinal()),
                (int) LocalDate.ofInstant(start, ZoneOffset.UTC).toEpochDay(),
                sign);
    }

    /** Once a tenth of the errors are large, that is the usual size, and the fences move out. */
    Fences fences() {
        double usual = USUAL_ERRORS_TO_FENCE * above(errors, 0.9, 1);
        double peak = above(forecasts, 0.95, 0);
        double lone = Math.max(usual, peak / 4);
        double never = peak > 0 ? Math.max(usual, 8 * peak) : Double.POSITIVE_INFINITY;
        return new Fences(peak, intervals < FEWEST_INTERVALS || lone == 0 ? never : lone, never);
    }

    Stream<SetAside> setAside(String point) {
        return Stream.of(Doubt.values())
                .filter(doubt -> !doubtsByDay.get(doubt.ordinal()).isEmpty())
                .map(doubt -> {
                    NavigableMap<Integer, Integer> days = doubtsByDay.get(doubt.ordinal());
                    return new SetAside(point, doubt, total(days), LocalDate.ofEpochDay(days.lastKey()));
                });
    }

    void write(Encoder out) {
        out.whole(intervals);
        parts().forEach(counts ->
                out.list(counts.entrySet(), count -> out.whole(count.getKey()).whole(count.getValue())));
    }

    static PointRecord read(Decoder in) {
        PointRecord record = new PointRecord();
        record.intervals = in.count();
        for (Map<Integer, Integer> counts : record.parts()) {
            for (int left = in.count(); left > 0; left--) {
                counts.put(in.count(), in.count());
            }
        }
        return record;
    }

    private List<NavigableMap<Integer, Integer>> parts() {
        return Stream.concat(Stream.of(errors, forecasts), doubtsByDay.stream()).toList();
    }

    /** The power of two above that share of the values, with at least {@code leftOut} not reached; 0 for none. */
    private static double above(NavigableMap<Integer, Integer> counts, double share, int leftOut) {
        int total = total(counts);
        int rank = Math.min((int) Math.ceil(share * total), total - leftOut);
        double edge = 0;
        for (Map.Entry<Integer, Integer> octave : counts.entrySet()) {
            if (rank > 0) {
                edge = Math.scalb(2.0, octave.getKey());
            }
            rank -= octave.getValue();
        }
        return edge;
    }

    private static int total(Map<Integer, Integer> counts) {
        return counts.values().stream().mapToInt(count -> count).sum();
    }

    private static void add(Map<Integer, Integer> counts, int key, int sign) {
        counts.merge(key, sign, (before, more) -> before + more == 0 ? null : before + more);
    }
}
