package dev.headroom.planning.offers;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.clinic.visits.PatientVisit;
import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.codec.LaterFormatException;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import java.io.UncheckedIOException;

/**
 * The keys and values of {@link Topic#OFFER_STATE}, through which a clinic's task tells every instance what offers need. Keys
 * sort by time where a range of them is read.
 */
public final class OfferState {
    private static final int FORMAT = 1;

    /** A value with its version. */
    public record Versioned(int format, Object value) {}

    private OfferState() {}

    public static Versioned value(Object value) {
        return new Versioned(FORMAT, value);
    }

    /** Of a {@link ProviderLengths}. */
    public static String providerKey(String clinic, String provider) {
        return Topic.key(clinic, "provider/" + provider);
    }

    /** Of a {@link PatientVisit}. */
    public static String visitKey(String clinic, String patient, String id, KeptVisit visit) {
        return visitsOf(clinic, patient) + PatientVisit.recency(visit) + "/" + id;
    }

    /** Of an {@link Opening}. */
    public static String shiftKey(Shift shift) {
        return shiftsOf(shift.clinic()) + Keys.time(shift.start()) + "/" + Topic.keyPart(shift.provider()) + "/"
                + shift.id();
    }

    /** Of a {@link DayHours}. */
    public static String hoursKey(String clinic, String day, String provider) {
        return hoursOf(clinic, day) + provider;
    }

    static String visitsOf(String clinic, String patient) {
        return Topic.key(clinic, "patient/" + patient + "/");
    }

    static String shiftsOf(String clinic) {
        return Topic.key(clinic, "shift/");
    }

    static String hoursOf(String clinic, String day) {
        return Topic.key(clinic, "hours/" + day + "/");
    }

    public static <T> T read(String json, Class<T> type) {
        try {
            JsonNode stored = Json.MAPPER.readTree(json);
            if (stored.path("format").asInt() != FORMAT) {
                throw new LaterFormatException(stored.path("format").asInt(), FORMAT);
            }
            return Json.MAPPER.treeToValue(stored.get("value"), type);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
