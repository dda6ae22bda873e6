package dev.headroom.planning.clinic.visits;

import dev.headroom.model.estimate.visits.Observation;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.codec.Encoder;
import dev.headroom.planning.codec.PatientKeys;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Visit;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The version of a visit that stands.
 *
 * @param patient a keyed hash
 */
public record KeptVisit(
        Stamp stamp,
        String provider,
        Visit.Status status,
        Observation observation,
        @Nullable String patient) {
    public static final Codec<KeptVisit> CODEC = new Codec<>(
            2,
            (visit, out) -> {
                visit.stamp.write(out);
                write(visit.observation, out.text(visit.provider).text(visit.status.name()));
                out.flag(visit.patient != null);
                if (visit.patient != null) {
                    out.text(visit.patient);
                }
            },
            (in, version) -> new KeptVisit(
                    Stamp.read(in),
                    in.text(),
                    Visit.Status.valueOf(in.text()),
                    readObservation(in, version > 1),
                    version > 1 && in.flag() ? in.text() : null));

    /** Versions with the same stamp are told apart by what they say, so that arrival order never decides. */
    private static final Comparator<KeptVisit> PRECEDENCE = Comparator.comparing(KeptVisit::stamp)
            .thenComparing(KeptVisit::status)
            .thenComparing(KeptVisit::observation, Observation.ORDER)
            .thenComparing(KeptVisit::provider)
            .thenComparing(visit -> Objects.requireNonNullElse(visit.patient, ""));

    /** A version that has yet to be stamped. */
    public static KeptVisit of(Visit visit, PatientKeys keys) {
        int length = visit.status() == Visit.Status.COMPLETED ? (int) Math.round(visit.minutes() * 60_000) : 0;
        if (visit.status() == Visit.Status.ATTENDED) {
            length = Observation.UNTIMED;
        }
        return new KeptVisit(
                new Stamp(0, 0),
                visit.provider(),
                visit.status(),
                new Observation(visit.type(), visit.start().toEpochMilli(), length, visit.tags()),
                keys.hash(visit.clinic(), visit.patient()));
    }

    public static void write(Observation observation, Encoder out) {
        out.text(observation.type())
                .whole(observation.startMillis())
                .whole(observation.lengthMillis())
                .list(observation.tags(), out::text);
    }

    public static Observation readObservation(Decoder in, boolean tagged) {
        // Windows of recent visits hold millions of copies of a few names.
        return new Observation(
                in.text().intern(),
                in.whole(),
                in.count(),
                tagged ? List.copyOf(in.list(() -> in.text().intern())) : List.of());
    }

    public KeptVisit stamped(Stamp later) {
        return new KeptVisit(later, provider, status, observation, patient);
    }

    public boolean replaces(KeptVisit earlier) {
        return PRECEDENCE.compare(this, earlier) > 0;
    }

    public boolean saysTheSameAs(KeptVisit other) {
        return status == other.status
                && provider.equals(other.provider)
                && observation.equals(other.observation)
                && Objects.equals(patient, other.patient);
    }

    /** Whether estimates learn from it. */
    public boolean counts() {
        return status == Visit.Status.COMPLETED || status == Visit.Status.NO_SHOW || status == Visit.Status.ATTENDED;
    }

    /** Whether it leaves open how the provider's time went. */
    public boolean tellsNothingOfTime() {
        return status == Visit.Status.ENTERED_IN_ERROR || status == Visit.Status.ATTENDED;
    }

    public Instant start() {
        return Instant.ofEpochMilli(observation.startMillis());
    }
}
