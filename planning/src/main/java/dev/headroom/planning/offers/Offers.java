package dev.headroom.planning.offers;

import dev.headroom.model.Deadline;
import dev.headroom.model.estimate.patients.Tilt;
import dev.headroom.planning.settings.ClinicSettings;
import dev.headroom.planning.settings.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a request for times.
 *
 * @param offers the best first
 * @param message why there are none, or why some shifts were not looked at
 */
public record Offers(List<Offer> offers, @Nullable String message) {
    private static final int FEWEST_A_SHIFT = 3;

    /** Looks at the shifts in time order until the deadline. */
    public static Offers find(
            OfferRequest request, ClinicDiary.Store store, Settings settings, Instant now, Deadline deadline) {
        ClinicSettings clinic = settings.forClinic(request.clinic());
        ClinicDiary diary = new ClinicDiary(store, request.clinic(), clinic);
        Instant from = request.from().isAfter(now) ? request.from() : now;
        if (from.isAfter(request.to())) {
            return new Offers(List.of(), "that time has passed");
        }
        List<Opening> openings = diary.openings(request.provider(), from, request.to()).stream()
                .sorted(Comparator.comparing(Opening::start))
                .toList();
        String patient = settings.patients().keys().hash(request.clinic(), request.patient());
        Map<String, Tilt> tilts = new HashMap<>();
        int each = Math.max(FEWEST_A_SHIFT, (request.limit() - 1) / Math.max(1, openings.size()) + 1);
        List<Offer> found = new ArrayList<>();
        String message = null;
        for (Opening opening : openings) {
            if (deadline.passed()) {
                message = "there was no time to look at the shifts from " + opening.start()
                        + " on; name a provider, or ask for fewer days";
                break;
            }
            Tilt tilt = patient == null && request.tags().isEmpty()
                    ? Tilt.NONE
                    : tilts.computeIfAbsent(
                            opening.provider(),
                            provider -> diary.tilt(provider, request.type(), patient, request.tags()));
            found.addAll(
                    new ShiftOffers(opening, diary.lengths(opening.provider()).orElse(ProviderLengths.NONE), clinic)
                            .find(request.type(), tilt, from, request.to(), each, deadline));
        }
        if (found.isEmpty() && message == null) {
            message = openings.isEmpty()
                    ? "no shift is known in that time; check the clinic and the provider, or send their shifts"
                    : "no shift has room, or a free time of its grid, in that span";
        }
        return new Offers(
                found.stream().sorted(Offer.BEST_FIRST).limit(request.limit()).toList(), message);
    }
}
