package dev.headroom.streams.clinic;

import dev.headroom.streams.event.Shift;

/** A provider's id means something only within a clinic. */
record Provider(String clinic, String id) {
    static Provider of(Shift shift) {
        return new Provider(shift.clinic(), shift.provider());
    }
}
