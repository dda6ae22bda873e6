package dev.headroom.streams.grid;

import dev.headroom.planning.plan.PlanId;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;

/** A grid's day by its own clock. It names the work of planning that day; the plans are published by interval. */
record LocalDay(String grid, LocalDate date, ZoneId zone) {
    private static final String PREFIX = "day ";

    static boolean isNamedBy(PlanId id) {
        return id.id().startsWith(PREFIX);
    }

    static LocalDay of(PlanId id, ZoneId zone) {
        return new LocalDay(id.site(), LocalDate.parse(id.id().substring(PREFIX.length())), zone);
    }

    static LocalDay holding(String grid, Instant time, ZoneId zone) {
        return new LocalDay(grid, LocalDate.ofInstant(time, zone), zone);
    }

    PlanId id() {
        return new PlanId(grid, PREFIX + date);
    }

    Instant start() {
        return date.atStartOfDay(zone).toInstant();
    }

    Instant end() {
        return date.plusDays(1).atStartOfDay(zone).toInstant();
    }
}
