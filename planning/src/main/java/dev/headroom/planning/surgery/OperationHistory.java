package dev.headroom.planning.surgery;

import dev.headroom.model.estimate.operations.Operation;
import dev.headroom.model.estimate.visits.DurationEstimate;
import dev.headroom.model.estimate.visits.Observation;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Picks out of a clinic's visits the operations that a list can learn from, since a visit does not say that it is one. */
public final class OperationHistory {
    private static final int MOST_VISITS = 10_000;
    private static final int MOST_PROVIDERS = 500;
    /** A type that is shorter on average, and is not on the list, is taken for a surgeon's consultations. */
    private static final double SHORTEST_MINUTES = 30;

    private OperationHistory() {}

    /** Whether the provider is on the list, or has done one of its types. */
    public static boolean bearsOn(SurgeryList list, String provider, PastVisits visits) {
        return list.cases().stream()
                .anyMatch(surgery -> surgery.provider().equals(provider) || visits.hasSeen(provider, surgery.type()));
    }

    static List<Operation> of(SurgeryList list, PastVisits visits, ZoneId zone) {
        Set<String> listed =
                list.cases().stream().map(SurgeryList.Case::provider).collect(Collectors.toSet());
        Map<String, Map<String, DurationEstimate>> byProvider = new HashMap<>();
        visits.providers().stream()
                .filter(provider -> bearsOn(list, provider, visits))
                .sorted(Comparator.<String, Boolean>comparing(provider -> !listed.contains(provider))
                        .thenComparing(Comparator.naturalOrder()))
                .limit(MOST_PROVIDERS)
                .forEach(provider -> byProvider.put(provider, byType(visits.estimates(provider))));
        long total = byProvider.values().stream()
                .mapToLong(OperationHistory::completed)
                .sum();
        List<Operation> operations = new ArrayList<>();
        byProvider.forEach((provider, types) -> {
            // Shares by volume reach about equally far back for all.
            int most = (int) Math.ceil((double) MOST_VISITS * completed(types) / Math.max(1, total));
            for (Observation visit : visits.latest(provider, most)) {
                DurationEstimate type = types.get(visit.type());
                if (type != null && visit.minutes() < type.setAside().fromMinutes()) {
                    long day = LocalDate.ofInstant(Instant.ofEpochMilli(visit.startMillis()), zone)
                            .toEpochDay();
                    operations.add(new Operation(provider, visit.type(), day, visit.startMillis(), visit.minutes()));
                }
            }
        });
        return withoutConsultations(operations, list);
    }

    private static List<Operation> withoutConsultations(List<Operation> visits, SurgeryList list) {
        Set<String> listed = list.cases().stream().map(SurgeryList.Case::type).collect(Collectors.toSet());
        // Whole seconds, so that the order of the sum cannot matter.
        Map<String, Double> meanSeconds = visits.stream()
                .collect(Collectors.groupingBy(
                        Operation::type, Collectors.averagingLong(visit -> Math.round(60 * visit.minutes()))));
        return visits.stream()
                .filter(visit -> listed.contains(visit.type())
                        || meanSeconds.getOrDefault(visit.type(), 0.0) >= 60 * SHORTEST_MINUTES)
                .toList();
    }

    private static Map<String, DurationEstimate> byType(ProviderEstimates estimates) {
        return estimates.types().stream().collect(Collectors.toMap(type -> type, type -> estimates.of(type, null)));
    }

    private static long completed(Map<String, DurationEstimate> types) {
        return types.values().stream().mapToLong(DurationEstimate::completed).sum();
    }
}
