package dev.headroom.planning.clinic.visits;

import dev.headroom.planning.event.Shift;

/** A provider's id means something only within a clinic. */
public record Provider(String clinic, String id) {
    public static Provider of(Shift shift) {
        return new Provider(shift.clinic(), shift.provider());
    }
}
