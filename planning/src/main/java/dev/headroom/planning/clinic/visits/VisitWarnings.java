package dev.headroom.planning.clinic.visits;

import dev.headroom.model.estimate.visits.DurationEstimate;
import dev.headroom.model.estimate.visits.Observation;
import java.time.Instant;
import java.util.Locale;
import java.util.stream.Stream;

/** Says which visits an estimate leaves out. */
public final class VisitWarnings {
    private VisitWarnings() {}

    /** One sentence, or none. */
    public static Stream<String> of(String provider, String type, DurationEstimate estimate) {
        long count = estimate.setAside().count();
        Observation latest = estimate.setAside().latest();
        String which = latest == null
                ? ""
                : String.format(
                        Locale.ROOT,
                        " (%s began at %s and lasted %.0f)",
                        count == 1 ? "it" : "the latest",
                        Instant.ofEpochMilli(latest.startMillis()),
                        latest.minutes());
        return count == 0
                ? Stream.empty()
                : Stream.of(String.format(
                        Locale.ROOT,
                        "%d of %s's %s visits %s set aside for lasting %.0f minutes or more,"
                                + " far longer than the rest%s; a corrected visit counts again",
                        count,
                        provider,
                        type,
                        count == 1 ? "is" : "are",
                        estimate.setAside().fromMinutes(),
                        which));
    }
}
