package dev.headroom.services.files.rows;

import java.time.Instant;

/** One point's power over an interval. The end equals the start when the file gives no way to know it. */
public record SeriesValue(String point, Instant start, Instant end, double mw) {}
