package dev.headroom.streams.grid;

import dev.headroom.streams.store.Codec;
import dev.headroom.streams.store.Encoder;

/** What the grid topics carry, less the grid's id, which is the key. */
sealed interface GridEvent permits NetworkUpdate, Forecast, Measurement {
    /** More than any grid produces; a larger value is a fault or a historian's mark for "no data". */
    double LARGEST_MW = 1e6;

    Codec<GridEvent> CODEC = new Codec<>(1, GridEvent::write, (in, version) -> switch (in.count()) {
        case 0 -> new Measurement(in.text(), in.instant(), in.number());
        case 1 -> Forecast.read(in);
        default -> new NetworkUpdate(GridSetup.read(in), in.text());
    });

    private static void write(GridEvent event, Encoder out) {
        if (event instanceof Measurement reading) {
            out.whole(0).text(reading.point()).instant(reading.time()).number(reading.mw());
        } else if (event instanceof Forecast forecast) {
            forecast.write(out.whole(1));
        } else if (event instanceof NetworkUpdate network) {
            network.setup().write(out.whole(2));
            out.text(network.matpower());
        }
    }
}
