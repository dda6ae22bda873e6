package dev.headroom.planning.offers;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.PersonalFields;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who wants a time, and when. The start lies from {@code from} to {@code to}, both included. */
public record OfferRequest(
        String clinic,
        String type,
        @Nullable String provider,
        Instant from,
        Instant to,
        @Nullable String patient,
        List<String> tags,
        int limit) {
    private static final Duration LONGEST = Duration.ofDays(92);

    public OfferRequest {
        if (to.isBefore(from) || to.isAfter(from.plus(LONGEST))) {
            throw new InvalidInputException("to", to, "give a time in the " + LONGEST.toDays() + " days from " + from);
        }
        Require.between("limit", limit, 1, 100);
    }

    public static OfferRequest from(Fields fields) {
        return new OfferRequest(
                fields.id("clinic"),
                fields.id("type"),
                fields.optionalId("provider"),
                fields.instant("from"),
                fields.instant("to"),
                PersonalFields.patient(fields),
                PersonalFields.tags(fields),
                fields.integer("limit", 10));
    }
}
