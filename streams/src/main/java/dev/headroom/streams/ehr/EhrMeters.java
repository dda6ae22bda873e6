package dev.headroom.streams.ehr;

import static java.util.Objects.requireNonNull;

import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Skip;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Counts what the EHR feeds held that was not used as it stood. */
final class EhrMeters {
    private final Map<Enum<?>, Counter> reasons = new HashMap<>();
    private final Counter unplaced;
    private final Counter requests;

    EhrMeters(MeterRegistry meters) {
        Stream.of(Skip.values()).forEach(skip -> register(meters, "headroom.ehr.skipped", skip));
        Stream.of(Guess.values()).forEach(guess -> register(meters, "headroom.ehr.guessed", guess));
        unplaced = meters.counter("headroom.ehr.unplaced.bookings");
        requests = meters.counter("headroom.ehr.requests");
    }

    void skipped(Skip skip) {
        requireNonNull(reasons.get(skip)).increment();
    }

    void guessed(Guess guess) {
        requireNonNull(reasons.get(guess)).increment();
    }

    void unplaced() {
        unplaced.increment();
    }

    void requested() {
        requests.increment();
    }

    private void register(MeterRegistry meters, String name, Enum<?> reason) {
        reasons.put(reason, meters.counter(name, "reason", reason.name().toLowerCase(Locale.ROOT)));
    }
}
