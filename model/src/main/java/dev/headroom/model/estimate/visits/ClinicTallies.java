package dev.headroom.model.estimate.visits;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One clinic's tallies by provider and type, and by type alone, which is what thin data is shrunk toward. */
public final class ClinicTallies {
    private static final double MILLIS_PER_DAY = 86_400_000;

    private final long halfLifeMillis;
    private final Prior defaults;
    private final Map<String, Map<String, Tally>> byProvider = new HashMap<>();
    private final Map<String, Tally> byType = new HashMap<>();
    private Map<String, Summary> pooled = new HashMap<>();
    private final Set<String> unpooled = new HashSet<>();
    private boolean repooled;
    private int size;

    public ClinicTallies(double halfLifeDays, Prior defaults) {
        this.halfLifeMillis = Math.round(halfLifeDays * MILLIS_PER_DAY);
        this.defaults = defaults;
    }

    /** Takes in a stored tally, unless it was kept under another half-life. */
    public boolean restore(String provider, String type, Tally stored) {
        if (stored.halfLifeMillis() != halfLifeMillis) {
            return false;
        }
        start(provider, type).addAll(stored);
        tally(byType, type).addAll(stored);
        unpooled.add(type);
        return true;
    }

    /** Counts a visit, or with a {@code sign} of -1 takes it back, and returns the tally that changed. */
    public Tally add(String provider, Observation visit, int sign) {
        Tally own = start(provider, visit.type());
        own.add(visit, sign);
        tally(byType, visit.type()).add(visit, sign);
        unpooled.add(visit.type());
        return own;
    }

    /** The provider's tally of a type, or null if it has none. */
    public @Nullable Tally find(String provider, String type) {
        return byProvider.getOrDefault(provider, Map.of()).get(type);
    }

    /** Starts an empty tally, so that the provider has an estimate of the type. */
    public Tally start(String provider, String type) {
        Map<String, Tally> types = typesOf(provider);
        size += types.containsKey(type) ? 0 : 1;
        return tally(types, type);
    }

    /** Drops a tally that has become empty. */
    public void forget(String provider, String type) {
        size -= typesOf(provider).remove(type) == null ? 0 : 1;
        byProvider.remove(provider, Map.of());
    }

    public Set<String> providers() {
        return new HashSet<>(byProvider.keySet());
    }

    /** One of the provider's types that has no visit left, if there is one. */
    public Optional<String> emptyType(String provider) {
        return byProvider.getOrDefault(provider, Map.of()).entrySet().stream()
                .filter(type -> type.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .findAny();
    }

    /** How many pairs of a provider and a type have a tally. */
    public int size() {
        return size;
    }

    public int typeCount(String provider) {
        return byProvider.getOrDefault(provider, Map.of()).size();
    }

    /** Whether the clinic's figures for any type, as estimates use them, have changed since the last call. */
    public boolean pooledFiguresChanged() {
        pool();
        boolean changed = repooled;
        repooled = false;
        return changed;
    }

    /**
     * A snapshot that later updates leave alone.
     *
     * @param recent the provider's latest completed visits, in {@link Observation#ORDER}
     */
    public ProviderEstimates estimates(String provider, List<Observation> recent) {
        pool();
        Map<String, Summary> own = new HashMap<>();
        byProvider
                .getOrDefault(provider, Map.of())
                .forEach((type, tally) -> own.put(
                        type,
                        tally.summary(pooled.getOrDefault(type, Summary.NONE)
                                .setAside()
                                .fromMinutes())));
        return new ProviderEstimates(own, pooled, defaults, recent);
    }

    /** Snapshots share the map, so a change makes a new one. */
    private void pool() {
        Map<String, Summary> changed = new HashMap<>();
        for (String type : unpooled) {
            Summary now = tally(byType, type).summary().coarse();
            if (!now.equals(pooled.get(type))) {
                changed.put(type, now);
            }
        }
        unpooled.clear();
        if (!changed.isEmpty()) {
            pooled = new HashMap<>(pooled);
            pooled.putAll(changed);
            repooled = true;
        }
    }

    private Map<String, Tally> typesOf(String provider) {
        return byProvider.computeIfAbsent(provider, key -> new HashMap<>());
    }

    private Tally tally(Map<String, Tally> tallies, String type) {
        return tallies.computeIfAbsent(type, key -> new Tally(halfLifeMillis));
    }
}
