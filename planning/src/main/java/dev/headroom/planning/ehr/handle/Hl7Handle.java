package dev.headroom.planning.ehr.handle;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An appointment as its HL7 sender knows it. A pre-admission has neither id.
 *
 * @param offset at which the sender's clock shows the booked start
 */
public record Hl7Handle(
        @Nullable GivenId placer,
        @Nullable GivenId filler,
        @Nullable String occurrence,
        Route route,
        @Nullable String offset,
        @Nullable Personnel personnel)
        implements BookingHandle {
    /**
     * What a reply has to repeat of the header.
     *
     * @param parties MSH-3 to MSH-6, each as its components
     * @param characterSet empty where the sender reads UTF-8 or has not said
     */
    public record Route(List<List<String>> parties, String processingId, String version, String characterSet) {}

    /** The AIP-3 and AIP-4 that gave a provider. */
    public record Personnel(String provider, String id, String role) {}

    public boolean namesAnAppointment() {
        return placer != null || filler != null;
    }

    @Override
    public BookingHandle orElse(BookingHandle older) {
        return older instanceof Hl7Handle before
                ? new Hl7Handle(
                        GivenId.fuller(placer, before.placer),
                        GivenId.fuller(filler, before.filler),
                        occurrence != null ? occurrence : before.occurrence,
                        // The filler owns the booking, whoever else reports on it.
                        filler == null && before.filler != null ? before.route : route,
                        offset != null ? offset : before.offset,
                        personnel != null ? personnel : before.personnel)
                : this;
    }
}
