package dev.headroom.planning.clinic;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.estimate.visits.Observation;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Leads;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.settings.Settings;
import java.time.Instant;

/** A clinic's event on its way to the clinic's task, cut down to what is kept. */
public sealed interface ClinicMessage {
    /** A shift is stored in its public form, which can only ever gain fields. */
    Codec<Shift> SHIFT = new Codec<>(
            1, (shift, out) -> out.bytes(Json.bytes(shift)), (in, version) -> Shift.from(Fields.parse(in.bytes())));

    Codec<ClinicMessage> CODEC = new Codec<>(
            1,
            (message, out) -> {
                if (message instanceof Outcome outcome) {
                    KeptVisit.CODEC.write(outcome.visit, out.flag(true).text(outcome.id));
                } else if (message instanceof Booked booked) {
                    SHIFT.write(booked.shift, out.flag(false));
                }
            },
            (in, version) -> in.flag() ? new Outcome(in.text(), KeptVisit.CODEC.read(in)) : new Booked(SHIFT.read(in)));

    record Outcome(String id, KeptVisit visit) implements ClinicMessage {
        public static Outcome of(Visit visit) {
            return new Outcome(visit.id(), KeptVisit.of(visit));
        }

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
            return shift;
        }
    }

    /** The event in its topic's fields. */
    Object asSent(String clinic);

    /** Reads a record of {@link Topic#VISITS} or {@link Topic#SHIFTS}, or refuses it. */
    static Parsed<ClinicMessage> parse(Topic topic, byte[] value, Settings settings, Instant now) {
        Fields fields = Fields.parse(value);
        if (topic == Topic.SHIFTS) {
            Shift shift = Shift.from(fields);
            ShiftModel.check(shift, settings.forClinic(shift.clinic()));
            return new Parsed<>(shift.clinic(), new Booked(shift.withUpdatedAt(null)), shift.updatedAt());
        }
        Visit visit = Visit.from(fields);
        Outcome outcome = Outcome.of(visit);
        if (visit.start().isAfter(now.plus(outcome.visit().counts() ? Leads.OF_OUTCOME : Leads.OF_BOOKING))) {
            throw new InvalidInputException("start", visit.start(), "that is in the future, so check the date");
        }
        return new Parsed<>(visit.clinic(), outcome, visit.updatedAt());
    }
}
