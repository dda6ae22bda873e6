package dev.headroom.planning.grid;

import dev.headroom.planning.json.Fields;

/** A network's record as it came, for one so large that reading it would hold up other sites. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record UnreadNetwork(byte[] json) implements GridEvent {
    static final int FROM_BYTES = 64 << 10;

    /** Reads and factorises the case, or refuses it. */
    public NetworkUpdate read(NetworkUpdate.Networks networks) {
        return NetworkUpdate.from(Fields.parse(json), networks);
    }
}
