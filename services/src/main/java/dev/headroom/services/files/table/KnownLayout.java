package dev.headroom.services.files.table;

import dev.headroom.services.files.DateOrder;
import java.time.Duration;
import java.time.ZoneId;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a publisher's layout settles that its files do not say.
 *
 * @param implied in words, for the person who imports it
 * @param interval the length of the interval that a stamp ends, where that is fixed
 * @param wanted the rows to read; {@code unwanted} describes the others
 */
public record KnownLayout(
        String name,
        String implied,
        ZoneId zone,
        DateOrder dateOrder,
        @Nullable Duration interval,
        Predicate<Line> wanted,
        String unwanted) {
    public KnownLayout(String name, String implied, ZoneId zone, DateOrder dateOrder, @Nullable Duration interval) {
        this(name, implied, zone, dateOrder, interval, line -> true, "");
    }

    public KnownLayout only(Predicate<Line> rows, String others) {
        return new KnownLayout(name, implied, zone, dateOrder, interval, rows, others);
    }
}
