package dev.headroom.planning.clinic.visits;

import dev.headroom.model.estimate.visits.ClinicTallies;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.model.estimate.visits.RecentVisits;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.settings.ClinicSettings;
import java.util.HashMap;
import java.util.Map;

/** The service's estimator for one clinic, without Kafka. Give it each visit once, in its final version. */
public final class ClinicHistory {
    private final ClinicTallies tallies;
    private final Map<String, RecentVisits> recent = new HashMap<>();

    public ClinicHistory(ClinicSettings settings) {
        tallies = settings.emptyTallies();
    }

    public void add(Visit visit) {
        KeptVisit kept = KeptVisit.of(visit);
        if (kept.counts()) {
            tallies.add(kept.provider(), kept.observation(), 1);
        }
        if (kept.observation().came()) {
            recentOf(kept.provider()).add(kept.observation());
        }
    }

    public ProviderEstimates estimates(String provider) {
        return tallies.estimates(provider, recentOf(provider).snapshot());
    }

    private RecentVisits recentOf(String provider) {
        return recent.computeIfAbsent(provider, key -> new RecentVisits());
    }
}
