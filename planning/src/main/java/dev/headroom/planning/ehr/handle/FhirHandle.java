package dev.headroom.planning.ehr.handle;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An Appointment as its server knows it.
 *
 * @param id null for one that came without an id
 */
public record FhirHandle(
        @Nullable String id,
        @Nullable String version,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<BusinessId> identifiers,
        @Nullable Actor actor)
        implements BookingHandle {
    public FhirHandle {
        identifiers = identifiers == null ? List.of() : List.copyOf(identifiers);
    }

    @Override
    public BookingHandle orElse(BookingHandle older) {
        return older instanceof FhirHandle before
                ? new FhirHandle(
                        id != null ? id : before.id,
                        version,
                        identifiers.isEmpty() ? before.identifiers : identifiers,
                        actor != null ? actor : before.actor)
                : this;
    }

    /** For a version whose slot, and no participant, tells the provider. */
    public FhirHandle withActor(@Nullable Actor other) {
        return new FhirHandle(id, version, identifiers, other);
    }
}
