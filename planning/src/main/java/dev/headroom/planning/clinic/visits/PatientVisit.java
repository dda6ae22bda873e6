package dev.headroom.planning.clinic.visits;

import dev.headroom.model.estimate.patients.TaggedLength;
import dev.headroom.model.estimate.visits.Observation;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Keys;
import java.time.Instant;

/** One of a patient's completed visits. */
public record PatientVisit(String provider, TaggedLength length) {
    public static final Codec<PatientVisit> CODEC = new Codec<>(
            1,
            (visit, out) -> out.text(visit.provider)
                    .text(visit.length.type())
                    .list(visit.length.tags(), out::text)
                    .number(visit.length.minutes()),
            (in, version) -> new PatientVisit(in.text(), new TaggedLength(in.text(), in.list(in::text), in.number())));

    public static PatientVisit of(KeptVisit visit) {
        Observation seen = visit.observation();
        return new PatientVisit(visit.provider(), new TaggedLength(seen.type(), seen.tags(), seen.minutes()));
    }

    /** A part of a key that sorts the latest visit first. */
    public static String recency(KeptVisit visit) {
        return Keys.time(Instant.ofEpochMilli(-visit.observation().startMillis()));
    }
}
