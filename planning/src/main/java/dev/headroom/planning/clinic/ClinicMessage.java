package dev.headroom.planning.clinic;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.estimate.visits.Observation;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.PatientKeys;
import dev.headroom.planning.event.Leads;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Pin;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.json.PersonalFields;
import dev.headroom.planning.settings.Settings;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** A clinic's event on its way to the clinic's task, cut down to what is kept. */
public sealed interface ClinicMessage {
    /** A shift is stored in its public form, which can only ever gain fields. */
    Codec<Shift> SHIFT = new Codec<>(
            2, (shift, out) -> out.bytes(Json.bytes(shift)), (in, version) -> Shift.from(Fields.parse(in.bytes())));

    /** The first form had only the first two kinds, as a flag, which reads as the same numbers. The third adds pins. */
    Codec<ClinicMessage> CODEC = new Codec<>(
            3,
            (message, out) -> {
                if (message instanceof Booked booked) {
                    SHIFT.write(booked.shift, out.whole(0));
                } else if (message instanceof Outcome outcome) {
                    KeptVisit.CODEC.write(outcome.visit, out.whole(1).text(outcome.id));
                } else if (message instanceof Unused unused) {
                    out.whole(2).text(unused.reason);
                } else if (message instanceof Pinned pinned) {
                    out.whole(3).bytes(Json.bytes(pinned.pin));
                }
            },
            (in, version) -> switch (in.count()) {
                case 0 -> new Booked(SHIFT.read(in));
                case 1 -> new Outcome(in.text(), KeptVisit.CODEC.read(in));
                case 3 -> new Pinned(Pin.from(Fields.parse(in.bytes())));
                default -> new Unused(in.text());
            });

    record Outcome(String id, KeptVisit visit) implements ClinicMessage {
        @Override
        public Visit asSent(String clinic) {
            Observation seen = visit.observation();
            return new Visit(
                    id,
                    clinic,
                    visit.provider(),
                    seen.type(),
                    visit.status(),
                    visit.start(),
                    seen.came() ? visit.start().plusMillis(seen.lengthMillis()) : null,
                    null);
        }
    }

    record Booked(Shift shift) implements ClinicMessage {
        @Override
        public Shift asSent(String clinic) {
            return shift.withEachBooking(booking -> booking.withPatient(null, List.of()));
        }
    }

    record Pinned(Pin pin) implements ClinicMessage {
        @Override
        public Pin asSent(String clinic) {
            return pin;
        }
    }

    /** Why a part of an event was left out. */
    record Unused(String reason) implements ClinicMessage {
        @Override
        public Map<String, String> asSent(String clinic) {
            return Map.of("clinic", clinic);
        }
    }

    /** The event in its topic's fields, less any patient and tags. */
    Object asSent(String clinic);

    /**
     * Reads a record of a clinic's input topic, or refuses it. A {@code patient} or {@code tags} that cannot
     * be used is reported and left out: senders that are older than those fields may mean something else by them.
     */
    static List<Parsed<ClinicMessage>> parse(Topic topic, byte[] value, Settings settings, Instant now) {
        JsonNode event = JsonText.parse(value);
        if (topic == Topic.PINS) {
            Fields fields = Fields.of(event);
            Pin pin = Pin.from(fields);
            return List.of(new Parsed<>(pin.clinic(), new Pinned(pin), fields.optionalInstant("updatedAt")));
        }
        String unused = PersonalFields.removeUnusable(event);
        Parsed<ClinicMessage> parsed =
                topic == Topic.SHIFTS ? shift(Fields.of(event), settings) : visit(Fields.of(event), settings, now);
        return unused == null
                ? List.of(parsed)
                : List.of(parsed, new Parsed<>(parsed.site(), new Unused(unused), null));
    }

    private static Parsed<ClinicMessage> shift(Fields fields, Settings settings) {
        Shift shift = Shift.from(fields);
        ShiftModel.check(shift, settings.forClinic(shift.clinic()));
        PatientKeys keys = settings.patients().keys();
        Shift kept = shift.withUpdatedAt(null)
                .withEachBooking(each -> each.withPatient(keys.hash(shift.clinic(), each.patient()), each.tags()));
        return new Parsed<>(shift.clinic(), new Booked(kept), shift.updatedAt());
    }

    private static Parsed<ClinicMessage> visit(Fields fields, Settings settings, Instant now) {
        Visit visit = Visit.from(fields);
        KeptVisit kept = KeptVisit.of(visit, settings.patients().keys());
        boolean happened = kept.counts() || visit.status() == Visit.Status.IN_PROGRESS;
        if (visit.start().isAfter(now.plus(happened ? Leads.OF_OUTCOME : Leads.OF_BOOKING))) {
            throw new InvalidInputException("start", visit.start(), "that is in the future, so check the date");
        }
        return new Parsed<>(visit.clinic(), new Outcome(visit.id(), kept), visit.updatedAt());
    }
}
