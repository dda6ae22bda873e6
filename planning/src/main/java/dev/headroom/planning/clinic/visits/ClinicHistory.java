package dev.headroom.planning.clinic.visits;

import dev.headroom.model.estimate.patients.TagFit;
import dev.headroom.model.estimate.visits.ClinicTallies;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.model.estimate.visits.RecentVisits;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.settings.ClinicSettings;
import dev.headroom.planning.settings.PatientSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The service's estimator for one clinic, without Kafka. Give it each visit once, in its final version and in time order. */
public final class ClinicHistory implements PatientHistories {
    private final ClinicTallies tallies;
    private final Map<String, RecentVisits> recent = new HashMap<>();
    private final Map<String, List<PatientVisit>> patients = new HashMap<>();
    private final Map<String, ProviderEstimates> current = new HashMap<>();

    public ClinicHistory(ClinicSettings settings) {
        tallies = settings.emptyTallies();
    }

    public void add(Visit visit) {
        KeptVisit kept = KeptVisit.of(visit, PatientSettings.DEFAULT.keys());
        current.clear();
        if (kept.counts()) {
            tallies.add(kept.provider(), kept.observation(), 1);
        }
        if (kept.observation().came()) {
            recentOf(kept.provider()).add(kept.observation());
            if (visit.patient() != null) {
                patients.computeIfAbsent(visit.patient(), key -> new ArrayList<>())
                        .add(PatientVisit.of(kept));
            }
        }
    }

    public ProviderEstimates estimates(String provider) {
        return current.computeIfAbsent(
                provider, key -> tallies.estimates(provider, recentOf(provider).snapshot()));
    }

    @Override
    public TagFit fit(String provider) {
        return estimates(provider).tagFit();
    }

    @Override
    public List<PatientVisit> visitsOf(String patient) {
        List<PatientVisit> all = patients.getOrDefault(patient, List.of());
        return all.subList(Math.max(0, all.size() - LATEST), all.size());
    }

    private RecentVisits recentOf(String provider) {
        return recent.computeIfAbsent(provider, key -> new RecentVisits());
    }
}
