package dev.headroom.streams.clinic.visits;

import dev.headroom.model.estimate.visits.Observation;
import dev.headroom.model.estimate.visits.RecentVisits;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.clinic.visits.Provider;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Keys;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Every kept visit again, by clinic, provider and time: the way to a provider's latest visits, and to the oldest. */
public final class Timeline {
    record Entry(boolean counts, Observation observation) {}

    public static final TableSpec<Entry> TABLE = new TableSpec<>(
            "clinic-timeline",
            new Codec<>(
                    2,
                    (entry, out) -> {
                        out.flag(entry.counts);
                        KeptVisit.write(entry.observation, out);
                    },
                    (in, version) -> new Entry(in.flag(), KeptVisit.readObservation(in, version > 1))),
            TableSpec.Use.SERIES);

    private static final int OLD_AT_ONCE = 200;

    /** Sorts after every time, which is written in hexadecimal, and after every id. */
    private static final String LAST =
            Character.toString(Character.MAX_CODE_POINT).repeat(2);

    /** Visits past their retention, and where to look for more; null at the clinic's end. */
    record Old(List<String> ids, @Nullable String resumeAt) {}

    private final Table<Entry> table;

    public Timeline(Table<Entry> table) {
        this.table = table;
    }

    void put(String clinic, String id, KeptVisit visit) {
        table.put(key(clinic, id, visit), new Entry(visit.counts(), visit.observation()));
    }

    void delete(String clinic, String id, KeptVisit visit) {
        table.delete(key(clinic, id, visit));
    }

    RecentVisits latest(Provider provider) {
        RecentVisits recent = new RecentVisits();
        table.scanBackwards(Keys.prefix(provider.clinic(), provider.id()), (key, entry) -> {
            boolean wanted = recent.reaches(entry.observation.startMillis());
            if (wanted && entry.observation.came()) {
                recent.add(entry.observation);
            }
            return wanted;
        });
        return recent;
    }

    /** The provider's latest completed visits, latest first. */
    List<Observation> latest(Provider provider, int most) {
        List<Observation> completed = new ArrayList<>();
        table.scanBackwards(Keys.prefix(provider.clinic(), provider.id()), (key, entry) -> {
            if (completed.size() < most && entry.observation.came()) {
                completed.add(entry.observation);
            }
            return completed.size() < most;
        });
        return completed;
    }

    /** Visits each counted observation of a clinic, with its provider. */
    void replay(String clinic, BiConsumer<String, Observation> visitor) {
        table.scan(Keys.prefix(clinic), (key, entry) -> {
            if (entry.counts) {
                visitor.accept(Keys.parts(key).get(1), entry.observation);
            }
            return true;
        });
    }

    /** Reads on from {@code first} to the next visit that is not old, and skips the rest of that provider's. */
    Old olderThan(Instant horizon, String clinic, String first) {
        List<String> ids = new ArrayList<>();
        String[] resumeAt = new String[1];
        table.scan(first, Keys.of(clinic, LAST), (key, entry) -> {
            List<String> parts = Keys.parts(key);
            if (entry.observation.startMillis() >= horizon.toEpochMilli()) {
                resumeAt[0] = Keys.of(clinic, parts.get(1), LAST);
            } else if (ids.size() == OLD_AT_ONCE) {
                resumeAt[0] = key;
            } else {
                ids.add(parts.get(3));
            }
            return resumeAt[0] == null;
        });
        return new Old(ids, resumeAt[0]);
    }

    private static String key(String clinic, String id, KeptVisit visit) {
        return Keys.of(clinic, visit.provider(), Keys.time(visit.start()), id);
    }
}
