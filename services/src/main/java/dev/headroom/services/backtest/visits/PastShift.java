package dev.headroom.services.backtest.visits;

import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Visit;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One provider's visits with no long break between them, in the order seen. No-shows keep their places. */
record PastShift(List<Visit> visits) {

    /** Splits each provider's visits at every break longer than {@code longestBreak}; the earliest shift comes first. */
    static List<PastShift> gather(List<Visit> visits, Duration longestBreak) {
        List<List<Visit>> shifts = new ArrayList<>();
        Map<List<String>, List<Visit>> open = new HashMap<>();
        for (Visit visit : visits.stream()
                .sorted(Comparator.comparing(Visit::start).thenComparing(Visit::id))
                .toList()) {
            List<String> provider = List.of(visit.clinic(), visit.provider());
            List<Visit> shift = open.get(provider);
            if (shift == null
                    || visit.start()
                            .isAfter(knownAt(shift.get(shift.size() - 1)).plus(longestBreak))) {
                shift = new ArrayList<>();
                shifts.add(shift);
                open.put(provider, shift);
            }
            shift.add(visit);
        }
        return shifts.stream().map(PastShift::new).toList();
    }

    /** When the visit's outcome could first have been reported. */
    static Instant knownAt(Visit visit) {
        return visit.status() == Visit.Status.COMPLETED && visit.end() != null ? visit.end() : visit.start();
    }

    Visit first() {
        return visits.get(0);
    }

    /** With one appointment there is nothing to decide, and with nobody present nothing to measure. */
    boolean isWorthPlanning() {
        return visits.size() > 1
                && visits.size() <= Shift.MOST_APPOINTMENTS
                && visits.stream().anyMatch(visit -> visit.minutes() > 0);
    }
}
