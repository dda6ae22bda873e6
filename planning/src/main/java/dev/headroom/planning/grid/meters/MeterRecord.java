package dev.headroom.planning.grid.meters;

import dev.headroom.planning.codec.Codec;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What each of a grid's meters has shown so far. Whoever changes it saves it. */
public final class MeterRecord {
    public static final Codec<MeterRecord> CODEC = new Codec<>(
            1,
            (record, out) ->
                    out.list(record.points.entrySet(), point -> point.getValue().write(out.text(point.getKey()))),
            (in, version) -> {
                MeterRecord record = new MeterRecord();
                for (int left = in.count(); left > 0; left--) {
                    record.points.put(in.text(), PointRecord.read(in));
                }
                return record;
            });

    private final Map<String, PointRecord> points = new TreeMap<>();

    /** Counts an interval, or with a {@code sign} of -1 takes it back. */
    public void count(Instant start, MeteredInterval interval, int sign) {
        interval.measured()
                .forEach((point, error) -> of(point).count(interval.actual().getOrDefault(point, error), error, sign));
        interval.doubts().forEach((point, doubt) -> of(point).count(doubt, start, sign));
    }

    public List<SetAside> setAside(Collection<String> wanted) {
        return wanted.stream()
                .filter(points::containsKey)
                .flatMap(point -> of(point).setAside(point))
                .toList();
    }

    Map<String, Fences> fences() {
        Map<String, Fences> fences = new HashMap<>();
        points.forEach((point, record) -> fences.put(point, record.fences()));
        return fences;
    }

    private PointRecord of(String point) {
        return points.computeIfAbsent(point, name -> new PointRecord());
    }

    /** What a plan still warns of: anything older than eight half-lives would weigh under 0.4%. */
    public List<SetAside> recentlySetAside(List<String> points, Instant now, Duration halfLife) {
        LocalDate first = LocalDate.ofInstant(now.minus(halfLife.multipliedBy(8)), ZoneOffset.UTC);
        return setAside(points).stream()
                .filter(some -> !some.lastDay().isBefore(first))
                .toList();
    }
}
