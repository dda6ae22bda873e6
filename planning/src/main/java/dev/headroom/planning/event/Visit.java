package dev.headroom.planning.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Ids;
import dev.headroom.planning.json.PersonalFields;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What became of one appointment: a record of {@link Topic#VISITS}. */
public record Visit(
        String id,
        String clinic,
        String provider,
        String type,
        Status status,
        Instant start,
        @Nullable Instant end,
        @Nullable String patient,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> tags,
        @Nullable Instant updatedAt) {

    public static final Duration LONGEST = Duration.ofDays(1);

    /** The first two are learned from; the next two withdraw an earlier version. The last teaches the show rate alone. */
    public enum Status {
        COMPLETED,
        NO_SHOW,
        CANCELLED,
        ENTERED_IN_ERROR,
        IN_PROGRESS,
        ATTENDED;

        private static final Status[] ALL = values();

        @JsonValue
        private final String word = name().toLowerCase(Locale.ROOT).replace('_', '-');

        public static Status of(String word) {
            for (Status status : ALL) {
                if (status.word.equalsIgnoreCase(word)) {
                    return status;
                }
            }
            throw new InvalidInputException(
                    "status",
                    word,
                    "give completed, no-show, cancelled or entered-in-error, or in-progress for a visit under way,"
                            + " or attended for one with no times");
        }
    }

    public Visit {
        Ids.check("id", id);
        Ids.check("clinic", clinic);
        Ids.check("provider", provider);
        Ids.check("type", type);
        if (status == Status.COMPLETED) {
            if (end == null || end.toEpochMilli() <= start.toEpochMilli()) {
                throw new InvalidInputException("end", end, "give a completed visit an end after its start, " + start);
            }
            if (end.isAfter(start.plus(LONGEST))) {
                throw new InvalidInputException("end", end, "give an end within 24 hours of the start, " + start);
            }
        }
    }

    public Visit(
            String id,
            String clinic,
            String provider,
            String type,
            Status status,
            Instant start,
            @Nullable Instant end,
            @Nullable Instant updatedAt) {
        this(id, clinic, provider, type, status, start, end, null, List.of(), updatedAt);
    }

    public static Visit from(Fields fields) {
        return new Visit(
                fields.id("id"),
                fields.id("clinic"),
                fields.id("provider"),
                fields.id("type"),
                Status.of(fields.text("status")),
                fields.instant("start"),
                fields.optionalInstant("end"),
                PersonalFields.patient(fields),
                PersonalFields.tags(fields),
                fields.optionalInstant("updatedAt"));
    }

    /** The provider's time that the visit took: 0 unless it was completed. */
    public double minutes() {
        return status == Status.COMPLETED && end != null ? (end.toEpochMilli() - start.toEpochMilli()) / 60_000.0 : 0;
    }
}
