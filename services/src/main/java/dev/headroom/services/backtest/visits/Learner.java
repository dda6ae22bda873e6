package dev.headroom.services.backtest.visits;

import dev.headroom.planning.clinic.visits.ClinicHistory;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.settings.ClinicSettings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Feeds visits to the service's estimator as they become known. Its clock only runs forwards. */
final class Learner {
    private record Clinic(ClinicHistory history, List<Visit> visits) {
        Clinic() {
            this(new ClinicHistory(ClinicSettings.DEFAULT), new ArrayList<>());
        }
    }

    private final Deque<Visit> future;
    private final @Nullable Integer visitsRemembered;
    private final Map<String, Clinic> clinics = new HashMap<>();

    Learner(List<Visit> visits, @Nullable Integer visitsRemembered) {
        this.visitsRemembered = visitsRemembered;
        future = new ArrayDeque<>(visits.stream()
                .sorted(Comparator.comparing(PastShift::knownAt).thenComparing(Visit::id))
                .toList());
    }

    /** What was known of a visit's clinic strictly before the visit began. It holds until the next call. */
    ClinicHistory before(Visit next) {
        while (!future.isEmpty() && PastShift.knownAt(future.getFirst()).isBefore(next.start())) {
            Visit visit = future.removeFirst();
            clinicOf(visit).history.add(visit);
            clinicOf(visit).visits.add(visit);
        }
        Clinic clinic = clinicOf(next);
        if (visitsRemembered == null) {
            return clinic.history;
        }
        ClinicHistory recent = new ClinicHistory(ClinicSettings.DEFAULT);
        int known = clinic.visits.size();
        clinic.visits.subList(Math.max(0, known - visitsRemembered), known).forEach(recent::add);
        return recent;
    }

    private Clinic clinicOf(Visit visit) {
        return clinics.computeIfAbsent(visit.clinic(), id -> new Clinic());
    }
}
