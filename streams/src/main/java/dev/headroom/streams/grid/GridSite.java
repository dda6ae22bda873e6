package dev.headroom.streams.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.codec.Encoder;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.grid.GridEventCodec;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.Measurement;
import dev.headroom.planning.grid.SetupCodec;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What is known of one grid apart from its intervals. Whoever changes it saves it. */
final class GridSite {
    static final Codec<GridSite> CODEC = new Codec<>(2, GridSite::write, GridSite::read);

    /** The first reading of a point that came before any network could say whether the point exists. */
    record EarlyReading(Origin origin, Measurement reading) {}

    /** Every point that its networks have had, or its forecasts before the first. Each has a row of the sums. */
    final Set<String> everyPoint = new TreeSet<>();

    final Map<String, EarlyReading> earlyReadings = new TreeMap<>();

    /** Bounds how far before a reading its interval can start. */
    Duration longestInterval = Duration.ZERO;

    private Stamp networkStamp = new Stamp(Long.MIN_VALUE, 0);
    private @Nullable GridSetup setup;
    private Set<String> points = Set.of();

    @Nullable
    GridSetup setup() {
        return setup;
    }

    Stamp networkStamp() {
        return networkStamp;
    }

    void setNetwork(GridSetup next, Stamp stamp) {
        setup = next;
        networkStamp = stamp;
        points = Set.copyOf(next.points());
    }

    boolean networkHas(String point) {
        return points.contains(point);
    }

    /** Takes in these points and says whether any is new, or refuses them all if that makes too many. */
    boolean admit(String field, Collection<String> more) {
        long added = more.stream().filter(point -> !everyPoint.contains(point)).count();
        if (everyPoint.size() + added > ForecastErrors.MOST_POINTS) {
            throw new InvalidInputException(
                    field,
                    "would give this grid more than " + ForecastErrors.MOST_POINTS
                            + " points, counting those it has had before; "
                            + (setup == null ? "send its network first" : "use a new grid id"));
        }
        return everyPoint.addAll(more);
    }

    private void write(Encoder out) {
        out.list(everyPoint, out::text).whole(longestInterval.toMillis());
        out.list(earlyReadings.values(), early -> {
            out.whole(early.origin.partition()).whole(early.origin.offset());
            GridEventCodec.CODEC.write(early.reading, out);
        });
        out.flag(setup != null);
        if (setup != null) {
            SetupCodec.write(setup, out);
            networkStamp.write(out);
        }
    }

    private static GridSite read(Decoder in, int version) {
        GridSite site = new GridSite();
        site.everyPoint.addAll(in.list(in::text));
        site.longestInterval = Duration.ofMillis(in.whole());
        for (int left = in.count(); left > 0; left--) {
            Origin origin = new Origin(Topic.MEASUREMENTS, in.count(), in.whole());
            Measurement reading = (Measurement) GridEventCodec.CODEC.read(in);
            site.earlyReadings.put(reading.point(), new EarlyReading(origin, reading));
        }
        if (in.flag()) {
            site.setNetwork(SetupCodec.read(in, version > 1), Stamp.read(in));
        }
        return site;
    }
}
