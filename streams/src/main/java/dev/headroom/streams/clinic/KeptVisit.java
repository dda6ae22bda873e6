package dev.headroom.streams.clinic;

import dev.headroom.model.estimate.visits.Observation;
import dev.headroom.streams.event.Stamp;
import dev.headroom.streams.event.Visit;
import dev.headroom.streams.store.Codec;
import dev.headroom.streams.store.Decoder;
import dev.headroom.streams.store.Encoder;
import java.time.Instant;
import java.util.Comparator;

/** The version of a visit that stands. */
record KeptVisit(Stamp stamp, String provider, Visit.Status status, Observation observation) {
    static final Codec<KeptVisit> CODEC = new Codec<>(
            1,
            (visit, out) -> {
                visit.stamp.write(out);
                write(visit.observation, out.text(visit.provider).text(visit.status.name()));
            },
            (in, version) ->
                    new KeptVisit(Stamp.read(in), in.text(), Visit.Status.valueOf(in.text()), readObservation(in)));

    /** Versions with the same stamp are told apart by what they say, so that arrival order never decides. */
    private static final Comparator<KeptVisit> PRECEDENCE = Comparator.comparing(KeptVisit::stamp)
            .thenComparing(KeptVisit::status)
            .thenComparing(KeptVisit::observation, Observation.ORDER)
            .thenComparing(KeptVisit::provider);

    /** A version that has yet to be stamped. */
    static KeptVisit of(Visit visit) {
        int length = visit.status() == Visit.Status.COMPLETED ? (int) Math.round(visit.minutes() * 60_000) : 0;
        return new KeptVisit(
                new Stamp(0, 0),
                visit.provider(),
                visit.status(),
                new Observation(visit.type(), visit.start().toEpochMilli(), length));
    }

    static void write(Observation observation, Encoder out) {
        out.text(observation.type()).whole(observation.startMillis()).whole(observation.lengthMillis());
    }

    static Observation readObservation(Decoder in) {
        // Windows of recent visits hold millions of copies of a few names.
        return new Observation(in.text().intern(), in.whole(), in.count());
    }

    KeptVisit stamped(Stamp later) {
        return new KeptVisit(later, provider, status, observation);
    }

    boolean replaces(KeptVisit earlier) {
        return PRECEDENCE.compare(this, earlier) > 0;
    }

    boolean saysTheSameAs(KeptVisit other) {
        return status == other.status && provider.equals(other.provider) && observation.equals(other.observation);
    }

    /** Whether estimates learn from it. */
    boolean counts() {
        return status == Visit.Status.COMPLETED || status == Visit.Status.NO_SHOW;
    }

    Instant start() {
        return Instant.ofEpochMilli(observation.startMillis());
    }
}
