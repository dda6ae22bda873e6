package dev.headroom.streams.clinic;

import dev.headroom.planning.clinic.ClinicMessage;
import dev.headroom.planning.clinic.PublishedSchedule;
import dev.headroom.planning.clinic.ShiftScore;
import dev.headroom.planning.clinic.SolvedEstimates;
import dev.headroom.planning.clinic.pins.ShiftPins;
import dev.headroom.planning.clinic.visits.Provider;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Task;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A task's shifts and their scores. Memory holds only an index by time, and what each schedule rests on. */
final class ShiftBook {
    /** The {@code shift} is the one to plan, with its pins applied. The {@code stamp} is that of the shift as sent. */
    record KeptShift(Stamp stamp, Shift shift, ShiftPins pins) {}

    /** The first form had no pins. */
    static final TableSpec<KeptShift> SHIFTS = new TableSpec<>(
            "clinic-shifts",
            new Codec<>(
                    2,
                    (kept, out) -> {
                        kept.stamp.write(out);
                        ClinicMessage.SHIFT.write(kept.shift, out);
                        boolean hasPins = !kept.pins.pins().isEmpty();
                        out.flag(hasPins);
                        if (hasPins) {
                            ShiftPins.CODEC.write(kept.pins, out);
                        }
                    },
                    (in, version) -> {
                        Stamp stamp = Stamp.read(in);
                        Shift shift = ClinicMessage.SHIFT.read(in);
                        return new KeptShift(
                                stamp,
                                shift,
                                version > 1 && in.flag() ? ShiftPins.CODEC.read(in) : ShiftPins.none(shift));
                    }));

    static final TableSpec<PublishedSchedule> SCHEDULES =
            new TableSpec<>("clinic-schedules", Json.codec(1, PublishedSchedule.class));
    static final TableSpec<SolvedEstimates> BASES = new TableSpec<>("clinic-bases", SolvedEstimates.CODEC);
    static final TableSpec<ShiftScore> SCORES = new TableSpec<>("clinic-scores", Json.codec(1, ShiftScore.class));

    /** A shift's place in the index. */
    record Entry(Instant start, PlanId id) {
        private static final Comparator<Entry> ORDER = Comparator.comparing(Entry::start)
                .thenComparing(entry -> entry.id.site())
                .thenComparing(entry -> entry.id.id());

        private static Entry first(Instant start) {
            return new Entry(start, new PlanId("", ""));
        }
    }

    private final Table<KeptShift> shifts;

    private final Table<SolvedEstimates> storedBases;
    private final Table<ShiftScore> scores;
    private final Map<PlanId, SolvedEstimates> bases = new HashMap<>();
    private final NavigableSet<Entry> all = new TreeSet<>(Entry.ORDER);
    private final Map<Provider, NavigableSet<Entry>> byProvider = new HashMap<>();

    ShiftBook(Task task) {
        shifts = task.table(SHIFTS);

        storedBases = task.table(BASES);
        scores = task.table(SCORES);
        shifts.scan("", (key, kept) -> {
            index(kept.shift);
            return true;
        });
        storedBases.scan("", (key, basis) -> {
            bases.put(PlanId.ofStoreKey(key), basis);
            return true;
        });
    }

    static PlanId idOf(Shift shift) {
        return new PlanId(shift.clinic(), shift.id());
    }

    @Nullable
    KeptShift shift(PlanId id) {
        return shifts.get(id.storeKey());
    }

    void replace(@Nullable KeptShift before, KeptShift after) {
        if (before != null) {
            unindex(before.shift);
        }
        shifts.put(idOf(after.shift).storeKey(), after);
        index(after.shift);
    }

    void remove(Shift shift) {
        PlanId id = idOf(shift);
        unindex(shift);
        shifts.delete(id.storeKey());

        dropBasis(id);
    }

    @Nullable
    SolvedEstimates basis(PlanId id) {
        return bases.get(id);
    }

    void putBasis(PlanId id, SolvedEstimates basis) {
        bases.put(id, basis);
        storedBases.put(id.storeKey(), basis);
    }

    void dropBasis(PlanId id) {
        if (bases.remove(id) != null) {
            storedBases.delete(id.storeKey());
        }
    }

    /** Keeps a score, or with null none, and says whether that is a change. */
    boolean replaceScore(PlanId id, @Nullable ShiftScore score) {
        if (Objects.equals(score, scores.get(id.storeKey()))) {
            return false;
        }
        if (score == null) {
            scores.delete(id.storeKey());
        } else {
            scores.put(id.storeKey(), score);
        }
        return true;
    }

    Set<Provider> providers() {
        return byProvider.keySet();
    }

    /** A view of a provider's shifts that start from {@code from} and before {@code to}. */
    Collection<Entry> starting(Provider provider, Instant from, Instant to) {
        NavigableSet<Entry> own = byProvider.get(provider);
        return own == null ? List.of() : own.subSet(Entry.first(from), Entry.first(to));
    }

    /** A view of everyone's shifts that start before a time, the earliest first. */
    Collection<Entry> startingBefore(Instant time) {
        return all.headSet(Entry.first(time));
    }

    /** The same, from {@code from} on. */
    Collection<Entry> startingBetween(Instant from, Instant to) {
        return all.subSet(Entry.first(from), Entry.first(to));
    }

    private void index(Shift shift) {
        Entry entry = new Entry(shift.start(), idOf(shift));
        all.add(entry);
        byProvider
                .computeIfAbsent(Provider.of(shift), key -> new TreeSet<>(Entry.ORDER))
                .add(entry);
    }

    private void unindex(Shift shift) {
        Entry entry = new Entry(shift.start(), idOf(shift));
        all.remove(entry);
        byProvider.computeIfPresent(Provider.of(shift), (provider, own) -> {
            own.remove(entry);
            return own.isEmpty() ? null : own;
        });
    }
}
