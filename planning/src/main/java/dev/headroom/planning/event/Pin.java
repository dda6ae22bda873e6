package dev.headroom.planning.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.headroom.planning.json.Fields;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * Holds one appointment at a time, whatever later versions of its shift say: a record of {@link Topic#PINS}.
 *
 * @param start null takes the pin away
 */
public record Pin(
        String clinic,
        String shift,
        String appointment,
        @Nullable Instant start) {
    public static Pin from(Fields fields) {
        return new Pin(
                fields.id("clinic"),
                fields.id("shift"),
                fields.id("appointment"),
                fields.flag("cancelled", false) ? null : fields.instant("start").truncatedTo(ChronoUnit.MILLIS));
    }

    @JsonProperty
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    public boolean cancelled() {
        return start == null;
    }
}
