package dev.headroom.planning.grid.meters;

import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.codec.Encoder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.EnumMap;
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
    private final Map<Doubt, NavigableMap<Integer, Integer>> doubtsByDay = new EnumMap<>(Doubt.class);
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
                doubtsByDay.computeIfAbsent(doubt, none -> new TreeMap<>()),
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
        return doubtsByDay.entrySet().stream()
                .filter(days -> !days.getValue().isEmpty())
                .map(days -> new SetAside(
                        point,
                        days.getKey(),
                        total(days.getValue()),
                        LocalDate.ofEpochDay(days.getValue().lastKey())));
    }

    void write(Encoder out) {
        write(errors, out.whole(intervals));
        write(forecasts, out);
        out.list(
                doubtsByDay.entrySet(),
                days -> write(days.getValue(), out.text(days.getKey().name())));
    }

    static PointRecord read(Decoder in) {
        PointRecord record = new PointRecord();
        record.intervals = in.count();
        record.errors.putAll(readCounts(in));
        record.forecasts.putAll(readCounts(in));
        for (int left = in.count(); left > 0; left--) {
            record.doubtsByDay.put(Doubt.valueOf(in.text()), readCounts(in));
        }
        return record;
    }

    private static void write(Map<Integer, Integer> counts, Encoder out) {
        out.list(counts.entrySet(), count -> out.whole(count.getKey()).whole(count.getValue()));
    }

    private static NavigableMap<Integer, Integer> readCounts(Decoder in) {
        NavigableMap<Integer, Integer> counts = new TreeMap<>();
        for (int left = in.count(); left > 0; left--) {
            counts.put(in.count(), in.count());
        }
        return counts;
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
