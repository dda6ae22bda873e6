package dev.headroom.streams.grid;

import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.grid.Measurement;
import dev.headroom.streams.store.Table;
import java.util.HashMap;
import java.util.Map;

/** Knows how far each point's stored readings reach, so that a live feed need not look for an earlier version. */
final class NewestReadings {
    private static final class Grid {
        /** No reading that was stored before this task opened is later. */
        long restoredMillis = Long.MIN_VALUE;

        final Map<String, Long> millisByPoint = new HashMap<>();
    }

    private final Table<Stored.Reading> readings;
    private final Map<String, Grid> grids = new HashMap<>();

    NewestReadings(Table<Stored.Reading> readings) {
        this.readings = readings;
    }

    /** Notes a reading, and says whether it is later than every stored one of its point. */
    boolean advances(String grid, Measurement reading) {
        Grid known = grids.computeIfAbsent(grid, this::restore);
        long millis = reading.time().toEpochMilli();
        if (millis <= known.millisByPoint.getOrDefault(reading.point(), known.restoredMillis)) {
            return false;
        }
        known.millisByPoint.put(reading.point(), millis);
        return true;
    }

    private Grid restore(String grid) {
        Grid restored = new Grid();
        readings.scanBackwards(Keys.prefix(grid), (key, reading) -> {
            restored.restoredMillis = Keys.timeOf(Keys.parts(key).get(1)).toEpochMilli();
            return false;
        });
        return restored;
    }
}
