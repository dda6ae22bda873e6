package dev.headroom.planning.ehr.hl7;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.terms.StatedMinutes;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * When an SIU's appointment starts, and for how long.
 *
 * @param minutes of any length, as a block may last for weeks
 */
record SiuTiming(
        @Nullable OffsetDateTime start,
        @Nullable Double minutes,
        @Nullable Double bookedMinutes) {
    /** An amount, and then where its unit may be. */
    private static final List<List<String>> OWN_DURATIONS = List.of(
            List.of("SCH-9", "SCH-10", "SCH-10.2", "SCH-9.2"),
            List.of("TQ1-13", "TQ1-13.2.1", "TQ1-13.2.2"),
            List.of("TQ1-6", "TQ1-6.2.1", "TQ1-6.2.2"),
            List.of("SCH-11.11"),
            List.of("SCH-11.3", "SCH-10"));

    private static final List<List<String>> RESOURCE_DURATIONS = List.of(
            List.of("AIS-7", "AIS-8", "AIS-8.2"), List.of("AIP-9", "AIP-10", "AIP-10.2"),
            List.of("AIL-9", "AIL-10", "AIL-10.2"), List.of("AIG-11", "AIG-12", "AIG-12.2"));

    private static final Set<String> ONCE = Set.of("", "once", "1");

    /** @param byResources whether a resource's own times may stand for the appointment's */
    static SiuTiming of(Hl7Reading reading, boolean byResources) {
        Hl7Message message = reading.message;
        OffsetDateTime start = message.clockTime(reading.zone, "TQ1-7", "SCH-11.4");
        if (start == null && byResources) {
            start = message.clockTime(reading.zone, "AIS-4", "AIP-6", "AIL-6", "AIG-8");
        }
        OffsetDateTime end = message.clockTime(reading.zone, "TQ1-8", "SCH-11.5");
        if (start != null && end != null && end.isBefore(start)) {
            throw new InvalidInputException("TQ1-8 (or SCH-11.5)", "is before the start; check both times");
        }
        if (repeats(message)) {
            reading.guesses.add(Guess.REPEATS);
        }
        Double longest = start == null || end == null || end.isEqual(start)
                ? null
                : Duration.between(start, end).toSeconds() / 60.0;
        if (longest != null && Checks.bookedMinutes(longest) != null) {
            return new SiuTiming(start, longest, longest);
        }
        boolean stated = longest != null;
        for (List<String> fields : Stream.concat(
                        OWN_DURATIONS.stream(), byResources ? RESOURCE_DURATIONS.stream() : Stream.of())
                .toList()) {
            String amount = message.text(fields.get(0));
            if (!amount.isEmpty()) {
                stated = true;
                Double minutes = StatedMinutes.of(
                        amount, fields.stream().skip(1).map(message::text).toList(), reading.guesses);
                longest = Checks.first(longest, minutes);
                if (minutes != null && Checks.bookedMinutes(minutes) != null) {
                    return new SiuTiming(start, repeats(message) ? minutes : longest, minutes);
                }
            }
        }
        if (stated) {
            reading.guesses.add(Guess.DURATION);
        }
        return new SiuTiming(start, longest, null);
    }

    @Nullable
    Instant begins() {
        return start == null ? null : start.toInstant();
    }

    private static boolean repeats(Hl7Message message) {
        return message.count("TQ1") > 1
                || Stream.of("TQ1-3", "TQ1-14", "SCH-11.2", "SCH-11.12")
                        .anyMatch(field -> !ONCE.contains(message.text(field).toLowerCase(Locale.ROOT)));
    }
}
