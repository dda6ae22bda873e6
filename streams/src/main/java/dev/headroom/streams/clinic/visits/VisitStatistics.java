package dev.headroom.streams.clinic.visits;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.estimate.visits.ClinicTallies;
import dev.headroom.model.estimate.visits.Observation;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.model.estimate.visits.RecentVisits;
import dev.headroom.model.estimate.visits.Tally;
import dev.headroom.planning.clinic.visits.Provider;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a task has learned: its clinics' tallies, stored and in memory, and cached windows of recent visits. */
public final class VisitStatistics {
    public static final TableSpec<Tally> TABLE = new TableSpec<>(
            "clinic-tallies",
            // The first form lacks the long visits' sums. With no half-life it fits no clinic, and is counted again.
            new Codec<>(
                    2,
                    (tally, out) -> out.wholes(tally.toLongs()),
                    (in, version) -> version == 1 ? new Tally(0) : Tally.ofLongs(in.wholes())),
            TableSpec.Use.HOT);

    private static final int BYTES_PER_VISIT = 40;
    private static final int MOST_TYPES_PER_PROVIDER = 1000;
    private static final int MOST_PER_CLINIC = 50_000;

    /** A window belongs to one run of one task: after an aborted transaction it would hold visits that never were. */
    public record Window(VisitStatistics owner, Provider provider) {}

    private final Settings settings;
    private final Table<Tally> table;
    private final Timeline timeline;
    private final Cache<Window, RecentVisits> windows;
    private final Map<String, ClinicTallies> clinics = new HashMap<>();
    private final List<List<String>> unsaved = new ArrayList<>();

    public VisitStatistics(Task task, Settings settings, Timeline timeline, Cache<Window, RecentVisits> windows) {
        this.settings = settings;
        this.table = task.table(TABLE);
        this.timeline = timeline;
        this.windows = windows;
        restore();
        task.onClose(() -> windows.asMap().keySet().removeIf(window -> window.owner.equals(this)));
    }

    /** The cache that all of an instance's tasks share. */
    public static Cache<Window, RecentVisits> windows(Settings settings) {
        return Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight((long) settings.limits().cacheMegabytes() << 20)
                .<Window, RecentVisits>weigher((window, visits) -> BYTES_PER_VISIT * (8 + visits.size()))
                .build();
    }

    Set<String> clinics() {
        return clinics.keySet();
    }

    ClinicTallies tallies(String clinic) {
        return clinics.computeIfAbsent(clinic, id -> settings.forClinic(id).emptyTallies());
    }

    public ProviderEstimates estimates(Provider provider) {
        Window window = new Window(this, provider);
        RecentVisits recent = windows.get(window, missing -> timeline.latest(provider));
        // Weighed again, since it has grown.
        windows.put(window, recent);
        return tallies(provider.clinic()).estimates(provider.id(), recent.snapshot());
    }

    /** Why the provider can have no estimate of this type, if a limit forbids it. */
    @Nullable
    InvalidInputException objection(Provider provider, String type) {
        ClinicTallies tallies = tallies(provider.clinic());
        if (tallies.find(provider.id(), type) != null) {
            return null;
        }
        if (isFull(provider)) {
            return new InvalidInputException(
                    "type",
                    type,
                    provider.id() + " has " + MOST_TYPES_PER_PROVIDER
                            + " types already, which is the limit; send the kind of visit, not an id of its own,"
                            + " and correct or withdraw the earlier visits to make room");
        }
        return tallies.size() < MOST_PER_CLINIC
                ? null
                : new InvalidInputException(
                        "provider",
                        provider.id(),
                        "the clinic has " + MOST_PER_CLINIC
                                + " pairs of a provider and a type already, which is the limit; check that neither field holds an id of the visit");
    }

    boolean isFull(Provider provider) {
        return tallies(provider.clinic()).typeCount(provider.id()) >= MOST_TYPES_PER_PROVIDER;
    }

    /** Gives a provider an estimate of a type, if only from the priors, and says whether it is new. */
    boolean introduce(Provider provider, String type) {
        ClinicTallies tallies = tallies(provider.clinic());
        boolean isNew = tallies.find(provider.id(), type) == null;
        if (isNew) {
            table.put(key(provider, type), tallies.start(provider.id(), type));
        }
        return isNew;
    }

    /** Counts a visit, or with a {@code sign} of -1 takes it back. */
    void count(Provider provider, Observation visit, int sign) {
        table.put(key(provider, visit.type()), tallies(provider.clinic()).add(provider.id(), visit, sign));
        Window window = new Window(this, provider);
        RecentVisits recent = visit.came() ? windows.asMap().get(window) : null;
        if (recent != null && sign > 0) {
            recent.add(visit);
        } else if (recent != null && !recent.remove(visit)) {
            windows.invalidate(window);
        }
    }

    /** Drops a provider's tally of a type if nothing is left in it, and says whether it did. */
    boolean forgetIfEmpty(Provider provider, String type) {
        ClinicTallies tallies = tallies(provider.clinic());
        Tally tally = tallies.find(provider.id(), type);
        if (tally == null || !tally.isEmpty()) {
            return false;
        }
        tallies.forget(provider.id(), type);
        table.delete(key(provider, type));
        return true;
    }

    /** A clinic whose half-life has been changed, or whose tallies are of an earlier form, is counted again from its visits. */
    private void restore() {
        Set<String> outdated = new HashSet<>();
        List<List<String>> keys = new ArrayList<>();
        table.scan("", (key, tally) -> {
            List<String> parts = Keys.parts(key);
            keys.add(parts);
            if (!tallies(parts.get(0)).restore(parts.get(1), parts.get(2), tally)) {
                outdated.add(parts.get(0));
            }
            return true;
        });
        for (String clinic : outdated) {
            clinics.remove(clinic);
            timeline.replay(clinic, (provider, visit) -> tallies(clinic).add(provider, visit, 1));
        }
        keys.stream().filter(parts -> outdated.contains(parts.get(0))).forEach(unsaved::add);
    }

    /** Stores the tallies that were counted again, which a task may not do while it opens. */
    public void saveRecounted() {
        for (List<String> parts : unsaved) {
            table.put(
                    Keys.of(parts.toArray(String[]::new)), tallies(parts.get(0)).start(parts.get(1), parts.get(2)));
        }
        unsaved.clear();
    }

    private static String key(Provider provider, String type) {
        return Keys.of(provider.clinic(), provider.id(), type);
    }
}
