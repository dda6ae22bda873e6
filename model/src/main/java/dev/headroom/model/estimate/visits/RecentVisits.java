package dev.headroom.model.estimate.visits;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A provider's latest completed visits by their own times, and so the same whatever order they arrived in. */
public final class RecentVisits {
    /** Dropping one from the front moves all the rest, so this many are dropped at a time. */
    private static final int DROPPED_AT_ONCE = 32;

    /** The window is the end of this list. */
    private final List<Observation> visits = new ArrayList<>();

    public void add(Observation visit) {
        if (visits.isEmpty() || Observation.ORDER.compare(visit, visits.get(visits.size() - 1)) >= 0) {
            visits.add(visit);
        } else if (reaches(visit.startMillis())) {
            int found = Collections.binarySearch(visits, visit, Observation.ORDER);
            visits.add(found < 0 ? -found - 1 : found, visit);
        }
        if (visits.size() >= ProviderEstimates.RECENT_VISITS + DROPPED_AT_ONCE) {
            dropOlder();
        }
    }

    /** Takes a visit out. False when that leaves room for an older one, and the window has to be filled afresh. */
    public boolean remove(Observation visit) {
        dropOlder();
        boolean full = isFull();
        int found = Collections.binarySearch(visits, visit, Observation.ORDER);
        if (found >= 0) {
            visits.remove(found);
        }
        return found < 0 || !full;
    }

    /** Whether a visit that starts at that time could still be among the latest. */
    public boolean reaches(long startMillis) {
        return !isFull() || startMillis >= visits.get(visits.size() - size()).startMillis();
    }

    public int size() {
        return Math.min(visits.size(), ProviderEstimates.RECENT_VISITS);
    }

    public List<Observation> snapshot() {
        dropOlder();
        return List.copyOf(visits);
    }

    private boolean isFull() {
        return size() == ProviderEstimates.RECENT_VISITS;
    }

    private void dropOlder() {
        visits.subList(0, visits.size() - size()).clear();
    }
}
