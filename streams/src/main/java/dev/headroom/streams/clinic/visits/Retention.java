package dev.headroom.streams.clinic.visits;

import dev.headroom.model.Deadline;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the visits that have outlived the retention period. It is counted back from the day of each clinic's latest
 * visit, not from today, so that an archive can be learned from and a replay gives what the first run gave.
 */
public final class Retention {
    public static final TableSpec<Instant> TABLE = new TableSpec<>(
            "clinic-latest-days", new Codec<>(1, (day, out) -> out.instant(day), (in, version) -> in.instant()), false);

    private static final Duration SLICE = Duration.ofMillis(2);

    private record Sweep(String clinic, String resumeAt) {}

    private final Settings settings;
    private final Table<Instant> table;
    private final Timeline timeline;
    private final Map<String, Instant> latestDay = new HashMap<>();
    private final Set<String> toSweep = new LinkedHashSet<>();
    private @Nullable Sweep sweep;

    public Retention(Settings settings, Table<Instant> table, Timeline timeline) {
        this.settings = settings;
        this.table = table;
        this.timeline = timeline;
        table.scan("", (clinic, day) -> {
            latestDay.put(clinic, day);
            toSweep.add(clinic);
            return true;
        });
    }

    /** Notes any version of a visit, so that the horizon does not depend on which came first. */
    void note(String clinic, KeptVisit visit) {
        Instant day = visit.start().truncatedTo(ChronoUnit.DAYS);
        if (visit.counts() && day.isAfter(latestDay.getOrDefault(clinic, Instant.MIN))) {
            latestDay.put(clinic, day);
            table.put(clinic, day);
            toSweep.add(clinic);
        }
    }

    boolean isOver(String clinic, KeptVisit visit) {
        return visit.start().isBefore(horizon(clinic));
    }

    /** Hands over some old visits, by clinic and id. */
    void sweep(BiConsumer<String, String> expire) {
        Deadline slice = Deadline.after(SLICE);
        do {
            Sweep step = sweep != null ? sweep : nextSweep();
            if (step == null) {
                return;
            }
            Timeline.Old old = timeline.olderThan(horizon(step.clinic), step.clinic, step.resumeAt);
            old.ids().forEach(id -> expire.accept(step.clinic, id));
            sweep = old.resumeAt() == null ? null : new Sweep(step.clinic, old.resumeAt());
        } while (!slice.passed());
    }

    private @Nullable Sweep nextSweep() {
        Iterator<String> clinics = toSweep.iterator();
        if (!clinics.hasNext()) {
            return null;
        }
        String clinic = clinics.next();
        clinics.remove();
        return new Sweep(clinic, Keys.prefix(clinic));
    }

    private Instant horizon(String clinic) {
        Instant latest = latestDay.get(clinic);
        return latest == null
                ? Instant.ofEpochMilli(Long.MIN_VALUE)
                : latest.minus(Duration.ofDays(settings.forClinic(clinic).retentionDays()));
    }
}
