package dev.headroom.model.clinic;

import dev.headroom.model.clinic.proof.Certificate;

/** What {@link ScheduleCheck} needs to recompute a schedule's bounds with no optimisation. */
public final class Proof {
    final Certificate certificate;

    Proof(Certificate certificate) {
        this.certificate = certificate;
    }
}
