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
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the visits that have outlived the retention period. It is counted back from the third latest day on which the
 * clinic had visits, not from today, so that an archive can be learned from, a replay gives what the first run gave, and a
 * stray date ages nothing out.
 */
public final class Retention {
    /** By clinic, the latest first. The first form held one day. */
    public static final TableSpec<List<Instant>> TABLE = new TableSpec<>(
            "clinic-latest-days",
            new Codec<>(
                    2,
                    (days, out) -> out.list(days, out::instant),
                    (in, version) -> version == 1 ? List.of(in.instant()) : in.list(in::instant)));

    private static final int DAYS = 3;

    private static final Duration SLICE = Duration.ofMillis(2);

    private record Sweep(String clinic, String resumeAt) {}

    private final Settings settings;
    private final Table<List<Instant>> table;
    private final Timeline timeline;
    private final Map<String, List<Instant>> latestDays = new HashMap<>();
    private final Set<String> toSweep = new LinkedHashSet<>();
    private @Nullable Sweep sweep;

    public Retention(Settings settings, Table<List<Instant>> table, Timeline timeline) {
        this.settings = settings;
        this.table = table;
        this.timeline = timeline;
        table.scan("", (clinic, days) -> {
            latestDays.put(clinic, days);
            toSweep.add(clinic);
            return true;
        });
    }

    /** Notes any version of a visit, so that the horizon does not depend on which came first. */
    void note(String clinic, KeptVisit visit) {
        Instant day = visit.start().truncatedTo(ChronoUnit.DAYS);
        List<Instant> known = latestDays.getOrDefault(clinic, List.of());
        if (visit.counts() && (known.size() < DAYS || day.isAfter(known.get(DAYS - 1))) && !known.contains(day)) {
            List<Instant> days = Stream.concat(known.stream(), Stream.of(day))
                    .sorted(Comparator.reverseOrder())
                    .limit(DAYS)
                    .toList();
            latestDays.put(clinic, days);
            table.put(clinic, days);
            toSweep.add(clinic);
        }
    }

    boolean isOver(String clinic, KeptVisit visit) {
        return visit.start().isBefore(horizon(clinic));
    }

    String whyOver(String clinic, KeptVisit visit) {
        return "start is " + visit.start() + "; the clinic keeps no visit from before " + horizon(clinic)
                + ", so raise its retentionDays to learn from this one";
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
        List<Instant> latest = latestDays.getOrDefault(clinic, List.of());
        return latest.size() < DAYS
                ? Instant.ofEpochMilli(Long.MIN_VALUE)
                : latest.get(DAYS - 1)
                        .minus(Duration.ofDays(settings.forClinic(clinic).retentionDays()));
    }
}
