package dev.headroom.planning.grid;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Encoder;

/** The stored form of a grid's event. */
public final class GridEventCodec {
    public static final Codec<GridEvent> CODEC =
            new Codec<>(3, GridEventCodec::write, (in, version) -> switch (in.count()) {
                case 0 -> new Measurement(in.text(), in.instant(), in.number());
                case 1 -> Forecast.read(in, version > 2);
                case 2 -> new NetworkUpdate(SetupCodec.read(in, version > 2), in.text());
                default -> new UnreadNetwork(in.bytes());
            });

    private GridEventCodec() {}

    private static void write(GridEvent event, Encoder out) {
        if (event instanceof Measurement reading) {
            out.whole(0).text(reading.point()).instant(reading.time()).number(reading.mw());
        } else if (event instanceof Forecast forecast) {
            forecast.write(out.whole(1));
        } else if (event instanceof NetworkUpdate network) {
            SetupCodec.write(network.setup(), out.whole(2));
            out.text(network.matpower());
        } else if (event instanceof UnreadNetwork unread) {
            out.whole(3).bytes(unread.json());
        }
    }
}
