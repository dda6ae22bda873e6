package dev.headroom.services.backtest.surgery;

import dev.headroom.model.estimate.visits.DurationEstimate;
import dev.headroom.model.estimate.visits.Observation;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.planning.clinic.visits.ClinicHistory;
import dev.headroom.planning.clinic.visits.DurationEstimates;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.settings.ClinicSettings;
import dev.headroom.planning.settings.PatientSettings;
import dev.headroom.planning.surgery.PastVisits;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One clinic's operations, as the service would have known them at a time that only moves forwards. */
public final class KnownOperations implements PastVisits, DurationEstimates {
    private final Deque<Visit> future;
    private final ClinicHistory history;
    private final Map<String, List<Observation>> byProvider = new HashMap<>();
    private final Set<List<String>> seen = new HashSet<>();

    KnownOperations(List<Visit> operations) {
        this(operations, ClinicSettings.DEFAULT);
    }

    /** The operations are completed ones. */
    public KnownOperations(List<Visit> operations, ClinicSettings settings) {
        history = new ClinicHistory(settings);
        future = new ArrayDeque<>(operations.stream()
                .sorted(Comparator.comparing(KnownOperations::end))
                .toList());
    }

    /** Learns what ended before this time. */
    public void advanceTo(Instant time) {

        while (!future.isEmpty() && end(future.getFirst()).isBefore(time)) {
            Visit visit = future.removeFirst();
            history.add(visit);
            seen.add(List.of(visit.provider(), visit.type()));
            byProvider
                    .computeIfAbsent(visit.provider(), key -> new ArrayList<>())
                    .add(KeptVisit.of(visit, PatientSettings.DEFAULT.keys()).observation());
        }
    }

    @Override
    public Set<String> providers() {
        return byProvider.keySet();
    }

    @Override
    public boolean hasSeen(String provider, String type) {
        return seen.contains(List.of(provider, type));
    }

    @Override
    public ProviderEstimates estimates(String provider) {
        return history.estimates(provider);
    }

    @Override
    public List<Observation> latest(String provider, int most) {
        return byProvider.getOrDefault(provider, List.of()).stream()
                .sorted(Observation.ORDER.reversed())
                .limit(most)
                .toList();
    }

    @Override
    public DurationEstimate of(String clinic, String provider, String type, @Nullable Double bookedMinutes) {
        return estimates(provider).of(type, bookedMinutes);
    }

    private static Instant end(Visit completed) {
        return Objects.requireNonNull(completed.end());
    }
}
