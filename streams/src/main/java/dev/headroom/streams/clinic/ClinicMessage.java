package dev.headroom.streams.clinic;

import dev.headroom.streams.event.Json;
import dev.headroom.streams.event.Shift;
import dev.headroom.streams.event.Visit;
import dev.headroom.streams.json.Fields;
import dev.headroom.streams.store.Codec;

/** A clinic's event on its way to the clinic's task, cut down to what is kept. */
sealed interface ClinicMessage {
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
        static Outcome of(Visit visit) {
            return new Outcome(visit.id(), KeptVisit.of(visit));
        }
    }

    record Booked(Shift shift) implements ClinicMessage {}
}
