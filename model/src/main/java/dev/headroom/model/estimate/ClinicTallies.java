package dev.headroom.model.estimate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One clinic's tallies by provider and type, and by type alone, which is what thin data is shrunk toward. */
public final class ClinicTallies {
    private static final double MILLIS_PER_DAY = 86_400_000;

    private final long halfLifeMillis;
    private final Prior defaults;
    private final Map<String, Map<String, Tally>> byProvider = new HashMap<>();
    private final Map<String, Tally> byType = new HashMap<>();
    private final Map<String, Summary> pooled = new HashMap<>();
    private final Set<String> unpooled = new HashSet<>();
    private final Set<String> repooled = new HashSet<>();

    public ClinicTallies(double halfLifeDays, Prior defaults) {
        this.halfLifeMillis = Math.round(halfLifeDays * MILLIS_PER_DAY);
        this.defaults = defaults;
    }

    /** Takes in a stored tally, unless it was kept under another half-life. */
    public boolean restore(String provider, String type, Tally stored) {
        if (stored.halfLifeMillis() != halfLifeMillis) {
            return false;
        }
        tally(typesOf(provider), type).addAll(stored);
        tally(byType, type).addAll(stored);
        unpooled.add(type);
        return true;
    }

    /** Counts a visit, or with a {@code sign} of -1 takes it back, and returns the tally that changed. */
    public Tally add(String provider, Observation visit, int sign) {
        Map<String, Tally> types = typesOf(provider);
        Tally own = tally(types, visit.type());
        own.add(visit, sign);
        if (own.isEmpty()) {
            types.remove(visit.type());
            if (types.isEmpty()) {
                byProvider.remove(provider);
            }
        }
        tally(byType, visit.type()).add(visit, sign);
        unpooled.add(visit.type());
        return own;
    }

    public Set<String> providers() {
        return Set.copyOf(byProvider.keySet());
    }

    /** Whether the clinic's figures for any type, as estimates use them, have changed since the last call. */
    public boolean pooledFiguresChanged() {
        pool();
        boolean changed = !repooled.isEmpty();
        repooled.clear();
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
        byProvider.getOrDefault(provider, Map.of()).forEach((type, tally) -> own.put(type, tally.summary()));
        return new ProviderEstimates(own, Map.copyOf(pooled), defaults, recent);
    }

    private void pool() {
        for (String type : unpooled) {
            Summary now = tally(byType, type).summary().coarse();
            if (!now.equals(pooled.put(type, now))) {
                repooled.add(type);
            }
        }
        unpooled.clear();
    }

    private Map<String, Tally> typesOf(String provider) {
        return byProvider.computeIfAbsent(provider, key -> new HashMap<>());
    }

    private Tally tally(Map<String, Tally> tallies, String type) {
        return tallies.computeIfAbsent(type, key -> new Tally(halfLifeMillis));
    }
}
