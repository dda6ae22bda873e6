package dev.headroom.model.estimate.visits;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A provider's latest completed visits by their own times, and so the same whatever order they arrived in. */
public final class RecentVisits {
    private final List<Observation> visits = new ArrayList<>();

    public void add(Observation visit) {
        int found = Collections.binarySearch(visits, visit, Observation.ORDER);
        visits.add(found < 0 ? -found - 1 : found, visit);
        if (visits.size() > ProviderEstimates.RECENT_VISITS) {
            visits.remove(0);
        }
    }

    /** Takes a visit out. False when that leaves room for an older one, and the window has to be filled afresh. */
    public boolean remove(Observation visit) {
        boolean full = isFull();
        int found = Collections.binarySearch(visits, visit, Observation.ORDER);
        if (found >= 0) {
            visits.remove(found);
        }
        return found < 0 || !full;
    }

    /** Whether a visit that starts at that time could still be among the latest. */
    public boolean reaches(long startMillis) {
        return !isFull() || startMillis >= visits.get(0).startMillis();
    }

    public int size() {
        return visits.size();
    }

    public List<Observation> snapshot() {
        return List.copyOf(visits);
    }

    private boolean isFull() {
        return visits.size() == ProviderEstimates.RECENT_VISITS;
    }
}
