package dev.headroom.planning.grid.meters;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Decoder;
import java.util.Map;
import java.util.TreeMap;

/**
 * How an interval turned out.
 *
 * @param measured actual minus forecast, for each point that had both
 * @param doubts the points of those that the history was not given
 * @param sealed whether its readings have been deleted, so that {@code actual} is final
 */
public record MeteredInterval(
        Map<String, Double> actual, Map<String, Double> measured, Map<String, Doubt> doubts, boolean sealed) {
    public static final MeteredInterval NONE = new MeteredInterval(Map.of(), Map.of(), Map.of(), false);

    public static final Codec<MeteredInterval> CODEC = new Codec<>(
            2,
            (interval, out) -> {
                out.numbersByName(interval.actual).numbersByName(interval.measured);
                out.list(
                                interval.doubts.entrySet(),
                                doubt -> out.text(doubt.getKey())
                                        .text(doubt.getValue().name()))
                        .flag(interval.sealed);
            },
            (in, version) -> new MeteredInterval(
                    in.numbersByName(), in.numbersByName(), version == 1 ? Map.of() : readDoubts(in), in.flag()));

    /** Exactly what the history was given, so that it can be taken back. */
    public Map<String, Double> errors() {
        if (doubts.isEmpty()) {
            return measured;
        }
        Map<String, Double> believed = new TreeMap<>(measured);
        believed.keySet().removeAll(doubts.keySet());
        return believed;
    }

    public MeteredInterval seal() {
        return new MeteredInterval(actual, measured, doubts, true);
    }

    private static Map<String, Doubt> readDoubts(Decoder in) {
        Map<String, Doubt> doubts = new TreeMap<>();
        for (int left = in.count(); left > 0; left--) {
            doubts.put(in.text(), Doubt.valueOf(in.text()));
        }
        return doubts;
    }
}
