package dev.headroom.streams.grid;

import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.Measurement;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.grid.Agenda.Chore;
import dev.headroom.streams.grid.Agenda.Kind;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Keeps the latest version of each reading. A reading costs one write, a read if it is late, and a note of the hour
 * that it touched; averaging waits until the interval has ended.
 */
final class Readings {
    private static final Duration HOUR = Duration.ofHours(1);
    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(500);
    private static final int DELETIONS_AT_ONCE = 5000;

    /** The pause after averaging grows with the readings averaged, so late ones cannot keep the thread rereading. */
    private static final Duration PAUSE_PER_READING = Duration.ofNanos(50_000);

    private final Task task;
    private final Settings settings;
    private final GridTables tables;
    private final Agenda agenda;
    private final NewestReadings newest;

    /** For each waiting chore, the first and last time touched. A chore that outlived a restart takes its whole hour. */
    private final Map<Chore, Instant[]> touched = new HashMap<>();

    private Instant restUntil = Instant.EPOCH;

    Readings(Task task, Settings settings, GridTables tables, Agenda agenda) {
        this.task = task;
        this.settings = settings;
        this.tables = tables;
        this.agenda = agenda;
        newest = new NewestReadings(tables.readings);
    }

    void add(String grid, Measurement reading, Stamp stamp) {
        Instant time = reading.time();
        String key = Keys.of(grid, Keys.time(time), reading.point());
        Stored.Reading before = newest.advances(grid, reading) ? null : tables.readings.get(key);
        if (before != null && !stamp.supersedes(before.stamp(), task.now())) {
            return;
        }
        tables.readings.put(key, new Stored.Reading(stamp, reading.mw()));
        if (before != null && Double.compare(before.mw(), reading.mw()) == 0) {
            return;
        }
        Chore chore = new Chore(Kind.READINGS, grid, time.truncatedTo(ChronoUnit.HOURS));
        Instant[] span = touched.get(chore);
        if (span == null) {
            touched.put(chore, new Instant[] {time, time});
            Instant soon = task.now().plus(SHORTEST_PAUSE);
            agenda.add(soon.isAfter(restUntil) ? soon : restUntil, chore);
        } else if (time.isBefore(span[0])) {
            span[0] = time;
        } else if (time.isAfter(span[1])) {
            span[1] = time;
        }
    }

    /** The intervals whose readings a {@link Kind#READINGS} chore is about. */
    List<Forecast> touchedBy(Chore chore) {
        Instant now = task.now();
        Instant kept = (chore.at().isAfter(now) ? chore.at() : now)
                .truncatedTo(ChronoUnit.DAYS)
                .plus(Duration.ofDays(settings.forGrid(chore.grid()).retentionDays() + 2L));
        agenda.add(kept, new Chore(Kind.PURGE, chore.grid(), chore.at()));
        Instant[] span = touched.remove(chore);
        return span == null ? inHour(chore) : tables.forecastsCovering(chore.grid(), span[0], span[1]);
    }

    List<Forecast> inHour(Chore chore) {
        return tables.forecastsCovering(
                chore.grid(), chore.at(), chore.at().plus(HOUR).minusMillis(1));
    }

    /** By point, the average of the interval's good readings. They are summed in time order, however they came. */
    Map<String, Double> averages(String grid, Forecast interval) {
        Map<String, DoubleSummaryStatistics> sums = new HashMap<>();
        String first = GridTables.key(grid, interval.start());
        tables.readings.scan(first, GridTables.key(grid, interval.end()), (key, reading) -> {
            if (!Double.isNaN(reading.mw())) {
                sums.computeIfAbsent(key.substring(first.length() + 1), point -> new DoubleSummaryStatistics())
                        .accept(reading.mw());
            }
            return true;
        });
        Map<String, Double> averages = new TreeMap<>();
        sums.forEach((point, sum) -> averages.put(point, sum.getAverage()));
        long count = sums.values().stream()
                .mapToLong(DoubleSummaryStatistics::getCount)
                .sum();
        Instant rested = task.now().plus(PAUSE_PER_READING.multipliedBy(count));
        restUntil = rested.isAfter(restUntil) ? rested : restUntil;
        return averages;
    }

    void purge(Chore chore) {
        List<String> keys = new ArrayList<>();
        tables.readings.scan(
                GridTables.key(chore.grid(), chore.at()),
                GridTables.key(chore.grid(), chore.at().plus(HOUR)),
                (key, reading) -> keys.add(key) && keys.size() < DELETIONS_AT_ONCE);
        keys.forEach(tables.readings::delete);
        if (keys.size() == DELETIONS_AT_ONCE) {
            agenda.add(task.now().plusMillis(1), chore);
        }
    }
}
