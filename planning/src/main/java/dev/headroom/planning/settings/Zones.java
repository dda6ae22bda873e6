package dev.headroom.planning.settings;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Fields;
import java.time.DateTimeException;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Reads the {@code zone} of the whole service, a clinic or a grid. */
public final class Zones {
    private Zones() {}

    public static @Nullable ZoneId read(Fields fields, @Nullable ZoneId fallback) {
        String name = fields.optionalText("zone");
        try {
            return name == null ? fallback : ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new InvalidInputException("zone", name, "give an IANA time zone, such as Europe/Berlin");
        }
    }
}
