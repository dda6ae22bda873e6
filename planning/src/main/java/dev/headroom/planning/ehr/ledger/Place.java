package dev.headroom.planning.ehr.ledger;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.headroom.planning.ehr.Subject;
import dev.headroom.planning.event.Booking;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A booking as its provider's calendar holds it.
 *
 * @param late it got its time too shortly before to be moved
 */
record Place(
        String id,
        String provider,
        Instant start,
        String type,
        @Nullable Double minutes,
        @Nullable Subject subject,
        boolean fulfilled,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean late) {
    Booking booking() {
        Subject whom = Subject.orNobody(subject);
        Instant fixed = late ? start : null;
        return new Booking(
                id,
                type,
                minutes,
                null,
                null,
                null,
                null,
                null,
                start,
                fixed,
                fixed,
                whom.patient(),
                whom.tags(),
                fulfilled);
    }
}
