package dev.headroom.planning.ehr.terms;

import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.settings.EhrMapping;
import dev.headroom.planning.settings.StatusMeaning;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** HL7 table 0278 and FHIR's appointment statuses, with their usual spellings. */
public final class StatusWords {
    private StatusWords() {}

    /** The meaning of the first name that the site's own words have, or else that the standards have; null for none. */
    public static @Nullable StatusMeaning meaning(List<String> names, Map<String, StatusMeaning> own) {
        List<String> words = names.stream().map(EhrMapping::plain).toList();
        return Stream.concat(words.stream().map(own::get), words.stream().map(StatusWords::usual))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    public static Notice.State state(StatusMeaning meaning) {
        return switch (meaning) {
            case BOOKED, STARTED -> Notice.State.BOOKED;
            case ARRIVED -> Notice.State.ARRIVED;
            case FULFILLED -> Notice.State.FULFILLED;
            case NO_SHOW -> Notice.State.NO_SHOW;
            case CANCELLED -> Notice.State.CANCELLED;
            case ENTERED_IN_ERROR -> Notice.State.ENTERED_IN_ERROR;
            case UNBOOKED, BLOCKED -> Notice.State.UNBOOKED;
        };
    }

    private static @Nullable StatusMeaning usual(String word) {
        return switch (word) {
            case "booked", "pending", "overbook", "overbooked", "scheduled", "confirmed", "rescheduled" ->
                StatusMeaning.BOOKED;
            case "arrived", "checkedin", "checkin" -> StatusMeaning.ARRIVED;
            case "started", "inprogress" -> StatusMeaning.STARTED;
            case "fulfilled", "complete", "completed", "attended", "seen", "checkedout", "finished" ->
                StatusMeaning.FULFILLED;
            case "noshow", "noshowed", "dna", "didnotattend", "missed" -> StatusMeaning.NO_SHOW;
            case "cancelled", "canceled", "cancel", "dc", "dcd", "dced", "discontinued", "discontinue" ->
                StatusMeaning.CANCELLED;
            case "enteredinerror", "deleted", "delete" -> StatusMeaning.ENTERED_IN_ERROR;
            case "proposed", "waitlist", "waitlisted", "waitinglist" -> StatusMeaning.UNBOOKED;
            case "blocked", "block" -> StatusMeaning.BLOCKED;
            default -> null;
        };
    }
}
