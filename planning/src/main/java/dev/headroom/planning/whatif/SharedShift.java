package dev.headroom.planning.whatif;

import dev.headroom.model.estimate.patients.Tilt;
import dev.headroom.planning.clinic.ClinicMessage;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A shift on {@link Topic#OFFER_STATE}, pins included. It has no patients or tags, only what they do to each booking's length.
 *
 * @param tilts by booking
 */
public record SharedShift(Shift shift, Map<String, Tilt> tilts) {
    public static final Codec<SharedShift> CODEC = new Codec<>(
            1,
            (shared, out) -> {
                ClinicMessage.SHIFT.write(shared.shift, out);
                out.list(
                        new TreeMap<>(shared.tilts).entrySet(),
                        tilt -> out.text(tilt.getKey())
                                .number(tilt.getValue().factor())
                                .number(tilt.getValue().varianceShare()));
            },
            (in, version) -> new SharedShift(
                    ClinicMessage.SHIFT.read(in),
                    in.list(() -> Map.entry(in.text(), new Tilt(in.number(), in.number()))).stream()
                            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue))));

    public SharedShift {
        shift = shift.withEachBooking(booking -> booking.withPatient(null, List.of()));
    }

    public static String key(String clinic, String shift) {
        return Topic.key(clinic, "booked/" + shift);
    }
}
