package dev.headroom.streams.grid;

import dev.headroom.model.estimate.errors.ErrorHistory;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.codec.Encoder;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.grid.Forecast;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The smaller values in the grid's tables, and their stored forms. */
final class Stored {
    static final Codec<String> TEXT = new Codec<>(1, (text, out) -> out.text(text), (in, version) -> in.text());
    static final Codec<ErrorHistory> HISTORY = new Codec<>(1, Stored::writeHistory, (in, version) -> readHistory(in));

    private Stored() {}

    /** The latest version of a reading; {@code mw} is NaN unless it is good. */
    record Reading(Stamp stamp, double mw) {
        static final Codec<Reading> CODEC = new Codec<>(
                1,
                (reading, out) -> {
                    reading.stamp.write(out);
                    out.number(reading.mw);
                },
                (in, version) -> new Reading(Stamp.read(in), in.number()));
    }

    /** The latest version of an interval's forecast. Its origin lets a network that comes later reject it. */
    record Interval(Forecast forecast, Stamp stamp, Origin origin) {
        static final Codec<Interval> CODEC = new Codec<>(
                2,
                (interval, out) -> {
                    interval.forecast.write(out);
                    interval.stamp.write(out);
                    out.whole(interval.origin.partition()).whole(interval.origin.offset());
                },
                (in, version) -> new Interval(
                        Forecast.read(in, version > 1),
                        Stamp.read(in),
                        new Origin(Topic.FORECASTS, in.count(), in.whole())));
    }

    private static void writeHistory(ErrorHistory history, Encoder out) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            history.write(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        out.bytes(bytes.toByteArray());
    }

    private static ErrorHistory readHistory(Decoder in) {
        try {
            return ErrorHistory.read(new DataInputStream(new ByteArrayInputStream(in.bytes())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
