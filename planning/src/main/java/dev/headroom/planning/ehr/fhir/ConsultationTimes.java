package dev.headroom.planning.ehr.fhir;

import static java.util.Objects.requireNonNull;

import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.fhir.FhirReferences.Target;
import dev.headroom.planning.ehr.terms.StatedMinutes;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When the work of an Encounter was done. Its period may begin in the waiting room, so whatever else it states comes first. */
final class ConsultationTimes {
    /** Either may be unknown. */
    record Stretch(@Nullable Instant start, @Nullable Instant end) {}

    private final FhirReading reading;
    private final FhirNode resource;

    ConsultationTimes(FhirReading reading) {
        this.reading = reading;
        resource = reading.resource;
    }

    Stretch period() {
        return stretch(resource.either("period", "actualPeriod"));
    }

    /** When it last came under way. */
    @Nullable
    Instant begun() {
        return steps("in-progress").stream()
                .map(Stretch::start)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(period().start);
    }

    Stretch of(@Nullable Target provider) {
        Stretch period = period();
        Stretch work = sum(inProgress(period));
        if (work == null && provider != null) {
            work = sum(reading.participants.matching(provider::equals).stream()
                    .map(participant -> stretch(participant.get("period")))
                    .map(own -> new Stretch(own.start, Checks.first(own.end, period.end)))
                    .toList());
        }
        if (work != null && !work.equals(period)) {
            return work;
        }
        Stretch measured = byLength(period);
        if (measured != null) {
            return measured;
        }
        Instant waitedUntil = Stream.concat(steps("arrived").stream(), steps("triaged").stream())
                .map(Stretch::end)
                .filter(end -> end != null && period.end != null && end.isBefore(period.end))
                .max(Comparator.naturalOrder())
                .orElse(null);
        return work != null || waitedUntil == null ? period : new Stretch(waitedUntil, period.end);
    }

    /** A step that was left open lasted until the next began, or the encounter ended. */
    private List<Stretch> inProgress(Stretch period) {
        return steps("in-progress").stream()
                .map(step -> {
                    Instant start = step.start;
                    return start == null || step.end != null
                            ? step
                            : new Stretch(
                                    start,
                                    resource.get("statusHistory").list().stream()
                                            .map(other -> other.get("period")
                                                    .get("start")
                                                    .time(reading.zone))
                                            .filter(next -> next != null && next.isAfter(start))
                                            .min(Comparator.naturalOrder())
                                            .orElse(period.end));
                })
                .toList();
    }

    private @Nullable Stretch byLength(Stretch period) {
        FhirNode length = resource.get("length");
        if (!length.get("value").exists()) {
            return null;
        }
        List<String> units =
                List.of(length.get("code").text(), length.get("unit").text());
        Double minutes = units.stream().allMatch(String::isEmpty)
                ? null
                : StatedMinutes.of(length.get("value").text(), units, reading.guesses);
        if (minutes == null) {
            reading.guesses.add(Guess.DURATION);
        }
        if (minutes == null || Checks.bookedMinutes(minutes) == null) {
            return null;
        }
        Duration stated = Duration.ofSeconds(Math.round(60 * minutes));
        if (period.end == null) {
            return period.start == null ? null : new Stretch(period.start, period.start.plus(stated));
        }
        Instant start = period.end.minus(stated);
        if (period.start == null || period.start.equals(period.end)) {
            return new Stretch(start, period.end);
        }
        // A length is often rounded to the minute.
        if (!start.isAfter(period.start.plusSeconds(60))) {
            return null;
        }
        reading.guesses.add(Guess.VISIT_START);
        return new Stretch(start, period.end);
    }

    /** From the first start, for as long as they last between them: a pause is not work. Null if none is whole. */
    private static @Nullable Stretch sum(List<Stretch> parts) {
        Instant first = null;
        Instant covered = Instant.MIN;
        Duration total = Duration.ZERO;
        for (Stretch part : parts.stream()
                .filter(part -> part.start != null)
                .sorted(Comparator.comparing(part -> requireNonNull(part.start)))
                .toList()) {
            Instant from = Collections.max(List.of(requireNonNull(part.start), covered));
            if (part.end != null && part.end.isAfter(from)) {
                first = Checks.first(first, from);
                total = total.plus(Duration.between(from, part.end));
                covered = part.end;
            }
        }
        return first == null ? null : new Stretch(first, first.plus(total));
    }

    private List<Stretch> steps(String status) {
        return resource.get("statusHistory").list().stream()
                .limit(100)
                .filter(step -> step.get("status").word().equals(status))
                .map(step -> stretch(step.get("period")))
                .toList();
    }

    private Stretch stretch(FhirNode period) {
        Instant start = period.get("start").time(reading.zone);
        return new Stretch(start, period.get("end").timeFrom(start, reading.zone));
    }
}
