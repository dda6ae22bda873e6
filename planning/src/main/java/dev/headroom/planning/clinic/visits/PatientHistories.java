package dev.headroom.planning.clinic.visits;

import dev.headroom.model.estimate.patients.TagFit;
import dev.headroom.model.estimate.patients.Tilt;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What one clinic knows of its patients, wherever that is kept. */
public interface PatientHistories {
    /** How many of a patient's latest visits count. */
    int LATEST = 50;

    TagFit fit(String provider);

    /** The {@link #LATEST} at most. */
    List<PatientVisit> visitsOf(String patient);

    /** Each visit is measured against the provider who held it, so a patient's history goes with them to another. */
    default Tilt tilt(String provider, String type, @Nullable String patient, List<String> tags) {
        List<PatientVisit> visits = patient == null ? List.of() : visitsOf(patient);
        return fit(provider)
                .tilt(
                        type,
                        tags,
                        visits.stream()
                                .flatMapToDouble(visit -> fit(visit.provider()).residual(visit.length()).stream())
                                .toArray());
    }

    /** By booking. Having no tags says something only in a shift whose sender gives patients or tags at all. */
    default Map<String, Tilt> tilts(Shift shift) {
        if (shift.appointments().stream()
                .allMatch(each -> each.patient() == null && each.tags().isEmpty())) {
            return Map.of();
        }
        return shift.appointments().stream()
                .collect(Collectors.toMap(
                        Booking::id, each -> tilt(shift.provider(), each.type(), each.patient(), each.tags())));
    }
}
