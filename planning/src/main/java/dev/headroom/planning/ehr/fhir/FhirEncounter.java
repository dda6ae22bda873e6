package dev.headroom.planning.ehr.fhir;

import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.ehr.fhir.FhirReferences.Target;
import dev.headroom.planning.ehr.handle.BusinessId;
import dev.headroom.planning.ehr.terms.PatientClasses;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Maps an Encounter. A version that teaches no length still gives a notice, since an earlier one may have taught one. */
final class FhirEncounter {
    private final FhirReading reading;
    private final FhirNode resource;
    private final ConsultationTimes times;
    private final @Nullable Target performer;
    private final @Nullable String provider;
    private final @Nullable String appointment;
    private final Notice.@Nullable Ties ties;

    FhirEncounter(FhirReading reading) {
        this.reading = reading;
        resource = reading.resource;
        times = new ConsultationTimes(reading);
        performer = reading.provider();
        provider = reading.named(performer);
        FhirNode booking = resource.get("appointment").first();
        appointment = reading.linked(booking, "Appointment");
        Target booked = reading.target(booking);
        List<String> links = Stream.concat(
                        Stream.ofNullable(booked == null ? null : booked.identifier()), reading.identifiers().stream())
                .map(BusinessId::digest)
                .distinct()
                .toList();
        ties = links.isEmpty() ? null : new Notice.Ties(null, links);
    }

    void read() {
        switch (resource.get("status").word()) {
            case "finished", "completed", "discharged" -> finished();
            case "cancelled", "entered-in-error" -> reading.give(encounter(null, null));
            case "discontinued" -> untimed(Skip.NOT_FINISHED, times.period().start());
            case "in-progress" -> unfinished(true);
            case "planned", "arrived", "triaged", "onleave", "on-hold" -> unfinished(false);
            case "unknown" -> reading.skip(Skip.NOT_FINISHED);
            default ->
                throw resource.get("status")
                        .fault(
                                "is missing or is not a status of R4 or R5; send one such as finished, in-progress or cancelled");
        }
    }

    private @Nullable Skip objection() {
        return PatientClasses.objection(resource.get("class").names(), reading.mapping, reading.guesses);
    }

    private void finished() {
        Skip objection = objection();
        if (objection != null) {
            untimed(objection, null);
            return;
        }
        ConsultationTimes.Stretch work = times.of(performer);
        Instant start = work.start();
        Instant end = work.end();
        if (start == null || end == null || !end.isAfter(start)) {
            untimed(Skip.NO_TIMES, start);
        } else if (end.isAfter(start.plus(Checks.LONGEST_VISIT))) {
            untimed(Skip.STAY, start);
        } else {
            Notice.Encounter encounter = encounter(new Span(start, end), null);
            if (provider == null && appointment == null) {
                reading.skip(Skip.NO_PROVIDER);
            } else if (encounter.type() == null && appointment == null) {
                reading.guesses.add(Guess.NO_TYPE);
            }
            // By its identifier it may yet prove to have a booking, and so a provider.
            if (provider != null || appointment != null || ties != null) {
                reading.give(encounter);
            }
        }
    }

    private void untimed(Skip reason, @Nullable Instant start) {
        reading.skip(reason);
        reading.guesses.clear();
        reading.give(encounter(null, new Notice.Partial(Notice.Partial.Phase.UNTIMED, start, null)));
    }

    /** Nothing is learned from it, so it counts as skipped even where it tells of a shift's progress. */
    private void unfinished(boolean underWay) {
        reading.skip(Skip.NOT_FINISHED);
        Instant start = underWay && objection() == null ? times.begun() : null;
        reading.guesses.clear();
        // With no stamp of the server's, it could be an old version that comes late.
        if (resource.get("meta").either("versionId", "lastUpdated").exists()) {
            reading.give(encounter(null, new Notice.Partial(Notice.Partial.Phase.OPEN, start, null)));
        }
        if (start != null) {
            reading.give(new Notice.Begun(reading.id, appointment, provider, start, ties));
        }
    }

    private Notice.Encounter encounter(@Nullable Span span, Notice.@Nullable Partial partial) {
        return new Notice.Encounter(
                reading.id,
                span != null,
                appointment,
                provider,
                reading.type("type"),
                span,
                span == null ? null : reading.subject(),
                partial,
                ties);
    }
}
